import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readNetwork } from "../../src/core/network/read-network";
import { compileProblem } from "../../src/core/problem/compile";
import { designFromChoices } from "../../src/core/problem/design";
import type { Problem } from "../../src/core/problem/problem";
import { parseProblemFile } from "../../src/core/problem/read-problem";
import { Random } from "../../src/core/random";
import { complete } from "../durability/command";
import { baselineRate } from "./baseline";
import { median, problemPath, search, spreadOf, type Finding, type Plan } from "./measuring";

/** Times the tuned epanet-js loop. */
export const SPEED_TARGETS: Record<string, number> = {
  hanoi: 10,
  fossolo: 8,
  modena: 12,
  balerma: 20,
  "kl-district": 10,
  "l-town-district": 6,
  anytown: 4,
  exeter: 4,
};
const SCALING_TARGET = 1.8;
const SCALING_PROBLEM = "modena";
/** With both cores busy, V8's optimiser has none to itself, and warming up takes longer. */
const SCALING_LENGTH = 2;
const TRAINING_TARGET_SECONDS = 120;
/** The baseline needs no time to settle, so it gets this share of a search's. */
const BASELINE_SHARE = 0.25;

function readProblem(name: string): Problem {
  const path = problemPath(name);
  const file = parseProblemFile(readFileSync(path), path);
  return compileProblem(file, readNetwork(readFileSync(resolve(dirname(path), file.network)), name));
}

/** Each search is paired with the baseline straight after it, so that both meet the same machine. */
export async function* measureRatios(plan: Plan): AsyncGenerator<Finding> {
  for (const name of plan.problems) {
    const problem = readProblem(name);
    const pairs: { ours: number; baseline: number }[] = [];
    for (let seed = 1; seed <= plan.repeats; seed++) {
      const { designsPerSecond, result } = await search(plan, name, { seed, workers: 1, engine: "kernel" });
      const front = result.front.map((design) => designFromChoices(problem, design));
      const baseline = await baselineRate(problem, front, BASELINE_SHARE * plan.seconds, Random.seeded(seed));
      pairs.push({ ours: designsPerSecond, baseline });
    }
    const ratios = pairs.map(({ ours, baseline }) => ours / baseline);
    const rate = (side: "ours" | "baseline"): string =>
      Math.round(median(pairs.map((pair) => pair[side]))).toLocaleString("en-GB");
    yield {
      what: `Search over epanet-js, ${name}`,
      measured: `${spreadOf(ratios, 1)}: ${rate("ours")} against ${rate("baseline")} designs/s`,
      target: `${SPEED_TARGETS[name]}×`,
      met: median(ratios) >= SPEED_TARGETS[name],
    };
  }
}

export async function* measureScaling(plan: Plan): AsyncGenerator<Finding> {
  const longer = { ...plan, seconds: SCALING_LENGTH * plan.seconds };
  for (const engine of ["kernel", "epanet"] as const) {
    const ratios: number[] = [];
    for (let seed = 1; seed <= plan.repeats; seed++) {
      const one = await search(longer, SCALING_PROBLEM, { seed, workers: 1, engine });
      const two = await search(longer, SCALING_PROBLEM, { seed, workers: 2, engine });
      ratios.push(two.designsPerSecond / one.designsPerSecond);
    }
    yield {
      what: `Two workers over one, ${SCALING_PROBLEM}, ${engine}`,
      measured: spreadOf(ratios, 2),
      target: `${SCALING_TARGET}×`,
      met: median(ratios) >= SCALING_TARGET,
    };
  }
}

export async function* measureTraining({ study }: Plan): AsyncGenerator<Finding> {
  const flags = "--fitness dominance --population 50 --generations 250 --workers 2 --seed 1".split(" ");
  const { seconds } = await complete(["evolve", problemPath("hanoi"), ...flags], study);
  yield {
    what: "The paper's training on hanoi, 50 × 250, two workers",
    measured: `${seconds.toFixed(1)} s`,
    target: `under ${TRAINING_TARGET_SECONDS} s`,
    met: seconds < TRAINING_TARGET_SECONDS,
  };
}
