import type { Design, Problem } from "../../problem";

/** A new node where nobody draws water. It exists only in the designs that build one of its pipes. */
export interface Joint {
  node: number;
  /** The decisions on its pipes. */
  decisions: number[];
}

export function jointsOf({ network, decisions, loadings }: Problem): Joint[] {
  if (!network.asRead) return [];
  const drawing = new Set(loadings.flatMap(({ fixedDemands }) => fixedDemands.map(({ node }) => node)));
  return network.nodes.flatMap(({ candidate, baseDemand }, node) => {
    if (!candidate || baseDemand || drawing.has(node)) return [];
    const endsHere = (link: number): boolean => network.links[link].from === node || network.links[link].to === node;
    return { node, decisions: decisions.flatMap(({ links }, d) => (links.some(endsHere) ? d : [])) };
  });
}

/** No limit holds at a joint that is not built. */
export function isBuilt({ decisions }: Problem, joint: Joint, design: Design): boolean {
  return joint.decisions.some((d) => decisions[d].options[design[d]].action === "size");
}

/** The joints that a design does not build. */
export function absentNodes(problem: Problem, design: Design): Set<number> {
  return new Set(jointsOf(problem).flatMap((joint) => (isBuilt(problem, joint, design) ? [] : joint.node)));
}
