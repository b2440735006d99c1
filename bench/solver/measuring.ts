import { resolve } from "node:path";
import type { OptimiseResult } from "../../src/core/optimise/result";
import { complete } from "../durability/command";
import { BENCHMARK_FOLDER } from "../optimiser/benchmarks";

export interface Plan {
  /** A study file to throw away. */
  study: string;
  problems: string[];
  /** The folder of another checkout, built. */
  against?: string;
  /** Of each search. */
  seconds: number;
  repeats: number;
  memorySeconds: number;
}

/** A row of the report. */
export interface Finding {
  what: string;
  measured: string;
}

export function problemPath(name: string): string {
  return resolve(BENCHMARK_FOLDER, name, "problem.json");
}

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median, then the range. */
export function spreadOf(ratios: number[], digits: number): string {
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((ratio) =>
    ratio.toFixed(digits),
  );
  return `${middle}× (${least} to ${most})`;
}

/** A whole search through the command line and its workers. With no cache, every design that it counts was solved. */
export async function search(
  plan: Plan,
  path: string,
  run: { seed: number; workers: number; engine: "kernel" | "epanet"; frontSize?: number; checkout?: string },
): Promise<{ designsPerSecond: number; result: OptimiseResult }> {
  const flags = {
    algorithm: "es",
    operator: "step",
    seconds: plan.seconds,
    seed: run.seed,
    workers: run.workers,
    engine: run.engine === "kernel" ? "auto" : "epanet",
    // Only shortens the wait for EPANET to confirm the front, which is no part of the search's time.
    "front-size": run.frontSize ?? 20,
  };
  const args = Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, String(value)]);
  // A study that this checkout has written may be too new for the other.
  const study = run.checkout ? plan.study.replace(/study$/, "other.study") : plan.study;
  const { output } = await complete(["optimise", path, "--no-cache", ...args], study, run.checkout);
  const result: OptimiseResult = JSON.parse(output);
  if (result.engine !== run.engine) throw new Error(`${path} ran on ${result.engine}: ${result.engineReason}`);
  return { designsPerSecond: result.evaluations / result.seconds, result };
}
