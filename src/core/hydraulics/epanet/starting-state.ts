// The tank levels, statuses and settings from which a loading starts.

import { LinkProperty, NodeProperty } from "epanet-js";
import type { Network } from "../../network/network";
import type { Loading } from "../../problem/problem";
import { fileScale } from "../../units";
import { ACTIVE, SET_CLOSED } from "./link-state";
import type { EpanetModel } from "./model";

/** In the file's unit of length. A level this near to a tank's top or bottom is there. */
export const SAME_LEVEL = 1e-9;

/** `level` is in the file's unit, and is brought within the tank's range. */
function setLevel({ project }: EpanetModel, tank: number, level: number): void {
  const [low, high] = [NodeProperty.MinLevel, NodeProperty.MaxLevel].map((key) => project.getNodeValue(tank + 1, key));
  if (level > low + SAME_LEVEL && level < high - SAME_LEVEL) {
    return project.setNodeValue(tank + 1, NodeProperty.TankLevel, level);
  }
  // EPANET calls a tank full or empty only exactly at its limit, and refuses a level beyond it. The limit as the file
  // wrote it gives that very head, where the limit that was read back may be out by rounding.
  const [limit, inwards] = level < high - SAME_LEVEL ? [low, 1] : [high, -1];
  try {
    project.setNodeValue(tank + 1, NodeProperty.TankLevel, Number(limit.toPrecision(11)));
  } catch {
    project.setNodeValue(tank + 1, NodeProperty.TankLevel, limit + (inwards * SAME_LEVEL) / 100);
  }
}

export function setTankLevels(model: EpanetModel, network: Network, { tankLevels }: Loading): void {
  for (const { node, level } of tankLevels) setLevel(model, node, level / fileScale(network.flowUnit).length);
}

/** Only what controls and rules have set is copied. What one solution has closed for a while is not. */
function copyLink(from: EpanetModel, to: EpanetModel, link: number, like: Network["links"][number]): void {
  const state = from.linkValue(link, LinkProperty.PumpState);
  const setting = from.linkValue(link, LinkProperty.Setting);
  const hasSetting = like.type !== "pipe" && like.valveKind !== "GPV" && (setting > 0 || state === ACTIVE);
  if (hasSetting) to.setLinkValue(link, LinkProperty.InitSetting, setting);
  if (like.type === "pump" || !hasSetting) to.setLinkValue(link, LinkProperty.InitStatus, Number(state !== SET_CLOSED));
}

/**
 * Makes the state that `from` has reached the one from which `to` starts. Both hold the same design. `addedPumps` are the
 * links beside which it adds a pump.
 */
export function copyState(
  from: EpanetModel,
  to: EpanetModel,
  network: Network,
  loading: Loading,
  addedPumps: number[],
): void {
  const { nodes, links } = network;
  nodes.forEach(({ tank }, node) => {
    if (!tank || loading.tankLevels.some((given) => given.node === node)) return;
    const value = (property: NodeProperty): number => from.project.getNodeValue(node + 1, property);
    setLevel(to, node, value(NodeProperty.Head) - value(NodeProperty.Elevation));
  });
  links.forEach(
    (like, link) => like.controlled && !loading.closedLinks.includes(link) && copyLink(from, to, link, like),
  );
  addedPumps.forEach((beside, i) => links[beside].controlled && copyLink(from, to, links.length + i, links[beside]));
}
