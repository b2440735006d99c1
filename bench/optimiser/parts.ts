import { resolve } from "node:path";
import { Command } from "commander";
import { meanOf, sdOf } from "../../src/core/evolution/statistics";
import { runInProcess } from "../../src/core/jobs/run-in-process";
import { Workbench } from "../../src/core/jobs/workbench";
import { runOptimiseJob } from "../../src/core/optimise/jobs";
import { OptimiseProcedure } from "../../src/core/optimise/procedure";
import { AUTO_PARTS, optimiseSettingsSchema } from "../../src/core/optimise/settings";
import type { Objective } from "../../src/core/problem/problem";
import { readProblemSource } from "../../src/study/problem-source";
import { BENCHMARK_FOLDER, BENCHMARKS, shareOfReference, type Benchmark } from "./benchmarks";

const list = (text: string): string[] => text.split(",");
const options = new Command("bench:parts")
  .description("What the default optimiser loses without each of its parts, on one island at equal processor time.")
  .option("--problems <names>", "benchmarks", list, ["fossolo", "modena", "balerma"])
  .option("--parts <names>", "join several with + to leave them out together", list, [...AUTO_PARTS])
  .option("--objective <name>", "", "deficit")
  .option("--seeds <count>", "", Number, 12)
  .option("--seconds <seconds>", "", Number, 4)
  .parse()
  .opts<{ problems: string[]; parts: string[]; objective: Objective; seeds: number; seconds: number }>();

const workbench = new Workbench();

function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

interface Trial {
  cost: number;
  volume: number;
}

async function tryOnce({ name, problem }: Benchmark, without: string[], seed: number): Promise<Trial> {
  const { objective } = options;
  const source = readProblemSource(resolve(BENCHMARK_FOLDER, problem));
  // Rounds are then sized in evaluations, and only the processor's clock ends the run.
  const budget = { seconds: options.seconds, evaluations: Number.MAX_SAFE_INTEGER };
  const settings = optimiseSettingsSchema.parse({ ...budget, objective, seed, workers: 1, frontSize: 400, without });
  const procedure = new OptimiseProcedure(source, settings);
  const result = await runInProcess(procedure, (job) => runOptimiseJob(job, workbench), processorMilliseconds);
  return {
    cost: result.front.find(({ feasible }) => feasible)?.cost ?? Infinity,
    volume: shareOfReference(name, objective, result.front) ?? result.hypervolume,
  };
}

/** By variant and seed. The variants take turns, so that a machine whose speed drifts favours none of them. */
async function tryAll(benchmark: Benchmark, variants: string[][]): Promise<Trial[][]> {
  // The first run warms the compiler up.
  await tryOnce(benchmark, [], 0);
  const trials = variants.map((): Trial[] => []);
  for (let seed = 1; seed <= options.seeds; seed++) {
    for (const [i, without] of variants.entries()) trials[i].push(await tryOnce(benchmark, without, seed));
    console.error(`${benchmark.name}: seed ${seed} of ${options.seeds}`);
  }
  return trials;
}

/** The mean change in percent, seed by seed, and twice its standard error. In bold if it is the greater of the two. */
function change(trials: Trial[], wholes: Trial[], figure: keyof Trial): string {
  const changes = trials.map((trial, seed) => 100 * (trial[figure] / wholes[seed][figure] - 1));
  const mean = meanOf(changes);
  if (!Number.isFinite(mean)) return "none feasible";
  const margin = (2 * sdOf(changes)) / Math.sqrt(changes.length);
  const text = `${mean > 0 ? "+" : ""}${mean.toFixed(2)} ± ${margin.toFixed(2)}`;
  return Math.abs(mean) > margin ? `**${text}**` : text;
}

const benchmarks = BENCHMARKS.filter(({ name }) => options.problems.includes(name));
const rows = ["nothing", ...options.parts.map((part) => `\`${part}\``)].map((label) => [label]);
for (const benchmark of benchmarks) {
  const [wholes, ...others] = await tryAll(benchmark, [[], ...options.parts.map((part) => part.split("+"))]);
  const [cost, volume] = (["cost", "volume"] as const).map((figure) => meanOf(wholes.map((trial) => trial[figure])));
  rows[0].push(Math.round(cost).toLocaleString("en"), volume.toFixed(4));
  others.forEach((trials, i) => rows[i + 1].push(change(trials, wholes, "cost"), change(trials, wholes, "volume")));
}
const heading = ["Without", ...benchmarks.flatMap(({ name }) => [`${name}: cost`, "hypervolume"])];
const rule = heading.map((_, column) => (column ? "---:" : "---"));
for (const cells of [heading, rule, ...rows]) console.log(`| ${cells.join(" | ")} |`);
