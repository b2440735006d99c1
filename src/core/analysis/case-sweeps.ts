import type { TownSolver } from "../hydraulics/cases/town-solver";
import { openSolver } from "../hydraulics/open-solver";
import type { EngineSettings } from "../hydraulics/solver";
import { InputError } from "../issues";
import { compileProblem } from "../problem/compile";
import type { Design, Problem } from "../problem/problem";
import { fireFlows, type HydrantFlow } from "./fire-flow";
import { outageEffects, worstOutageFirst, type OutageEffect } from "./outages";

export interface SweepOptions {
  /** By default, the existing network. */
  design?: Design;
  engine?: EngineSettings["engine"];
}

async function overLoadings<Row>(
  problem: Problem,
  { design, engine = "auto" }: SweepOptions,
  kind: "fireFlow" | "outages",
  work: (town: TownSolver, design: Design, loading: number) => Row[],
): Promise<Row[]> {
  const loadings = problem.loadings.filter((_, index) => problem.file.loadings![index][kind]);
  const decisions = design ? problem.decisions : [];
  const { solver, town } = await openSolver(
    { ...problem, decisions, loadings, energy: undefined },
    { engine, cache: false },
  );
  try {
    return loadings.flatMap((_, loading) => work(town!, design ?? new Uint8Array(), loading));
  } finally {
    solver.close();
  }
}

/** Every hydrant of every loading, in the problem's order. */
export async function sweepFires(problem: Problem, options: SweepOptions): Promise<HydrantFlow[]> {
  if (!problem.file.loadings?.some(({ fireFlow }) => fireFlow)) {
    const message = 'The problem has no fires. Add a loading with "fireFlow" (--fire-flow and --hydrants).';
    throw InputError.of("no-fires", message);
  }
  return overLoadings(problem, options, "fireFlow", fireFlows);
}

function withEveryOutage({ file, network }: Problem): Problem {
  const base = (file.loadings ?? [{ name: "Any one pipe out" }]).find(
    (one) => !one.fireFlow && one.period !== "extended",
  );
  if (!base) throw InputError.of("no-outages", 'The problem has no outages. Add a loading with "outages".');
  return compileProblem({ ...file, energy: undefined, loadings: [{ ...base, outages: { links: "all" } }] }, network);
}

export function hasOutages({ file }: Problem): boolean {
  return !!file.loadings?.some(({ outages }) => outages);
}

/** Every outage, worst first. Of a problem that has none, each pipe out in turn under its first plain snapshot. */
export async function sweepOutages(problem: Problem, options: SweepOptions): Promise<OutageEffect[]> {
  const swept = hasOutages(problem) ? problem : withEveryOutage(problem);
  return (await overLoadings(swept, options, "outages", outageEffects)).sort(worstOutageFirst);
}
