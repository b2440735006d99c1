import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { BENCHMARK_FOLDER } from "../optimiser/benchmarks";
import { measureLastingFires } from "./lasting-fires";
import type { Plan } from "./measuring";
import { measureMemory } from "./memory";
import { PERIODS, SNAPSHOTS } from "./problems";
import { measureAgainst, measurePeriods, measureScaling, measureSnapshots, measureTraining } from "./speed";

const PARTS = {
  snapshots: measureSnapshots,
  periods: measurePeriods,
  fires: measureLastingFires,
  scaling: measureScaling,
  training: measureTraining,
  memory: measureMemory,
};
const USUAL_PARTS = ["snapshots", "periods", "fires"];

function someOf(flags: string, description: string, choices: string[], usual = choices): Option {
  return new Option(flags, description).choices(choices).default(usual, usual === choices ? "all" : usual.join(" "));
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number above 0.");
  return Number(text);
}

const command = new Command("npm run bench --")
  .description("Measures the fast solver against epanet-js. Run it on a quiet machine with at least two cores.")
  .addOption(someOf("--parts <names...>", "what to measure", Object.keys(PARTS), USUAL_PARTS))
  .addOption(someOf("--problems <names...>", "which snapshots and periods", [...SNAPSHOTS, ...Object.keys(PERIODS)]))
  .addOption(new Option("--against <folder>", "compare snapshots with this built checkout instead").conflicts("parts"))
  .option("--seconds <n>", "the length of each search", wholeNumber, 2)
  .option("--repeats <n>", "measurements of each ratio", wholeNumber, 3)
  .option("--memory-seconds <n>", "the length of the run whose memory is watched", wholeNumber, 40)
  .parse();
const { parts, ...options } = command.opts<Omit<Plan, "study"> & { parts: (keyof typeof PARTS)[] }>();
if (!existsSync(BENCHMARK_FOLDER)) command.error(`The benchmark problems are not at ${BENCHMARK_FOLDER}.`);
if (options.against && !existsSync(join(options.against, "out/node"))) {
  command.error(`${options.against} is not a built checkout. Run "npm ci" there.`);
}

const folder = mkdtempSync(join(tmpdir(), "mainsmith-bench-"));
try {
  const machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`;
  console.log(`${machine}, load ${loadavg()[0].toFixed(1)}. Ratios are the median and range of ${options.repeats}.\n`);
  console.log("The search is `--algorithm es --operator step --no-cache`. epanet-js starts warm.\n");
  console.log("| Measure | Result |\n| --- | --- |");
  const plan = { ...options, study: join(folder, "bench.study") };
  for (const measure of options.against ? [measureAgainst] : parts.map((part) => PARTS[part])) {
    for await (const { what, measured } of measure(plan)) console.log(`| ${what} | ${measured} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
