import type { Verdict } from "../results";
import { meanOf, signFlipTest } from "../statistics";
import type { Trial } from "./trials";

const SIGNIFICANT = 0.05;
/** A gain below this share of the cost, or its like in the front, is no reason to use an operator, however steady. */
const LEAST_GAIN = 1e-4;

function meanCurve(trials: Trial[]): { work: number; cost: number }[] {
  return trials[0].curve!.map((_, stage) => ({
    work: meanOf(trials.map(({ curve }) => curve![stage].work)),
    cost: meanOf(trials.map(({ curve }) => curve![stage].cost)),
  }));
}

/** The work after which a falling curve first comes down to a cost; Infinity if it never does. */
function workToReach(curve: { work: number; cost: number }[], cost: number): number {
  const stage = curve.findIndex((point) => point.cost <= cost);
  if (stage < 0) return Infinity;
  const [before, after] = [curve[stage - 1], curve[stage]];
  if (!before || before.cost === Infinity) return after.work;
  return before.work + ((after.work - before.work) * (before.cost - cost)) / (before.cost - after.cost);
}

/** Judges pairs of trials of the default optimiser, as built in and with a bred operator. */
export function verdictOn(
  { problem, currency }: Pick<Verdict, "problem" | "currency">,
  builtIn: Trial[],
  tuned: Trial[],
  secondsPerWork: number,
): Verdict {
  const [plain, bred] = [builtIn, tuned].map(meanCurve);
  const [plainEnd, bredEnd] = [plain.at(-1)!, bred.at(-1)!];
  const gains = builtIn.map(({ loss }, i) => loss - tuned[i].loss);
  const p = signFlipTest(gains);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const secondsFor = (curve: typeof plain): number | null =>
    plainEnd.cost < Infinity ? finite(workToReach(curve, plainEnd.cost) * secondsPerWork) : null;
  return {
    problem,
    ...(currency && { currency }),
    trials: builtIn.length,
    seconds: plainEnd.work * secondsPerWork,
    builtIn: { cost: finite(plainEnd.cost), seconds: secondsFor(plain) },
    tuned: { cost: finite(bredEnd.cost), seconds: secondsFor(bred) },
    p,
    better: p < SIGNIFICANT && meanOf(gains) >= LEAST_GAIN && bredEnd.cost <= plainEnd.cost,
  };
}
