import type { LoadingCases } from "../hydraulics/cases/loading-cases";
import { openSolver } from "../hydraulics/open-solver";
import { compileProblem } from "../problem/compile";
import { largestDesign, nearestDesign, selectionOf } from "../problem/design";
import type { Design, Problem } from "../problem/problem";

/** The cases that would pass if pipes in no group could be enlarged too, and pipes that would do it. */
export interface MorePipes {
  rescued: number[];
  pipes: string[];
}

/** Pipes are enlarged until a case passes, a few more in each round than in the last. */
const GROWTH = 1.3;

/** The problem with a further group of all the other pipes, from the catalogue that has the largest size. */
function withAllPipes(problem: Problem): { problem: Problem; added: Set<number> } | undefined {
  const { file, network, decisions } = problem;
  const decided = new Set(decisions.flatMap(({ links }) => links));
  const added = [...network.links.keys()].filter((link) => network.links[link].type === "pipe" && !decided.has(link));
  const top = (name: string): number => Math.max(...file.catalogues[name].map(({ diameter }) => diameter));
  const [catalogue] = file.decisions.flatMap((group) => group.catalogue ?? []).sort((a, b) => top(b) - top(a));
  if (!added.length || catalogue === undefined) return undefined;
  const pipes = added.map((link) => network.links[link].id);
  const groups: Problem["file"]["decisions"] = [
    ...file.decisions,
    { pipes, actions: ["keep", "size"], catalogue, noSmaller: true },
  ];
  return { problem: compileProblem({ ...file, decisions: groups, energy: undefined }, network), added: new Set(added) };
}

/** Of these decisions, those whose pipes waste most power in the case last solved come first. */
function byWaste({ network, decisions }: Problem, cases: LoadingCases, candidates: number[]): number[] {
  const { head, flow } = cases.solved.snapshot();
  const waste = (d: number): number => {
    const [link] = decisions[d].links;
    return Math.abs((head[network.links[link].from] - head[network.links[link].to]) * flow[link]);
  };
  return candidates.sort((a, b) => waste(b) - waste(a));
}

/** `places` are cases of one loading that fail in `strongest`. The checks in `always` fail anyway, and do not count. */
export async function morePipesFor(
  given: Problem,
  strongest: Design,
  loading: number,
  places: number[],
  always: number[],
): Promise<MorePipes> {
  const wider = withAllPipes(given);
  if (!wider) return { rescued: [], pipes: [] };
  const own = wider.problem.loadings[loading];
  const problem = { ...wider.problem, loadings: [{ ...own, cases: places.map((place) => own.cases![place]) }] };
  const [start, largest] = [nearestDesign(problem, selectionOf(given, strongest)), largestDesign(problem)];
  const spare = [...start.keys()].filter(
    (d) => wider.added.has(problem.decisions[d].links[0]) && largest[d] !== start[d],
  );
  const { solver, town } = await openSolver(problem, { engine: "auto", cache: false });
  try {
    const [cases] = town!.loadings;
    const enlarge = (some: number[]): void => {
      const design = start.slice();
      for (const d of some) design[d] = largest[d];
      town!.apply(design);
    };
    const passes = (index: number): boolean => {
      const hydrant = cases.loading.cases![index].hydrant?.node;
      return cases.solve(index) && cases.judge.slack(always.filter((check) => check !== hydrant)) >= 0;
    };
    enlarge(spare);
    const rescued = cases.order.filter(passes);
    const chosen = new Set<number>();
    enlarge([]);
    for (const index of rescued) {
      for (let count = 1; chosen.size < spare.length && !passes(index); count *= GROWTH) {
        const rest = spare.filter((d) => !chosen.has(d));
        for (const d of byWaste(problem, cases, rest).slice(0, count)) chosen.add(d);
        enlarge([...chosen]);
      }
    }
    return {
      rescued: rescued.map((index) => places[index]).sort((a, b) => a - b),
      pipes: [...chosen].map((d) => problem.network.links[problem.decisions[d].links[0]].id),
    };
  } finally {
    solver.close();
  }
}
