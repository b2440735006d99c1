import { sameDesign } from "../problem/design";
import type { Random } from "../random";
import { hypervolume, type Box } from "../search/front/hypervolume";
import { dominates, toCandidate, type Candidate } from "../evaluation/candidate";
import type { Mutation } from "../operators/mutation";
import { StrategyRun, STRATEGY_SIZE, type Bench } from "./strategy-run";

/** Metres. A warm-started solver's deficit wavers by less than this, which must not count as dominance. */
const SAME_DEFICIT = 1e-4;
/** The yardstick where `step` gains next to nothing, as a share of the box. */
const LEAST_GAIN = 1e-5;

function dominanceScore(child: Candidate, parent: Candidate): number {
  const settled = Math.abs(child.second - parent.second) < SAME_DEFICIT ? { ...child, second: parent.second } : child;
  return dominates(settled, parent) ? -1 : dominates(parent, settled) ? 1 : 0;
}

/** The paper's score for one sample: 1 plus the mean of −1 for a better child, +1 for a worse and 0 for neither. */
export function dominanceOn(
  sample: Candidate,
  { solver }: Bench,
  mutate: Mutation,
  repeats: number,
  random: Random,
): number {
  let sum = 0;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const design = mutate(sample.design, random);
    if (sameDesign(design, sample.design)) continue;
    sum += dominanceScore(toCandidate(design, solver.score(design, sample.design), "deficit"), sample);
  }
  return 1 + sum / repeats;
}

/**
 * The hypervolume that a short search adds to half of a set of samples, drawn at random. Counting what that half
 * already covers keeps an operator from earning much by merely filling the gaps between ten parents.
 */
export function gainFrom(
  samples: Candidate[],
  bench: Bench,
  mutate: Mutation,
  { box, generations }: { box: Box; generations: number },
  random: Random,
): number {
  const shuffled = random.shuffle([...samples]);
  const count = Math.max(STRATEGY_SIZE, samples.length >> 1);
  const known = Array.from({ length: count }, (_, i) => shuffled[i % shuffled.length]);
  const run = new StrategyRun(bench, mutate, random, { known });
  const before = hypervolume(run.archive.members, box);
  for (let generation = 0; generation < generations; generation++) run.advance();
  return Math.max(0, hypervolume(run.archive.members, box) - before);
}

/** Puts gains on any problem on one scale: 1 for none, 0.5 for as much as `step` gains, and towards 0 beyond that. */
export function searchScore(gain: number, stepGain: number): number {
  const yardstick = Math.max(stepGain, LEAST_GAIN);
  return yardstick / (yardstick + gain);
}
