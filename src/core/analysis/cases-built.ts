import type { TownSolver } from "../hydraulics/cases/town-solver";
import { absentNodes } from "../problem/decisions/routes/joints";
import type { Design } from "../problem/problem";

/** A loading's cases in the order that solves them soonest, but for those at new nodes and routes that are not built. */
export function casesBuilt({ problem, loadings }: TownSolver, design: Design, loading: number): number[] {
  const { order } = loadings[loading];
  const { links, asRead } = problem.network;
  if (!asRead) return order;
  const absent = absentNodes(problem, design);
  const laid = new Set(
    problem.decisions.flatMap((one, d) => (one.options[design[d]].action === "size" ? one.links : [])),
  );
  return order.filter((index) => {
    const { hydrant, closedLinks } = problem.loadings[loading].cases![index];
    return hydrant ? !absent.has(hydrant.node) : closedLinks.some((link) => !links[link].candidate || laid.has(link));
  });
}
