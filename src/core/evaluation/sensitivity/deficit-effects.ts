import type { Neighbourhood } from "./neighbourhood";

/**
 * What each change does to the deficit. Nodes within `blur` metres of their limit count in part. `counting` gives the
 * number of failing junctions instead, made smooth: a junction counts by the share of its shortfall that remains.
 */
export function deficitEffects(neighbourhood: Neighbourhood, blur: number, counting = false): Float64Array {
  const { problemIndex } = neighbourhood;
  const effects = new Float64Array(neighbourhood.count);
  for (const terms of neighbourhood.loadings) {
    const { loading, snapshot, laplacian } = terms.linearisation;
    const weights = new Float64Array(problemIndex.graph.nodeCount);
    for (let node = 0; node < weights.length; node++) {
      const margin = snapshot.head[node] - problemIndex.requiredHead(loading, snapshot, node);
      if (margin < blur)
        weights[node] = -Math.min(1, 0.5 - margin / (2 * blur)) / (counting ? Math.max(-margin, blur) : 1);
    }
    neighbourhood.addEffects(terms, laplacian.solve(weights), effects);
  }
  return effects;
}
