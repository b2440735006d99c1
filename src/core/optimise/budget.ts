import { SECONDS_PER_LINK } from "../evaluation/evaluator";
import type { Preparation } from "./preparation";
import { DEFAULT_SECONDS, type OptimiseSettings } from "./settings";
import type { Allowance, Slice } from "./slice";

/** Rounds start short, for an early front, and grow until the pauses between them no longer matter. */
const FIRST_ROUND_SECONDS = 0.1;
const ROUND_GROWTH = 1.3;
const LONGEST_ROUND_SECONDS = 1;
/** Merging takes the coordinator a while for each island, so beyond this many the rounds grow in proportion. */
const ISLANDS_IN_SHORT_ROUNDS = 16;
const SWEEPS_IN_ROUND = 2;
/** A run has at least this many rounds, so that islands meet and the history has a shape. */
const FEWEST_ROUNDS = 10;

/** The default optimiser spends most of a kernel's time on sensitivities, between solves. */
const AUTO_SLOWDOWN = 5;
/** Over a period, sensitivities at one step cost little, and each step starts close to its answer. */
const PERIOD_SLOWDOWN = 0.3;

/** With cases, the default optimiser solves about this many cases of each design, sensitivities included. */
const CASES_PER_DESIGN = 8;
/** With cases, this share of the time goes on confirming the front; more where even one design takes longer. */
const CONFIRMING_SHARE = 0.1;
const MOST_CONFIRMING_SHARE = 0.5;
/** Until the opening has repaired every case, only the largest pipes may pass. It is worth running over the budget for. */
const REPAIR_GRACE = { share: 0.15, seconds: 5 };

/** Every design is tried where that would take no more than this share of the budget. */
const EXHAUSTIVE_SHARE = 0.4;

/** What a run has spent. `best` is the best design that a walk has found. */
type Used = Allowance & { preparation?: Preparation; best?: unknown };

export function totalBudget({ evaluations, seconds }: OptimiseSettings): Allowance {
  return { evaluations: evaluations ?? Infinity, seconds: seconds ?? (evaluations ? Infinity : DEFAULT_SECONDS) };
}

/** What is left for the search. EPANET takes so long over cases that confirming them comes out of the budget. */
function searchBudget(settings: OptimiseSettings, preparation?: Preparation): Allowance {
  const { evaluations, seconds } = totalBudget(settings);
  if (!preparation?.cases || seconds === Infinity) return { evaluations, seconds };
  const one = 1 / designsPerSecond(preparation, "epanet");
  const wanted = Math.min(CONFIRMING_SHARE * seconds, (one * settings.frontSize) / settings.workers);
  return { evaluations, seconds: seconds - Math.min(Math.max(wanted, one), MOST_CONFIRMING_SHARE * seconds) };
}

/** Whether a search with cases has yet to end its opening. */
export function isRepairing({ algorithm }: OptimiseSettings, { preparation, best }: Used): boolean {
  return !!preparation?.cases && algorithm === "auto" && !best;
}

function allowanceOf(settings: OptimiseSettings, used: Used): Allowance {
  const total = searchBudget(settings, used.preparation);
  if (!isRepairing(settings, used)) return total;
  return { ...total, seconds: (1 + REPAIR_GRACE.share) * totalBudget(settings).seconds + REPAIR_GRACE.seconds };
}

export function mayGoOn(settings: OptimiseSettings, used: Used): boolean {
  const { evaluations, seconds } = allowanceOf(settings, used);
  return used.evaluations < evaluations && used.seconds < seconds;
}

export function fractionSpent(settings: OptimiseSettings, used: Used): number {
  const total = searchBudget(settings, used.preparation);
  return Math.min(1, Math.max(used.evaluations / total.evaluations, used.seconds / total.seconds));
}

/** About how many designs an engine scores in a second. */
export function designsPerSecond(preparation: Preparation, engine = preparation.choice.engine): number {
  return 1 / (SECONDS_PER_LINK[engine] * preparation.solveSize);
}

/** Whether the problem is small enough for the default optimiser to try every design within the budget. */
export function triesEverything(settings: OptimiseSettings, preparation: Preparation): boolean {
  const { algorithm, without, workers } = settings;
  const { evaluations, seconds } = totalBudget(settings);
  const affordable = Math.min(evaluations, seconds * workers * designsPerSecond(preparation));
  const isWanted = algorithm === "auto" && !without.includes("exhaustive");
  return isWanted && (preparation.designs ?? Infinity) <= Math.max(1, EXHAUSTIVE_SHARE * affordable);
}

/** The time that a search spends on each design, over that of solving it in full. */
function slowdownOf({ algorithm }: OptimiseSettings, { choice, cases, extended }: Preparation): number {
  if (algorithm !== "auto") return 1;
  if (cases) return CASES_PER_DESIGN / cases;
  if (choice.engine === "epanet") return 1;
  return extended ? PERIOD_SLOWDOWN : AUTO_SLOWDOWN;
}

export function planSlice(
  settings: OptimiseSettings,
  preparation: Preparation,
  used: Used,
  { island, round }: Pick<Slice, "island" | "round">,
  roundSeconds = LONGEST_ROUND_SECONDS,
): Pick<Slice, "planned" | "most" | "spent"> {
  const total = searchBudget(settings, preparation);
  const { workers } = settings;
  const most = {
    evaluations: Math.floor((total.evaluations - used.evaluations + workers - 1 - island) / workers),
    seconds: allowanceOf(settings, used).seconds - used.seconds,
  };
  // Each round solves every case cold at least once, which must stay a small part of it.
  const least = preparation.cases ? SWEEPS_IN_ROUND / designsPerSecond(preparation) : 0;
  // A budget of evaluations gives one front wherever it is spent, so its rounds cannot heed the executor's wish.
  const wished = total.evaluations === Infinity ? roundSeconds : LONGEST_ROUND_SECONDS;
  const crowd = Math.max(1, workers / ISLANDS_IN_SHORT_ROUNDS);
  const longest = Math.max(wished, least, LONGEST_ROUND_SECONDS * crowd);
  const seconds = Math.min(
    FIRST_ROUND_SECONDS * (wished / LONGEST_ROUND_SECONDS) * crowd * ROUND_GROWTH ** round,
    longest,
  );
  const evaluations = Math.min(
    (seconds * designsPerSecond(preparation)) / slowdownOf(settings, preparation),
    total.evaluations / workers / FEWEST_ROUNDS,
  );
  const planned =
    total.evaluations === Infinity
      ? { evaluations: Infinity, seconds: Math.min(seconds, total.seconds / FEWEST_ROUNDS) }
      : { evaluations: Math.ceil(evaluations), seconds: Infinity };
  return { planned, most, spent: fractionSpent(settings, used) };
}
