import { moneyText } from "../format/wording";
import type { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { AssetOption, Design, Problem } from "../problem/problem";
import { isAdjustment } from "./works";

/** The name of an option that exists only here. No user's option can have it, since theirs are never empty. */
const ADJUSTMENTS_ALONE = "";
/** A design gives each decision one byte. */
const MOST_OPTIONS = 256;

/**
 * Where a design's option brings both new plant and new levels or settings, adds an option with the levels and settings
 * alone. Solving that tells which of the two changes the pumping bill.
 */
export function withAdjustmentsAlone(problem: Problem, design: Design): Problem {
  const decisions = problem.decisions.map((decision, d) => {
    const option = decision.options[design[d]];
    if (!("changes" in option) || decision.options.length >= MOST_OPTIONS) return decision;
    const changes = option.changes.filter(isAdjustment);
    if (!changes.length || changes.length === option.changes.length) return decision;
    const alone: AssetOption = { ...option, choice: ADJUSTMENTS_ALONE, changes };
    return { ...decision, options: [...decision.options, alone] };
  });
  return { ...problem, decisions };
}

/** `without`, but with the adjustments that it lacks of `design`. */
function adjusted({ decisions }: Problem, design: Design, without: Design): Design {
  return without.map((pick, d) => {
    const { options } = decisions[d];
    const option = options[design[d]];
    if (pick === design[d] || !("changes" in option)) return pick;
    if (option.changes.length && option.changes.every(isAdjustment)) return design[d];
    return options.at(-1)!.choice === ADJUSTMENTS_ALONE ? options.length - 1 : pick;
  });
}

/** What the works that `without` lacks do to the pumping bill. The text is empty if they do nothing to it. */
export function pumpingEffect(
  problem: Problem,
  epanet: EpanetSolver,
  design: Design,
  without: Design,
): { saves: boolean; text: string } {
  if (!problem.energy) return { saves: false, text: "" };
  const [before, between, after] = [without, adjusted(problem, design, without), design].map(
    (tried) => epanet.score(tried).energyCost,
  );
  const [byAdjusting, byBuilding] = [before - between, between - after];
  const counts = (saving: number): boolean => Math.abs(saving) >= 1;
  const effect = (saving: number): string => {
    const amount = moneyText(Math.abs(saving), problem.file.currency);
    return saving > 0 ? `saves ${amount} in pumping` : `adds ${amount} to the pumping bill`;
  };
  const saves = before - after >= 1;
  const builds = adjusted(problem, design, without).some((pick, d) => pick !== design[d]);
  if (builds && counts(byAdjusting)) {
    const works = counts(byBuilding) ? effect(byBuilding) : "does not change the bill";
    return { saves, text: `The change in how it is run ${effect(byAdjusting)}. What is built then ${works}.` };
  }
  return { saves, text: counts(before - after) ? `It ${effect(before - after)}.` : "" };
}
