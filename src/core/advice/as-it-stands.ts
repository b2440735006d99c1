import type { DesignResults } from "../hydraulics/design-results";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import type { Network } from "../network/network";
import { compileProblem } from "../problem/compile";
import type { Problem } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";

/** A problem file that changes nothing in the network, and keeps its limits and loadings. */
export function withoutWorks(file: ProblemFile): ProblemFile {
  return { ...file, catalogues: {}, decisions: [], assets: [], fixedCost: 0 };
}

/** The untouched network under a problem's limits and loadings. Its groups are ignored, and there may be none. */
export async function solveAsItStands(
  file: ProblemFile,
  network: Network,
  time?: number,
): Promise<{ problem: Problem; results: DesignResults }> {
  const problem = compileProblem(withoutWorks(file), network);
  const solver = await EpanetSolver.open(problem);
  try {
    return { problem, results: solver.results(new Uint8Array(), time) };
  } finally {
    solver.close();
  }
}
