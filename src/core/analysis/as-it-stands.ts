import type { DesignResults } from "../hydraulics/design-results";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Network } from "../network/network";
import { compileProblem } from "../problem/compile";
import type { Problem } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";
import type { Variant } from "./follow-loading";

/** A problem file that changes nothing in the network, and keeps its limits and loadings. */
export function withoutWorks(file: ProblemFile): ProblemFile {
  return { ...file, catalogues: {}, decisions: [], assets: [], fixedCost: 0 };
}

/** Reads the untouched network under a problem's limits and loadings. Its groups are ignored, and there may be none. */
export async function readAsItStands<Result>(
  file: ProblemFile,
  network: Network,
  read: (existing: Variant, problem: Problem) => Result,
): Promise<Result> {
  const problem = compileProblem(withoutWorks(file), network);
  const solver = await EpanetSolver.open(problem);
  try {
    return read({ solver, design: new Uint8Array() }, problem);
  } finally {
    solver.close();
  }
}

export function solveAsItStands(
  file: ProblemFile,
  network: Network,
  time?: number,
): Promise<{ problem: Problem; results: DesignResults }> {
  return readAsItStands(file, network, ({ solver, design }, problem) => ({
    problem,
    results: solver.results(design, time),
  }));
}
