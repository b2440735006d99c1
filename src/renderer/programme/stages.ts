import type { NetworkOutline } from "../../core/network/network";
import type { ProblemFile } from "../../core/problem/schema";
import type { Condition, Programme, Project, StagedProject } from "../../core/programme/programme";
import { PRESSURE_UNITS } from "../../core/units";
import type { Format } from "../format";
import { UNCLASSED } from "../map/colouring";
import { elementsOf, type MapElement } from "../map/element-index";
import type { MarkKind, Marks } from "../map/marks";
import { CATEGORIES, INK, type Colour } from "../map/palette";
import { formatCount } from "../quantities";
import { deficitText } from "../runs/run-text";
import { assetsAt, elementsOfPlants, plantAt, plantOf } from "../works/plant";

/** The two greens are kept apart. */
const COLOURS = [0, 1, 3, 4, 2].map((category) => CATEGORIES[category]);

/** Rounded up to two figures. */
function roundedUp(amount: number): number {
  const step = 10 ** Math.max(0, Math.floor(Math.log10(amount || 1)) - 1);
  return Math.ceil(amount / step) * step;
}

/** Round budgets that together pay for `cost`. They are equal, unless the first must pay for more that is `required`. */
export function offeredBudgets(cost: number, required: number, stages: number): number[] {
  const first = roundedUp(Math.max(cost / stages, required));
  const later = required > cost / stages ? roundedUp(Math.max(0, cost - first) / (stages - 1 || 1)) : first;
  return Array.from({ length: stages }, (_, stage) => (stage ? later : first));
}

/** The later stages of a long programme share the last colour. Null is for a project that is left out. */
export function stageColour(stage: number | null): Colour {
  return stage === null ? INK.node : COLOURS[Math.min(stage, COLOURS.length) - 1];
}

/** Without budgets there is one stage, which needs no number. */
export function stageName(stage: number | null, unbudgeted = false): string {
  return stage === null ? "Left out" : unbudgeted ? "To be built" : `Stage ${stage}`;
}

/** The pipes of some works, and their tanks, pumps and valves. */
export function projectElements(
  network: NetworkOutline,
  file: ProblemFile,
  { pipes, assets }: Pick<Project, "pipes" | "assets">,
): { nodes: number[]; links: number[] } {
  const plants = (file.assets ?? []).filter(({ name }) => assets.includes(name)).map(plantOf);
  const { nodes = [], links = [] } = elementsOfPlants(network, plants);
  return { nodes: [...nodes], links: [...links, ...elementsOf(network, { links: pipes }).links!] };
}

export function projectAt(
  network: NetworkOutline,
  file: ProblemFile,
  { projects }: Programme,
  element: MapElement,
): StagedProject | undefined {
  const names = assetsAt(file.assets, plantAt(network, element)).map(({ name }) => name);
  const pipe = element.kind === "link" ? network.links[element.index].id : undefined;
  return projects.find(({ pipes, assets }) => pipes.includes(pipe!) || assets.some((name) => names.includes(name)));
}

export function stageMarks(
  network: NetworkOutline,
  file: ProblemFile,
  { stages, projects }: Programme,
  unbudgeted = false,
): Marks {
  const count = Math.min(stages.length, COLOURS.length);
  const kinds = Array.from({ length: count }, (_, index): MarkKind => {
    const label = stageName(index + 1, unbudgeted) + (index === count - 1 && stages.length > count ? " and later" : "");
    return { label, colour: stageColour(index + 1), line: "solid" };
  });
  kinds.push({ label: stageName(null), colour: stageColour(null), line: "dashed" });
  const kindOf = new Uint8Array(network.links.length).fill(UNCLASSED);
  for (const { stage, pipes } of projects) {
    for (const link of elementsOf(network, { links: pipes }).links!)
      kindOf[link] = stage === null ? count : Math.min(stage, count) - 1;
  }
  const assets = projects.flatMap((project) => (project.stage === null ? [] : project.assets));
  return { kinds, kindOf, plant: { label: "Work on plant", ...projectElements(network, file, { pipes: [], assets }) } };
}

/** What still fails at one point in a programme. */
export function conditionText(condition: Condition, { units, loadings = [] }: ProblemFile, format: Format): string {
  const { feasible, failing, failingCases, supplied, worstShortfall } = condition;
  if (feasible) return "nothing fails";
  if (!failing) return "no junction is short, but another limit is broken";
  const [fires, outages] = [loadings.some((one) => one.fireFlow), loadings.some((one) => one.outages)];
  const noun = fires && outages ? "case" : fires ? "hydrant" : "outage";
  const cases = failingCases ? `${formatCount(failingCases, noun)} ${failingCases === 1 ? "fails" : "fail"}; ` : "";
  const worst = supplied
    ? `by up to ${deficitText(worstShortfall * PRESSURE_UNITS[units.pressure], format)}`
    : "some with no supply";
  return `${cases}${formatCount(failing, "junction")} short, ${worst}`;
}
