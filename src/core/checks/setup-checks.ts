import type { Issue } from "../issues";
import type { HeadlossFormula, NetworkLink } from "../network/network";
import type { Decision, Loading, Problem } from "../problem/problem";
import { catalogueOddities, roughnessOddities } from "../tables/catalogue-oddities";
import { pipesThatMay } from "./supply-checks";
import { capitalised, listed, named, pressureText } from "../format/wording";

/** Metres. A minimum above this is more likely a total head, or in another unit. */
const HIGHEST_USUAL_MINIMUM = 120;
/** A pipe shrinks if its best option carries less than this share of its diameter would. */
const SHRINKS_BELOW = 0.9;

/** Whether a pipe is rougher than any new one: a C under 120, over 0.5 mm or millifeet, or Manning's n over 0.013. */
const IS_AGED: Record<HeadlossFormula, (roughness: number) => boolean> = {
  "H-W": (c) => c < 120,
  "D-W": (height) => height > 0.5,
  "C-M": (n) => n > 0.013,
};

/** A size without a roughness takes that of the pipe that it replaces or lies beside. */
function inheritedRoughness({ file, network, decisions }: Problem, catalogue: string): Issue[] {
  const aged = decisions
    .filter(
      ({ group, options }) =>
        file.decisions[group]?.catalogue === catalogue &&
        options.some(({ diameter, roughness }) => diameter > 0 && roughness === undefined),
    )
    .flatMap(({ links }) => links.map((link) => network.links[link]))
    .filter(({ roughness }) => IS_AGED[network.headloss](roughness));
  if (!aged.length) return [];
  const links = aged.map(({ id }) => id);
  const message = `Catalogue "${catalogue}" has sizes with no roughness, so new pipe would be as rough as old ${named("pipe", links)} (${aged[0].roughness} for ${links[0]}), and be sized too large. Give the catalogue a roughness.`;
  return [{ severity: "warning", code: "roughness-inherited", message, links }];
}

export function catalogueChecks(problem: Problem): Issue[] {
  const { file, units, network } = problem;
  const catalogues = Object.entries(file.catalogues).flatMap(([name, sizes]): Issue[] => {
    const subject = `Catalogue "${name}"`;
    if (!file.decisions.some(({ catalogue }) => catalogue === name)) {
      return [{ severity: "notice", code: "catalogue-unused", message: `${subject} is used by no group.` }];
    }
    const roughness = sizes.map((size) => size.roughness);
    return [
      ...catalogueOddities(subject, sizes, units),
      ...roughnessOddities(subject, roughness, network.headloss),
      ...inheritedRoughness(problem, name),
    ];
  });
  const relining = file.decisions.map(({ actions, reline }) =>
    actions.includes("reline") ? reline?.roughness : undefined,
  );
  return [...catalogues, ...roughnessOddities("Relining", relining, network.headloss)];
}

export function pipeChecks(problem: Problem): Issue[] {
  const { links } = problem.network;
  const pipesWhere = (test: (pipe: NetworkLink, decision: Decision) => boolean): string[] =>
    problem.decisions.flatMap((decision) =>
      decision.links.filter((link) => test(links[link], decision)).map((link) => links[link].id),
    );
  const about = (ids: string[], severity: Issue["severity"], code: string, say: (pipes: string) => string): Issue[] =>
    ids.length ? [{ severity, code, message: capitalised(say(named("pipe", ids))), links: ids }] : [];

  const controlled = pipesThatMay(problem, "omit").flatMap((link) => (links[link].controlled ? links[link].id : []));
  const shut = pipesWhere(
    ({ closed, controlled }, { sizeOpens, options }) =>
      closed && !controlled && !sizeOpens && options.some(({ action }) => action === "size" || action === "reline"),
  );
  const shrinking = pipesWhere(
    ({ diameter, closed }, { options }) =>
      !closed &&
      options.every((option) => option.action !== "keep" && option.equivalentDiameter < SHRINKS_BELOW * diameter),
  );
  const settled = pipesWhere((_, { options }) => options.length === 1);
  return [
    ...about(
      controlled,
      "warning",
      "control-on-omitted-pipe",
      (pipes) =>
        `A control or rule acts on ${pipes}, which may be omitted. It could open a pipe that was never built: remove it, or do not allow "omit".`,
    ),
    ...about(
      shut,
      "warning",
      "closed-pipe-decided",
      (pipes) =>
        `The network keeps ${pipes} closed, so a new size or lining changes nothing. Allow "omit" too: a size then opens the pipe.`,
    ),
    ...about(
      shrinking,
      "notice",
      "pipe-must-shrink",
      (pipes) => `Every choice makes ${pipes} smaller than now. Allow "keep", or add larger sizes.`,
    ),
    ...about(settled, "notice", "single-choice", (pipes) => `There is only one choice for ${pipes}.`),
  ];
}

function checksOfLoading(problem: Problem, loading: Loading): Issue[] {
  const { nodes } = problem.network;
  const issues: Issue[] = [];
  const warn = (code: string, message: string, about: Pick<Issue, "nodes" | "links"> = {}): void => {
    issues.push({ severity: "warning", code, message: `Loading "${loading.name}" ${message}`, ...about });
  };
  if (loading.extended && loading.duration === 0) {
    warn("period-without-duration", "is an extended period that lasts no time. Give it a duration.");
  }
  if (!loading.checked.includes(1)) warn("no-node-checked", "checks no node, so no design can have a deficit in it.");
  const exempt = loading.fixedDemands.filter(({ node, flow }) => flow > 0 && !loading.checked[node]);
  if (exempt.length) {
    const ids = [...new Set(exempt.map(({ node }) => nodes[node].id))];
    warn("demand-at-exempt-node", `puts a demand on ${listed(ids)}, where pressure is not checked.`, { nodes: ids });
  }
  const steep = [...nodes.keys()].filter(
    (node) => loading.checked[node] && loading.minPressure[node] > HIGHEST_USUAL_MINIMUM,
  );
  if (steep.length) {
    const minimum = pressureText(loading.minPressure[steep[0]], problem.units);
    const ids = steep.map((node) => nodes[node].id);
    warn("min-pressure-implausible", `asks for ${minimum} at ${ids[0]}. Is that a total head, or in another unit?`, {
      nodes: ids,
    });
  }
  return issues;
}

/** A junction's own minimum holds in every loading that does not replace it, though a fire's general one is lower. */
function ownMinimumsInFire({ file, network, units, loadings }: Problem, index: number): Issue[] {
  const { fireFlow, limits: own } = file.loadings?.[index] ?? {};
  const general = own?.minPressure ?? Infinity;
  if (!fireFlow || own?.minPressureAt || !(general < (file.limits.minPressure ?? Infinity))) return [];
  const checked = new Set(network.nodes.flatMap(({ id }, node) => (loadings[index].checked[node] ? id : [])));
  const higher = Object.entries(file.limits.minPressureAt ?? {}).filter(
    ([id, one]) => checked.has(id) && one > general,
  );
  if (!higher.length) return [];
  const message = `Loading "${loadings[index].name}" asks for ${general} ${units.pressure} in a fire, but a junction's own minimum still holds in it: ${listed(higher.map(([id, one]) => `${id} needs ${one} ${units.pressure}`))}. To drop it there, give the loading limits by junction of its own.`;
  const nodes = higher.map(([id]) => id);
  return [{ severity: "notice", code: "own-minimum-in-fire", message, place: `loadings[${index}]`, nodes }];
}

export function loadingChecks(problem: Problem): Issue[] {
  return problem.loadings.flatMap((loading, index) => [
    ...checksOfLoading(problem, loading),
    ...ownMinimumsInFire(problem, index),
  ]);
}
