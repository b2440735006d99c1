import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { DesignRecord, Objective } from "../../src/core/problem/problem";
import { hypervolume, type ObjectivePoint } from "../../src/core/search/front/hypervolume";

export interface Benchmark {
  name: string;
  /** Relative to the benchmarks' folder. */
  problem: string;
  objective: Objective;
  seconds: number;
  /** The cheapest feasible cost to reach, and the share of the reference front's hypervolume. */
  cost?: number;
  hypervolume?: number;
}

function benchmark(name: string, objective: Objective, seconds: number, cost?: number, share?: number): Benchmark {
  return { name, problem: `${name}/problem.json`, objective, seconds, cost, hypervolume: share };
}

export const BENCHMARKS: Benchmark[] = [
  benchmark("two-loop", "resilience", 3, 419_000, 0.9999),
  benchmark("two-reservoir", "resilience", 3, 1_750_103, 0.9999),
  benchmark("anytown", "deficit", 5, undefined, 0.9999),
  benchmark("new-york", "resilience", 10, 38_643_523, 0.998),
  benchmark("hanoi", "resilience", 10, 6_081_128, 0.998),
  benchmark("fossolo", "resilience", 15, 29_577, 0.998),
  benchmark("modena", "resilience", 45, 1.01 * 2_539_438, 0.98),
  benchmark("balerma", "resilience", 45, 1_950_000, 0.98),
  benchmark("exeter", "resilience", 600, 1.05 * 16_272_180, 0.95),
  benchmark("kl-district", "deficit", 5),
  benchmark("l-town-district", "deficit", 5),
  { ...benchmark("l-town-day", "deficit", 30), problem: "l-town-district/problem-day.json" },
];

export const BENCHMARK_FOLDER = resolve(import.meta.dirname, "../../../shared/benchmarks");

/** A front's hypervolume over the reference front's, up to that front's worst point; undefined without a reference. */
export function shareOfReference(name: string, objective: Objective, front: DesignRecord[]): number | undefined {
  const byDeficit = objective === "deficit";
  const file = resolve(
    BENCHMARK_FOLDER,
    name,
    byDeficit ? "exact-deficit-front.csv" : "best-known-resilience-front.csv",
  );
  if (!existsSync(file)) return undefined;
  const pointOf = (cost: number, second: number): ObjectivePoint => ({
    cost,
    second: byDeficit ? second : -second,
    violation: 0,
  });
  const reference = readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number))
    .map(([cost, second]) => pointOf(cost, second))
    .sort((a, b) => a.cost - b.cost);
  const cornerCost = Math.max(...reference.map(({ cost }) => cost));
  const box = {
    cornerCost,
    cornerLoss: Math.max(...reference.map(({ second }) => second)),
    leastCost: 0,
    leastLoss: -1,
  };
  const found = front
    .filter(({ feasible }) => byDeficit || feasible)
    .map((design) => pointOf(design.cost, design[objective]!));
  return hypervolume(found, box) / hypervolume(reference, box);
}
