import type { NetworkOutline } from "../../core/network/network";
import type { LoadingFile, ProblemFile } from "../../core/problem/schema";
import { deficitScale } from "../../core/report/deficit-scale";
import { fireFlowClass, fireFlowLabels } from "../../core/report/fire-flow-scale";
import type { Hydrant, Outage, Sweep } from "../../shared/sweep";
import type { Format } from "../format";
import { UNCLASSED, type Colouring } from "../map/colouring";
import { elementsOf, indexOf, type Elements, type MapElement } from "../map/element-index";
import { INK, paired } from "../map/palette";
import { caseKey, caseText, fireFlowNumber, withoutWater } from "./case-text";

const [LIGHT, DARK] = (["light", "dark"] as const).map((theme) =>
  deficitScale("m", theme).classes.map(({ colour }) => colour),
);
/** Those of head deficit, so that a colour is as bad on one map as on another. */
const [PASSING, MILD, FAIR, BAD, WORSE, WORST, UNCHECKED] = paired(LIGHT, DARK);

function availableFlowColouring(network: NetworkOutline, hydrants: Hydrant[], format: Format): Colouring {
  const required = hydrants.every((other) => other.required === hydrants[0].required) && hydrants[0]?.required;
  const labels = fireFlowLabels(
    required ? { text: (share) => fireFlowNumber(share * required, format), unit: format.unit("flow") } : undefined,
  );
  const classOf = Uint8Array.from(network.nodes, ({ type }) => (type === "junction" ? labels.length : UNCLASSED));
  const { nodes } = indexOf(network);
  for (const hydrant of hydrants) classOf[nodes.get(hydrant.id)!] = fireFlowClass(hydrant);
  const classes = [PASSING, MILD, FAIR, BAD, WORSE, WORST].map((colour, at) => ({
    ...{ label: labels[at], colour },
    emphasis: at ? 0.5 + 0.1 * at : 0.3,
  }));
  return {
    title: "Available fire flow",
    of: "nodes",
    classes: [...classes, { label: "Other junctions", colour: UNCHECKED, emphasis: 0 }],
    classOf,
  };
}

function outageColouring(network: NetworkOutline, outages: Outage[]): Colouring {
  const classOf = new Uint8Array(network.links.length);
  for (const { links, demandLost, passes } of outages) {
    const own = passes ? 1 + Number(demandLost > 0) : 3;
    for (const link of elementsOf(network, { links }).links!) classOf[link] = Math.max(classOf[link], own);
  }
  return {
    title: "Critical mains",
    of: "links",
    classes: [
      { label: "Not taken out", colour: INK.pipe, emphasis: 0 },
      { label: "Can be spared", colour: PASSING, emphasis: 0.3 },
      { label: "Cuts customers off", colour: FAIR, emphasis: 0.8 },
      { label: "Breaks a limit", colour: WORSE, emphasis: 1 },
    ],
    classOf,
  };
}

/** What the cases of a loading add to its map. */
export interface CaseMap {
  colouring: Colouring;
  /** The case that a hydrant or a main stands for. */
  caseAt(element: MapElement): Hydrant | Outage | undefined;
  note(element: MapElement): string | undefined;
}

export function caseMapOf(
  { network, file }: { network: NetworkOutline; file: ProblemFile },
  loading: LoadingFile,
  { hydrants, outages }: Sweep,
  format: Format,
): CaseMap {
  const caseAt: CaseMap["caseAt"] = ({ kind, index }) =>
    kind === "node"
      ? hydrants.find(({ id }) => id === network.nodes[index].id)
      : outages.find(({ links }) => links.includes(network.links[index].id));
  return {
    colouring: loading.fireFlow ? availableFlowColouring(network, hydrants, format) : outageColouring(network, outages),
    caseAt,
    note(element) {
      const one = caseAt(element);
      return one && caseText(one, file, loading, format);
    },
  };
}

export function findCase(sweep: Sweep | undefined, key: string | undefined): Hydrant | Outage | undefined {
  return key === undefined
    ? undefined
    : [...(sweep?.hydrants ?? []), ...(sweep?.outages ?? [])].find((one) => caseKey(one) === key);
}

/** Who suffers from a case: what limits a hydrant, or the junctions that an outage leaves without water. */
export function affectedBy(network: NetworkOutline, one: Hydrant | Outage): Elements {
  if ("links" in one) return elementsOf(network, { nodes: withoutWater(one) });
  return elementsOf(network, one.limitedBy ? { [`${one.limitedBy.kind}s`]: [one.limitedBy.id] } : {});
}

/** All that the map must show of a case. */
export function extentOfCase(network: NetworkOutline, one: Hydrant | Outage): Elements {
  const [cause, effect] = [eventsOf(network, {}, one), affectedBy(network, one)];
  return { nodes: [...cause.nodes!, ...(effect.nodes ?? [])], links: [...cause.links!, ...(effect.links ?? [])] };
}

/** The fires and closures to mark on the map of a loading, or of one of its cases. */
export function eventsOf(network: NetworkOutline, loading: LoadingFile = {}, one?: Hydrant | Outage): Elements {
  const { extraDemandAt = {}, closedLinks = [] } = loading;
  return elementsOf(network, {
    nodes: [...Object.keys(extraDemandAt), ...(one && "id" in one ? [one.id] : [])],
    links: [...closedLinks, ...(one && "links" in one ? one.links : [])],
  });
}
