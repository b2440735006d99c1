import type { Preparation } from "./jobs";
import { DEFAULT_SECONDS, type OptimiseSettings } from "./settings";
import type { Allowance, Slice } from "./slice";

/** Rounds start short, for an early front, and grow until the pauses between them no longer matter. */
const FIRST_ROUND_SECONDS = 0.1;
const ROUND_GROWTH = 1.3;
const LONGEST_ROUND_SECONDS = 1;
/** A run has at least this many rounds, so that islands meet and the history has a shape. */
const FEWEST_ROUNDS = 10;
/** Rough seconds for one link in one time step. They size rounds without a clock, which would spoil repeatability. */
const SECONDS_PER_LINK = { kernel: 1.5e-7, epanet: 1.5e-6 };

/** The default optimiser spends most of a kernel's time on sensitivities, between solves. */
const AUTO_SLOWDOWN = 5;

function totalBudget({ evaluations, seconds }: OptimiseSettings): Allowance {
  return { evaluations: evaluations ?? Infinity, seconds: seconds ?? (evaluations ? Infinity : DEFAULT_SECONDS) };
}

export function fractionSpent(settings: OptimiseSettings, used: Allowance): number {
  const total = totalBudget(settings);
  return Math.min(1, Math.max(used.evaluations / total.evaluations, used.seconds / total.seconds));
}

/** About how many designs an engine scores in a second. */
export function designsPerSecond(preparation: Preparation, engine = preparation.choice.engine): number {
  return 1 / (SECONDS_PER_LINK[engine] * preparation.solveSize);
}

export function planSlice(
  settings: OptimiseSettings,
  preparation: Preparation,
  used: Allowance,
  { island, round }: Pick<Slice, "island" | "round">,
): Pick<Slice, "planned" | "most" | "spent"> {
  const total = totalBudget(settings);
  const { workers } = settings;
  const most = {
    evaluations: Math.floor((total.evaluations - used.evaluations + workers - 1 - island) / workers),
    seconds: total.seconds - used.seconds,
  };
  const seconds = Math.min(FIRST_ROUND_SECONDS * ROUND_GROWTH ** round, LONGEST_ROUND_SECONDS);
  const slowdown = settings.algorithm === "auto" && preparation.choice.engine === "kernel" ? AUTO_SLOWDOWN : 1;
  const evaluations = Math.min(
    (seconds * designsPerSecond(preparation)) / slowdown,
    total.evaluations / workers / FEWEST_ROUNDS,
  );
  const planned =
    total.evaluations === Infinity
      ? { evaluations: Infinity, seconds: Math.min(seconds, total.seconds / FEWEST_ROUNDS) }
      : { evaluations: Math.ceil(evaluations), seconds: Infinity };
  return { planned, most, spent: fractionSpent(settings, used) };
}
