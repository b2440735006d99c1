import { InputError, type Issue } from "../issues";
import type { Network } from "../network/network";
import { mapIds } from "../problem/edits/references";
import type { ProblemFile } from "../problem/schema";
import { isUsCustomary } from "../units";
import { matchModels, type ModelMatch } from "./match-models";
import { modelChanges, type ModelChange } from "./model-changes";

export interface UpdatedProblem {
  file: ProblemFile;
  changes: ModelChange[];
  /** The IDs that the problem named, and that have nothing to stand for them in the newer model. */
  dropped: string[];
  /** What the user must check by hand. */
  issues: Issue[];
}

/**
 * Matches two models, and a problem's own junctions and routes with them. A route that the newer model has, between the
 * same nodes, becomes that link. One whose end is gone is gone too.
 */
export function matchWithRoutes(
  { newNodes = [], newPipes = [] }: ProblemFile,
  older: Network,
  newer: Network,
): ModelMatch & { built: Set<string> } {
  const { nodes, links } = matchModels(older, newer);
  const nodeIds = new Set(newer.nodes.map(({ id }) => id));
  const linkIds = new Set(newer.links.map(({ id }) => id));
  const continued = new Set([...links.values()].flat());
  const endsOf = (...ends: (string | undefined)[]): string => JSON.stringify(ends.sort());
  const added = new Map(
    newer.links
      .filter(({ id, type }) => type === "pipe" && !continued.has(id))
      .map(({ id, from, to }) => [endsOf(newer.nodes[from].id, newer.nodes[to].id), id]),
  );
  // What has no path to a source is in neither network, yet a problem may name it.
  for (const id of older.leftOut.nodes) if (nodeIds.has(id) || newer.leftOut.nodes.includes(id)) nodes.set(id, id);
  for (const { id } of older.leftOut.links) {
    if (linkIds.has(id) || newer.leftOut.links.some((link) => link.id === id)) links.set(id, [id]);
  }
  const isProposed = (id: string): boolean => newNodes.some((node) => node.id === id);
  for (const { id } of newNodes) if (nodeIds.has(id)) nodes.set(id, id);

  const built = new Set<string>();
  // A route may lead on from another, so they are followed outwards from the network until no more can be.
  for (let left = newPipes, count = Infinity; left.length < count;) {
    count = left.length;
    left = left.filter(({ id, from, to }) => {
      if (![from, to].some((end) => nodes.has(end))) return true;
      const existing = added.get(endsOf(nodes.get(from), nodes.get(to)));
      if (existing !== undefined) built.add(id);
      else if (linkIds.has(id) || ![from, to].every((end) => nodes.has(end) || isProposed(end))) return false;
      for (const end of [from, to]) if (!nodes.has(end)) nodes.set(end, end);
      links.set(id, [existing ?? id]);
      return false;
    });
  }
  return { nodes, links, built };
}

function unitWarnings(file: ProblemFile, older: Network, newer: Network): Issue[] {
  const warning = (code: string, message: string): Issue => ({ severity: "warning", code, message });
  const otherSystem = isUsCustomary(older.flowUnit) !== isUsCustomary(newer.flowUnit);
  const hasRoughness =
    Object.values(file.catalogues).some((sizes) => sizes.some(({ roughness }) => roughness !== undefined)) ||
    file.decisions.some(({ reline }) => reline);
  const issues: Issue[] = [];
  if (hasRoughness && (older.headloss !== newer.headloss || (otherSystem && newer.headloss === "D-W"))) {
    const message = `${newer.name} gives roughness in another way (${newer.headloss}, ${newer.flowUnit}). The roughness of new and relined pipes was not converted. Correct it in the problem.`;
    issues.push(warning("roughness-not-converted", message));
  }
  if (file.assets?.length && older.flowUnit !== newer.flowUnit) {
    const message = `${newer.name} is in ${newer.flowUnit}, not ${older.flowUnit}. The curves, volumes, levels and settings of plant on offer were not converted. Correct them in the problem.`;
    issues.push(warning("plant-not-converted", message));
  }
  return issues;
}

/** A problem as it reads for a newer model: its groups, limits, loadings, routes and plant follow what was renamed. */
export function updateProblem(original: ProblemFile, older: Network, newer: Network): UpdatedProblem {
  const match = matchWithRoutes(original, older, newer);
  if (!older.links.some(({ id }) => match.links.has(id))) {
    const message = `It has no link in common with ${older.name}, so it is not a newer model of the same network.`;
    throw InputError.of("unrelated-model", message, { file: newer.name });
  }
  const dropped = new Set<string>();
  const node = (id: string): string | undefined => match.nodes.get(id) ?? void dropped.add(id);
  const pieces = (id: string): string[] => match.links.get(id) ?? (dropped.add(id), []);
  // Closing one piece of a split pipe stops its flow, as closing the whole did.
  const link = (id: string): string | undefined => pieces(id)[0];

  const file = structuredClone(original);
  file.network = newer.name;
  if (older.flowUnit !== newer.flowUnit) file.units.flow ??= older.flowUnit;
  const emptied = mapIds(file, { node, link }).map((name): Issue => {
    const message = `The loading “${name}” is dropped, because all that happened in it was at nodes or links that are gone.`;
    return { severity: "warning", code: "loading-dropped", message };
  });
  file.decisions = original.decisions.flatMap((group) => {
    if (group.pipes === "all") return group;
    const pipes = group.pipes.flatMap((id) => (match.built.has(id) ? [] : pieces(id)));
    return pipes.length ? { ...group, pipes } : [];
  });
  if (original.newNodes) {
    file.newNodes = original.newNodes.filter(({ id }) => node(id) && !newer.nodes.some((other) => other.id === id));
  }
  if (original.newPipes) {
    file.newPipes = original.newPipes
      .filter(({ id }) => link(id) && !match.built.has(id))
      .map((route) => ({ ...route, from: node(route.from)!, to: node(route.to)! }));
  }
  if (original.assets) {
    file.assets = original.assets.flatMap((asset) => {
      const type = (["tank", "pump", "valve"] as const).find((key) => asset[key] !== undefined);
      const id = type && (type === "tank" ? node : link)(asset[type]!);
      return id === undefined ? [] : { ...asset, [type!]: id };
    });
  }
  return {
    file,
    changes: modelChanges(older, newer, matchModels(older, newer), {
      ...original.units,
      flow: original.units.flow ?? older.flowUnit,
    }),
    dropped: [...dropped],
    issues: [...emptied, ...unitWarnings(file, older, newer)],
  };
}
