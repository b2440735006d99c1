import type { Benchmark } from "./benchmarks";
import type { Trial } from "./trial";

export const HEADER = [
  "| Problem | Budget | Search | Seeds | Cheapest feasible | Hypervolume | Evaluations | Targets |",
  "| --- | --- | --- | --- | --- | --- | --- | --- |",
].join("\n");

/** With an even count, the worse of the two middle values, so that it is one that was really reached. */
function median(values: number[], better: "lower" | "higher"): number {
  return [...values].sort((a, b) => (better === "lower" ? a - b : b - a))[Math.floor(values.length / 2)];
}

const whole = (value: number): string => (Number.isFinite(value) ? Math.round(value).toLocaleString("en") : "none");

function withRange(values: number[], better: "lower" | "higher", text: (value: number) => string): string {
  const [least, most] = [text(Math.min(...values)), text(Math.max(...values))];
  return least === most ? least : `${text(median(values, better))} (${least} to ${most})`;
}

export function rowOf(benchmark: Benchmark, budget: string, search: string, trials: Trial[]): string {
  const costs = trials.map(({ cheapest }) => cheapest?.cost ?? Infinity);
  const volumes = trials.map(({ hypervolume }) => hypervolume);
  const { cost, hypervolume } = benchmark;
  const unconfirmed = trials.filter(({ confirmed }) => !confirmed).length;
  const verdicts = [
    cost && `cost on ${costs.filter((found) => Math.round(found) <= cost).length} of ${trials.length}`,
    hypervolume && `hypervolume ${median(volumes, "higher") >= hypervolume ? "met" : "missed"}`,
    unconfirmed && `${unconfirmed} NOT CONFIRMED`,
  ];
  const cells = [
    ...[benchmark.name, budget, search, trials.length],
    withRange(costs, "lower", whole),
    withRange(volumes, "higher", (value) => value.toFixed(4)),
    whole(
      median(
        trials.map(({ evaluations }) => evaluations),
        "higher",
      ),
    ),
    verdicts.filter(Boolean).join(", "),
  ];
  return `| ${cells.join(" | ")} |`;
}
