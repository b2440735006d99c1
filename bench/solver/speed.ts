import { dirname } from "node:path";
import { designFromChoices } from "../../src/core/problem/design";
import type { Design, Problem } from "../../src/core/problem/problem";
import { Random } from "../../src/core/random";
import { complete } from "../durability/command";
import { baselineRate } from "./baseline";
import { earlyStopping } from "./early-stopping";
import { median, problemPath, search, spreadOf, type Finding, type Plan } from "./measuring";
import { PERIODS, readProblem, SNAPSHOTS } from "./problems";

const SCALING_PROBLEM = "modena";
/** With both cores busy, V8's optimiser has none to itself, and warming up takes longer. */
const SCALING_LENGTH = 2;
/** The baseline needs no time to settle, so it gets this share of a search's. */
const BASELINE_SHARE = 0.25;
/** EPANET is slow to confirm a period's front. */
const PERIOD_FRONT_SIZE = 3;

/** Designs a second. */
type Pair = [ours: number, theirs: number];

function compared(pairs: Pair[], digits: number): string {
  const [ours, theirs] = [0, 1].map((side) =>
    median(pairs.map((pair) => pair[side])).toLocaleString("en-GB", { maximumSignificantDigits: 3 }),
  );
  const ratios = pairs.map(([a, b]) => a / b);
  return `${spreadOf(ratios, digits)}: ${ours} against ${theirs} designs/s`;
}

/** Each search is paired with the baseline straight after it, so that both meet the same machine. */
async function race(plan: Plan, path: string, problem: Problem): Promise<{ pairs: Pair[]; front: Design[] }> {
  const frontSize = problem.loadings[0].extended ? PERIOD_FRONT_SIZE : undefined;
  const pairs: Pair[] = [];
  let front: Design[] = [];
  for (let seed = 1; seed <= plan.repeats; seed++) {
    const { designsPerSecond, result } = await search(plan, path, { seed, workers: 1, engine: "kernel", frontSize });
    front = result.front.map((design) => designFromChoices(problem, design));
    const baseline = await baselineRate(problem, front, BASELINE_SHARE * plan.seconds, Random.seeded(seed));
    pairs.push([designsPerSecond, baseline]);
  }
  return { pairs, front };
}

export async function* measureSnapshots(plan: Plan): AsyncGenerator<Finding> {
  for (const name of SNAPSHOTS.filter((known) => plan.problems.includes(known))) {
    const { pairs } = await race(plan, problemPath(name), readProblem(problemPath(name)));
    yield { what: `Search over epanet-js, ${name}`, measured: compared(pairs, 1) };
  }
}

export async function* measurePeriods(plan: Plan): AsyncGenerator<Finding> {
  for (const name of Object.keys(PERIODS).filter((known) => plan.problems.includes(known))) {
    const path = PERIODS[name](dirname(plan.study));
    const problem = readProblem(path);
    const { pairs, front } = await race(plan, path, problem);
    yield { what: `Search over epanet-js, ${name}`, measured: compared(pairs, 1) };
    const seconds = BASELINE_SHARE * plan.seconds;
    const { ratio, stopped } = await earlyStopping(problem, front.at(-1)!, seconds, Random.seeded(1));
    yield {
      what: `Early stopping over none, ${name}`,
      measured: `${ratio.toFixed(1)}×, with ${Math.round(100 * stopped)}% stopped`,
    };
  }
}

/** The two take turns to go first, so that a machine which is slowing down favours neither. */
export async function* measureAgainst(plan: Plan): AsyncGenerator<Finding> {
  for (const name of SNAPSHOTS.filter((known) => plan.problems.includes(known))) {
    const pairs: Pair[] = [];
    for (let seed = 1; seed <= plan.repeats; seed++) {
      const pair: Pair = [0, 0];
      for (const side of seed % 2 ? [0, 1] : [1, 0]) {
        const run = { seed, workers: 1, engine: "kernel", checkout: side ? plan.against : undefined } as const;
        pair[side] = (await search(plan, problemPath(name), run)).designsPerSecond;
      }
      pairs.push(pair);
    }
    yield { what: `This checkout over the other, ${name}`, measured: compared(pairs, 2) };
  }
}

export async function* measureScaling(plan: Plan): AsyncGenerator<Finding> {
  const longer = { ...plan, seconds: SCALING_LENGTH * plan.seconds };
  for (const engine of ["kernel", "epanet"] as const) {
    const ratios: number[] = [];
    for (let seed = 1; seed <= plan.repeats; seed++) {
      const one = await search(longer, problemPath(SCALING_PROBLEM), { seed, workers: 1, engine });
      const two = await search(longer, problemPath(SCALING_PROBLEM), { seed, workers: 2, engine });
      ratios.push(two.designsPerSecond / one.designsPerSecond);
    }
    yield { what: `Two workers over one, ${SCALING_PROBLEM}, ${engine}`, measured: spreadOf(ratios, 2) };
  }
}

export async function* measureTraining({ study }: Plan): AsyncGenerator<Finding> {
  const flags = "--fitness dominance --population 50 --generations 250 --workers 2 --seed 1".split(" ");
  const { seconds } = await complete(["evolve", problemPath("hanoi"), ...flags], study);
  yield { what: "The paper's training on hanoi, 50 × 250, two workers", measured: `${seconds.toFixed(1)} s` };
}
