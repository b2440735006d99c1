import { LinkProperty, NodeProperty } from "epanet-js";
import type { Network } from "../../network/network";
import type { Loading } from "../../problem/problem";
import type { Supply } from "../cut-offs";
import { ACTIVE, SET_CLOSED } from "./link-state";
import type { EpanetModel } from "./model";
import { SAME_LEVEL } from "./starting-state";

/** The tanks that stand at their `MinLevel`, or at their `MaxLevel` and cannot overflow, in the step last solved. */
export function tanksAt(network: Network, model: EpanetModel, limit: NodeProperty): number[] {
  const value = (node: number, property: NodeProperty): number => model.project.getNodeValue(node + 1, property);
  return network.nodes.flatMap(({ type }, node) => {
    // EPANET takes a tank with no area for a reservoir.
    if (type !== "tank" || value(node, NodeProperty.TankDiam) === 0) return [];
    if (limit === NodeProperty.MaxLevel && value(node, NodeProperty.CanOverFlow)) return [];
    const level = value(node, NodeProperty.Head) - value(node, NodeProperty.Elevation);
    return Math.abs(level - value(node, limit)) < SAME_LEVEL ? node : [];
  });
}

/** Of the loading's first step, which must be the one last solved. */
export function readSupply(model: EpanetModel, network: Network, loading: Loading, addedPumps: number[]): Supply {
  const { links } = network;
  const isSetClosed = (inModel: number, link: number): boolean => {
    const { type, controlled } = links[link];
    const value = (property: LinkProperty): number => model.linkValue(inModel, property);
    if (loading.extended && (controlled || (type === "pump" && value(LinkProperty.LinkPattern) > 0))) return false;
    if (value(LinkProperty.PumpState) !== SET_CLOSED) return false;
    if (type !== "valve" || links[link].valveKind === "GPV") return true;
    if (!controlled) return links[link].closed;
    // A valve with a setting is closed only by this solution. One that is fixed closed reads as having a setting of 0.
    return value(LinkProperty.Setting) === 0;
  };
  const isFixedOpen = (link: number): boolean =>
    model.linkValue(link, LinkProperty.Setting) === 0 && model.linkValue(link, LinkProperty.PumpState) < ACTIVE;
  const switched = [...links.keys()].filter((link) => links[link].controlled || links[link].type !== "pipe");
  return {
    closed: switched.filter((link) => isSetClosed(link, link)),
    fixedOpen: switched.filter((link) => links[link].valveKind && links[link].controlled && isFixedOpen(link)),
    standby: addedPumps.filter((beside, i) => !isSetClosed(links.length + i, beside)),
    emptyTanks: tanksAt(network, model, NodeProperty.MinLevel),
  };
}
