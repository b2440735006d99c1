import type { Solver } from "../hydraulics/solver";
import { builtInOperator } from "../operators/built-ins";
import { createMutation } from "../operators/mutation";
import { Random } from "../random";
import type { Box } from "../search/front/hypervolume";
import type { Candidate } from "../evaluation/candidate";
import { sortIntoFronts } from "../search/baselines/selection";
import type { EvolveSettings, Fitness } from "./settings";
import { StrategyRun, type Bench } from "./strategy-run";

export const SAMPLE_SETS = ["close", "mid", "far"] as const;
/** The runs together hand over this many designs for each that is kept. The rest would only burden memory. */
const POOL_PER_SAMPLE = 10;

export type BySet<T> = Record<keyof Fitness, T>;

export function bySet<T>(make: (set: keyof Fitness, index: number) => T): BySet<T> {
  return { close: make("close", 0), mid: make("mid", 1), far: make("far", 2) };
}

/** One run with uniform crossover and Gaussian mutation. Every design that it makes is as likely to be returned. */
export function collectDesigns(
  bench: Bench & { solver: Solver },
  settings: EvolveSettings,
  random: Random,
): { designs: Candidate[]; evaluations: number } {
  const { code } = builtInOperator("gaussian");
  const mutate = createMutation(code, bench.problem, bench.solver, settings.pipesPerMutation);
  const run = new StrategyRun(bench, mutate, random, { crossover: true });
  const room = Math.ceil((SAMPLE_SETS.length * settings.samples * POOL_PER_SAMPLE) / settings.sampleRuns);
  const designs: Candidate[] = [];
  let seen = 0;
  // The strategy has its own copy of the generator, so these draws need a stream apart from it.
  const lottery = Random.seeded(...random.save());
  for (let generation = 0; generation <= settings.sampleGenerations; generation++) {
    for (const candidate of run.advance()) {
      const place = seen++ < room ? designs.length : lottery.below(seen);
      if (place < room) designs[place] = candidate;
    }
  }
  return { designs, evaluations: run.evaluations };
}

/** Sorts by front, then by the sum of the normalised objectives, and takes evenly spaced designs from each third. */
export function splitSamples(designs: Candidate[], size: number, box: Box): BySet<Candidate[]> {
  const distinct = new Map(designs.map((candidate) => [candidate.design.join(), candidate]));
  const sum = ({ cost, second }: Candidate): number =>
    cost / (box.cornerCost - box.leastCost) + second / box.cornerLoss;
  const sorted = sortIntoFronts([...distinct.values()]).flatMap((front) => front.sort((a, b) => sum(a) - sum(b)));
  const third = sorted.length / SAMPLE_SETS.length;
  const count = Math.max(1, Math.min(size, Math.floor(third)));
  return bySet((_, set) =>
    Array.from({ length: count }, (_, i) => sorted[Math.floor((set + i / count) * third + 1e-9)]),
  );
}
