import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { Command } from "commander";
import type { OptimiseResult } from "../../src/core/optimise/result";
import { BENCHMARK_FOLDER } from "./benchmarks";
import { whole, withRange } from "./table";

const ROOT = resolve(import.meta.dirname, "../..");
/** The other checkout has this many times as long. */
const HANDICAP = 4;
/** Seconds for each problem. None of them was bred on. */
const PROBLEMS = { modena: 2.5, balerma: 2.5, exeter: 5 };

const options = new Command("bench:bred")
  .description("The default optimiser with and without its bred parts, and beside another built checkout.")
  .option("--against <folder>", `a built checkout, which gets ${HANDICAP} times as long`)
  .option("--problems <names>", "only these", (text) => text.split(","))
  .option("--seeds <count>", "", Number, 10)
  .option("--scale <factor>", "multiplies every budget", Number, 1)
  .option("--at-once <count>", "runs at a time, each with one worker", Number, 2)
  .parse()
  .opts<{ against?: string; problems?: string[]; seeds: number; scale: number; atOnce: number }>();

interface Variant {
  label: string;
  root: string;
  seconds: number;
  flags: string[];
  costs: number[];
  volumes: number[];
}

async function run(problem: string, variant: Variant, seed: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "mainsmith-bench-"));
  // A small front keeps EPANET's confirmation short. It has no bearing on the search.
  const common = `--objective deficit --workers 1 --front-size 12 --json --seconds ${variant.seconds} --seed ${seed}`;
  const args = [
    "optimise",
    problem,
    ...common.split(" "),
    ...variant.flags,
    "--study",
    join(folder, "bench.mainsmith"),
  ];
  try {
    const command = [join(variant.root, "bin/mainsmith.cjs"), ...args];
    const { stdout } = await promisify(execFile)(process.execPath, command, { maxBuffer: 2 ** 30 });
    const { front, history } = JSON.parse(stdout) as OptimiseResult;
    variant.costs[seed - 1] = front.find(({ feasible }) => feasible)?.cost ?? Infinity;
    variant.volumes[seed - 1] = history.at(-1)!.hypervolume;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

console.log("| Problem | Search | Time | Cheapest feasible | Hypervolume | Seeds on which the default is cheaper |");
console.log("| --- | --- | ---: | --- | --- | ---: |");
for (const [name, usual] of Object.entries(PROBLEMS)) {
  if (options.problems && !options.problems.includes(name)) continue;
  const seconds = usual * options.scale;
  const variants: Variant[] = [
    { label: "default", root: ROOT, seconds, flags: [] },
    { label: "without bred parts", root: ROOT, seconds, flags: ["--without", "evolved"] },
    ...(options.against
      ? [{ label: "other checkout", root: resolve(options.against), seconds: HANDICAP * seconds, flags: [] }]
      : []),
  ].map((variant) => ({ ...variant, costs: [], volumes: [] }));
  // The variants take turns, so that a machine whose speed drifts favours none of them.
  const queue = Array.from({ length: options.seeds }, (_, i) =>
    variants.map((variant) => ({ variant, seed: i + 1 })),
  ).flat();
  await Promise.all(
    Array.from({ length: options.atOnce }, async () => {
      for (let next; (next = queue.shift());)
        await run(join(BENCHMARK_FOLDER, name, "problem.json"), next.variant, next.seed);
    }),
  );
  for (const variant of variants) {
    const { label, costs, volumes } = variant;
    const wins = costs.filter((cost, i) => variants[0].costs[i] < cost).length;
    const figures = [withRange(costs, "lower", whole), withRange(volumes, "higher", (value) => value.toFixed(4))];
    const cells = [
      name,
      label,
      `${variant.seconds} s`,
      ...figures,
      variant === variants[0] ? "" : `${wins} of ${costs.length}`,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
