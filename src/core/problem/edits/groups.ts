import type { NetworkOutline } from "../../network/network";
import { ACTIONS, type Action, type CatalogueSize, type DecisionGroup, type ProblemFile } from "../schema";
import { isUsCustomary, LENGTH_UNITS } from "../../units";
import { indexOf } from "../../network/element-index";
import { ensureCatalogue, hasExamplePrices, importPrices, withRoughnessOf } from "./catalogues";
import { freeName } from "./names";

/** Roughness of a cement-mortar lining. Darcy-Weisbach's is in millimetres. */
const LINED_ROUGHNESS = { "H-W": 120, "D-W": 0.15, "C-M": 0.012 };
/** A first guess at the cost of relining, as a share of laying the catalogue's middle size. */
const RELINE_SHARE = 0.4;

/** Those in the ground: no routes. */
export function allPipes(network: NetworkOutline): number[] {
  return [...network.links.keys()].filter(
    (link) => network.links[link].type === "pipe" && !network.links[link].candidate,
  );
}

export function pipesOf(group: DecisionGroup, network: NetworkOutline): number[] {
  const { links } = indexOf(network);
  return group.pipes === "all" ? allPipes(network) : group.pipes.flatMap((id) => links.get(id) ?? []);
}

export function groupName(group: DecisionGroup, index: number): string {
  return group.name || `Group ${index + 1}`;
}

/** The index of each link's group, or -1. */
export function groupOfLinks(groups: DecisionGroup[], network: NetworkOutline): Int32Array {
  const groupOf = new Int32Array(network.links.length).fill(-1);
  groups.forEach((group, index) => pipesOf(group, network).forEach((link) => (groupOf[link] = index)));
  return groupOf;
}

/** Moves pipes into a group, or with none out of every group. A group that is left empty goes. */
export function movePipes(
  file: ProblemFile,
  network: NetworkOutline,
  pipes: ReadonlySet<number>,
  into?: DecisionGroup,
): void {
  const pipeCount = allPipes(network).length;
  for (const group of file.decisions) {
    const own = pipesOf(group, network);
    const kept = own.filter((link) => !pipes.has(link));
    if (group !== into && kept.length === own.length) continue;
    const members = group === into ? [...kept, ...pipes].sort((a, b) => a - b) : kept;
    const isAll = members.length === pipeCount && !members.some((link) => network.links[link].candidate);
    group.pipes = isAll ? "all" : members.map((link) => network.links[link].id);
  }
  file.decisions = file.decisions.filter((group) => group.pipes.length);
}

export function addGroup(
  file: ProblemFile,
  network: NetworkOutline,
  pipes: ReadonlySet<number>,
  actions: Action[],
): void {
  const name = freeName("Group", file.decisions.map(groupName), file.decisions.length + 1);
  const group: DecisionGroup = { name, pipes: [], actions: [], ...(actions.includes("keep") && { noSmaller: true }) };
  file.decisions.push(group);
  movePipes(file, network, pipes, group);
  for (const action of actions) allowAction(file, network, group, action, true);
}

/** Puts pipes in the largest group that may keep or resize its own, or in a new one where there is none such. */
export function letChange(file: ProblemFile, network: NetworkOutline, pipes: ReadonlySet<number>): void {
  const [largest] = file.decisions
    .filter(({ actions, together }) => actions.includes("keep") && actions.includes("size") && !together)
    .sort((a, b) => pipesOf(b, network).length - pipesOf(a, network).length);
  if (largest) movePipes(file, network, pipes, largest);
  else addGroup(file, network, pipes, ["keep", "size"]);
}

/** The pipes of each of the network's tags. */
export function pipesByTag(network: NetworkOutline): Map<string, Set<number>> {
  const byTag = new Map<string, Set<number>>();
  for (const pipe of allPipes(network)) {
    const { tag } = network.links[pipe];
    if (tag) byTag.set(tag, (byTag.get(tag) ?? new Set<number>()).add(pipe));
  }
  return new Map([...byTag].sort(([a], [b]) => a.localeCompare(b)));
}

/** The catalogue whose name has all the words of a tag, as "Cost, verge (€/m)" has those of "VERGE". */
export function catalogueForTag({ catalogues }: ProblemFile, tag: string): string | undefined {
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [text];
  const names = Object.keys(catalogues).filter((name) => wordsOf(tag).every((word) => wordsOf(name).includes(word)));
  return names.sort((a, b) => a.length - b.length)[0];
}

/**
 * Makes or reprices a catalogue for each road surface, and gives the first one's name. A group that is named after a
 * surface takes its catalogue. The first takes the place of `shown` if that has only example prices.
 */
export function importSurfaces(
  file: ProblemFile,
  shown: string | undefined,
  lists: { name?: string; sizes: CatalogueSize[] }[],
): string {
  const before = shown === undefined ? [] : file.catalogues[shown];
  const [first] = lists.map(({ name = "", sizes }, i) => {
    const replaced = Object.hasOwn(file.catalogues, name)
      ? name
      : !i && hasExamplePrices(shown ?? "")
        ? shown
        : undefined;
    return importPrices(file, replaced, name, withRoughnessOf(before, sizes));
  });
  for (const group of file.decisions) group.catalogue &&= catalogueForTag(file, group.name ?? "") ?? group.catalogue;
  return first;
}

/** One group for each of these tags, named after it. */
export function groupByTags(file: ProblemFile, network: NetworkOutline, tags: string[]): void {
  const usual = ensureCatalogue(file, network);
  for (const [tag, pipes] of pipesByTag(network)) {
    if (!tags.includes(tag)) continue;
    addGroup(file, network, pipes, ["keep", "size"]);
    Object.assign(file.decisions.at(-1)!, { name: tag, catalogue: catalogueForTag(file, tag) ?? usual });
  }
}

export function needsCatalogue({ actions }: DecisionGroup): boolean {
  return actions.includes("size") || actions.includes("duplicate");
}

/** Switches an action on or off, and gives the group whatever its actions then need. */
export function allowAction(
  file: ProblemFile,
  network: NetworkOutline,
  group: DecisionGroup,
  action: Action,
  allowed: boolean,
): void {
  group.actions = ACTIONS.filter((other) => (other === action ? allowed : group.actions.includes(other)));
  if (group.actions.includes("reline")) group.reline ??= guessRelining(file, network, group);
  else delete group.reline;
  if (needsCatalogue(group)) group.catalogue ??= ensureCatalogue(file, network);
  else delete group.catalogue;
}

function guessRelining(file: ProblemFile, network: NetworkOutline, group: DecisionGroup): DecisionGroup["reline"] {
  const sizes = group.catalogue === undefined ? [] : file.catalogues[group.catalogue];
  const inMillifeet = network.headloss === "D-W" && isUsCustomary(network.flowUnit);
  return {
    cost: Number((RELINE_SHARE * (sizes[sizes.length >> 1]?.cost ?? 0)).toPrecision(2)),
    roughness: Number((LINED_ROUGHNESS[network.headloss] / (inMillifeet ? LENGTH_UNITS.ft : 1)).toPrecision(3)),
  };
}
