import type { NetworkOutline } from "../../../../core/network/network";
import type { ProblemFile } from "../../../../core/problem/schema";
import type { Condition, Programme, ProgrammeSettings } from "../../../../core/programme/programme";
import { PRESSURE_UNITS } from "../../../../core/units";
import type { Format } from "../../../format";
import { UNCLASSED } from "../../../map/colouring";
import { elementsOf } from "../../../map/element-index";
import type { MarkKind, Marks } from "../../../map/marks";
import { CATEGORIES, INK, type Colour } from "../../../map/palette";
import { formatCount } from "../../../quantities";
import { deficitText } from "../../../runs/run-text";

const USUAL_STAGES = 3;
/** The two greens are kept apart. */
const COLOURS = [0, 1, 3, 4, 2].map((category) => CATEGORIES[category]);

/** Equal budgets that together pay for `cost`, rounded up to two figures. */
export function evenBudgets(cost: number, stages = USUAL_STAGES): number[] {
  const step = 10 ** Math.max(0, Math.floor(Math.log10(cost / stages || 1)) - 1);
  return Array.from({ length: stages }, () => Math.ceil(cost / stages / step) * step);
}

/** What works come to with their contingency and fees. */
export function withAllowances(works: number, { contingency = 0, fees = 0 }: Partial<ProgrammeSettings>): number {
  return works * (1 + contingency / 100) * (1 + fees / 100);
}

/** The later stages of a long programme share the last colour. Null is for a project that is left out. */
export function stageColour(stage: number | null): Colour {
  return stage === null ? INK.node : COLOURS[Math.min(stage, COLOURS.length) - 1];
}

export function stageName(stage: number | null): string {
  return stage === null ? "Left out" : `Stage ${stage}`;
}

export function stageMarks(network: NetworkOutline, { stages, projects }: Programme): Marks {
  const count = Math.min(stages.length, COLOURS.length);
  const kinds = Array.from({ length: count }, (_, index): MarkKind => {
    const label = stageName(index + 1) + (index === count - 1 && stages.length > count ? " and later" : "");
    return { label, colour: stageColour(index + 1), line: "solid" };
  });
  kinds.push({ label: stageName(null), colour: stageColour(null), line: "dashed" });
  const kindOf = new Uint8Array(network.links.length).fill(UNCLASSED);
  for (const { stage, pipes } of projects) {
    for (const link of elementsOf(network, { links: pipes }).links!)
      kindOf[link] = stage === null ? count : Math.min(stage, count) - 1;
  }
  return { kinds, kindOf };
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
