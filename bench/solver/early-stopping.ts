import { PeriodKernel } from "../../src/core/hydraulics/period/period-kernel";
import type { Design, Problem } from "../../src/core/problem/problem";
import type { Random } from "../../src/core/random";
import { stepsFrom } from "./baseline";

/**
 * How many times as fast the neighbours of a design are judged when any that breaches more than it may be given up, and
 * the share that are. Each is run both ways in turn.
 */
export async function earlyStopping(
  problem: Problem,
  design: Design,
  seconds: number,
  random: Random,
): Promise<{ ratio: number; stopped: number }> {
  const kernel = await PeriodKernel.open(problem);
  const own = kernel.score(design);
  const bound = { breach: own ? own.deficit + own.excess : 0, cost: Infinity };
  const mutate = stepsFrom(problem);
  let [whole, bounded, designs, stopped] = [0, 0, 0, 0];
  for (; whole < 1000 * seconds; designs++) {
    const neighbour = mutate(design, random);
    kernel.load(neighbour);
    const started = performance.now();
    kernel.score(neighbour);
    const between = performance.now();
    if (kernel.score(neighbour, design, bound)?.stoppedEarly) stopped++;
    bounded += performance.now() - between;
    whole += between - started;
  }
  return { ratio: whole / bounded, stopped: stopped / designs };
}
