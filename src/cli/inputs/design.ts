import { bestWithinBudget, cheapestFeasible, kneeOf } from "../../core/analysis/front-picks";
import { formatNumber } from "../../core/format/wording";
import { InputError } from "../../core/issues";
import type { OptimiseResult } from "../../core/optimise/result";
import type { DesignRecord } from "../../core/problem/problem";
import { withResultSoFar } from "../../study/runs/rounds";
import type { Run } from "../../study/runs/run";
import type { Study } from "../../study/study";
import type { NamedDesign } from "../../study/tables/designs";
import { withWorkers } from "../foreground";
import { findRun } from "./study";

interface DesignFlags {
  design?: string;
  budget?: number;
}

function pickDesign(
  { front, objective }: OptimiseResult,
  named: NamedDesign[],
  flags: DesignFlags,
): DesignRecord | NamedDesign {
  const { design: wanted, budget } = flags;
  const refuse = (place: string, message: string): never => {
    throw InputError.of("unknown-design", message, { place });
  };
  const within = (most: number): DesignRecord =>
    bestWithinBudget(front, objective, most) ??
    refuse("--budget", `The cheapest design costs ${formatNumber(front[0].cost)}.`);
  if (budget !== undefined) return within(budget);
  if (wanted === undefined) return cheapestFeasible(front) ?? within(Infinity);
  if (wanted === "cheapest-feasible") {
    return (
      cheapestFeasible(front) ?? refuse("--design", `No design is feasible. The nearest is ${within(Infinity).id}.`)
    );
  }
  const others = ["cheapest-feasible", "knee", ...named.map(({ name }) => `"${name}"`)].join(", ");
  return (
    (wanted === "knee" ? kneeOf(front, objective) : [...front, ...named].find(({ id }) => id === wanted)) ??
    named.find(({ name }) => name === wanted) ??
    refuse("--design", `The run has no design "${wanted}". Give an ID from 1 to ${front.length}, or one of ${others}.`)
  );
}

/** The design of a saved run that the flags ask for; by default the cheapest feasible one, or else the nearest. */
export async function findDesign(
  study: Study,
  reference: string,
  flags: DesignFlags,
): Promise<{ run: Run<"optimise">; result: OptimiseResult; design: DesignRecord | NamedDesign }> {
  const { id } = findRun(study, reference, "optimise");
  const run = await withWorkers((pool) => withResultSoFar(study.runs.get(id, "optimise"), study.runs, pool));
  const { result } = run;
  if (!result?.front.length) throw InputError.of("no-result", `Run ${id} has found no designs yet. Resume it first.`);
  return { run, result, design: pickDesign(result, study.designs.list(id), flags) };
}

export function designName(design: DesignRecord | NamedDesign): string {
  return "name" in design ? design.name : `Design ${design.id}`;
}
