import type { Design, Loading, Problem } from "../../problem";

/**
 * A new node that exists only in the designs that build one of its pipes. Either nobody draws water there, or the problem
 * decides none of its pipes, as in the network as it stands.
 */
export interface Joint {
  node: number;
  /** The decisions on its pipes. */
  decisions: number[];
}

export function jointsOf({ network, decisions, loadings }: Problem): Joint[] {
  if (!network.asRead) return [];
  const drawing = new Set(loadings.flatMap(({ fixedDemands }) => fixedDemands.map(({ node }) => node)));
  return network.nodes.flatMap(({ candidate, baseDemand }, node) => {
    if (!candidate) return [];
    const endsHere = (link: number): boolean => network.links[link].from === node || network.links[link].to === node;
    const own = decisions.flatMap(({ links }, d) => (links.some(endsHere) ? d : []));
    return own.length && (baseDemand || drawing.has(node)) ? [] : { node, decisions: own };
  });
}

/** The problem as solvers take it: a new node that no design can build draws nothing, not even for a fire. */
export function withoutUnbuildable(problem: Problem): Problem {
  const unbuildable = jointsOf(problem).flatMap(({ node, decisions }) => (decisions.length ? [] : node));
  if (!unbuildable.length) return problem;
  const loadings = problem.loadings.map((loading): Loading => ({
    ...loading,
    fixedDemands: [
      ...loading.fixedDemands.filter(({ node }) => !unbuildable.includes(node)),
      ...unbuildable.map((node) => ({ node, flow: 0, replaces: true })),
    ],
    // The case stays, so that cases have the same numbers with and without works.
    cases: loading.cases?.map((one) =>
      one.hydrant && unbuildable.includes(one.hydrant.node)
        ? { ...one, hydrant: { node: one.hydrant.node, flow: 0, minPressure: -Infinity } }
        : one,
    ),
  }));
  return { ...problem, loadings };
}

/** No limit holds at a joint that is not built. */
export function isBuilt({ decisions }: Problem, joint: Joint, design: Design): boolean {
  return joint.decisions.some((d) => decisions[d].options[design[d]].action === "size");
}

/** The joints that a design does not build. */
export function absentNodes(problem: Problem, design: Design): Set<number> {
  return new Set(jointsOf(problem).flatMap((joint) => (isBuilt(problem, joint, design) ? [] : joint.node)));
}
