import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { formatNumber } from "../../src/core/format/wording";
import type { HydrantFlow } from "../../src/core/analysis/fire-flow";
import type { OptimiseResult } from "../../src/core/optimise/result";
import type { DesignRecord } from "../../src/core/problem/problem";
import { complete, launch } from "../durability/command";
import { median } from "../solver/measuring";
import { childMegabytes } from "../solver/memory";
import { GIVEN, SHARED } from "./towns";

export interface RunPlan {
  folder: string;
  seeds: number;
  /** In place of each problem's own budget. */
  seconds?: number;
  /** Another built checkout, whose runs take turns with this one's. */
  against?: string;
  workers: number;
  /** The independent checker solves again the fronts of this many seeds. */
  checked: number;
}

interface Run {
  result: OptimiseResult;
  seconds: number;
  megabytes: number;
  /** Absent where the front was not checked. */
  agrees?: boolean;
}

const SAMPLE_MILLISECONDS = 500;

const USUAL_SECONDS = 60;

async function runOnce(name: string, path: string, seed: number, plan: RunPlan, checkout?: string): Promise<Run> {
  const { folder, workers, seconds = GIVEN[name]?.seconds ?? USUAL_SECONDS } = plan;
  const checked = checkout ? 0 : plan.checked;
  const flags = Object.entries({ seed, seconds, workers }).flatMap(([flag, value]) => [`--${flag}`, String(value)]);
  const { child, ended } = launch(
    ["optimise", path, ...flags],
    join(folder, checkout ? "other.mainsmith" : "bench.mainsmith"),
    checkout,
  );
  let megabytes = 0;
  const timer = setInterval(() => (megabytes = Math.max(megabytes, childMegabytes(child.pid!))), SAMPLE_MILLISECONDS);
  const ending = await ended;
  clearInterval(timer);
  if (ending.status !== 0) throw new Error(`${path}, seed ${seed}: ${ending.output}`);
  const resultFile = join(folder, "result.json");
  writeFileSync(resultFile, ending.output);
  const verdict =
    seed <= checked &&
    spawnSync(process.execPath, [resolve(SHARED, "tools/check-result"), path, resultFile], { encoding: "utf8" });
  if (verdict && verdict.status !== 0) console.error(`${path}, seed ${seed}: ${verdict.stdout}${verdict.stderr}`);
  return {
    result: JSON.parse(ending.output),
    seconds: ending.seconds,
    megabytes,
    agrees: verdict ? verdict.status === 0 : undefined,
  };
}

/** A row of the table: whole runs of the command line, one for each seed. */
export async function measureRuns(name: string, path: string, plan: RunPlan): Promise<string> {
  const [runs, others]: Run[][] = [[], []];
  for (let seed = 1; seed <= plan.seeds; seed++) {
    runs.push(await runOnce(name, path, seed, plan));
    if (plan.against) others.push(await runOnce(name, path, seed, plan, plan.against));
  }
  // Where some hydrants are beyond rescue, the front ends at the design that passes all the others.
  const endsOf = (some: Run[]): DesignRecord[] => some.map(({ result }) => result.front.at(-1)!);
  const costsOf = (some: Run[]): string => {
    const costs = endsOf(some).map(({ cost }) => cost);
    return `${formatNumber(median(costs))} (${formatNumber(Math.min(...costs))} to ${formatNumber(Math.max(...costs))})`;
  };
  const feasibleOf = (some: Run[]): string =>
    `${endsOf(some).filter(({ feasible }) => feasible).length} of ${some.length}`;
  const agreeing = runs.filter(({ agrees }) => agrees).length;
  const checked = runs.filter(({ agrees }) => agrees !== undefined).length;
  if (agreeing < checked) process.exitCode = 1;
  const cells = [
    name,
    costsOf(runs),
    feasibleOf(runs),
    others.length ? `${costsOf(others)}, ${feasibleOf(others)} feasible` : "",
    GIVEN[name]?.reference ? formatNumber(GIVEN[name].reference) : "",
    formatNumber(median(runs.map(({ result }) => result.front.length))),
    `${formatNumber(Math.max(...runs.map(({ seconds }) => seconds)))} s`,
    `${formatNumber(Math.max(...runs.map(({ megabytes }) => megabytes)))} MB`,
    checked ? `${agreeing} of ${checked}` : "not run",
  ];
  return `| ${cells.join(" | ")} |`;
}

/** A row of the table: the `fireflow` command, beside the same with every solve by EPANET. */
export async function measureFireflow(name: string, path: string, folder: string): Promise<string> {
  const study = join(folder, "bench.mainsmith");
  const [fast, slow] = [
    await complete(["fireflow", path], study),
    await complete(["fireflow", path, "--engine", "epanet"], study),
  ];
  const [ours, theirs] = [fast, slow].map(({ output }) => JSON.parse(output).hydrants as HydrantFlow[]);
  const gap = Math.max(
    ...ours.map(({ available }, i) => Math.abs(available - theirs[i].available) / (theirs[i].available || 1)),
  );
  const differing = ours.filter(({ passes }, i) => passes !== theirs[i].passes).length;
  return `| ${name} | ${ours.length} | ${fast.seconds.toFixed(1)} s | ${slow.seconds.toFixed(1)} s | ${(100 * gap).toFixed(2)}% | ${differing} |`;
}
