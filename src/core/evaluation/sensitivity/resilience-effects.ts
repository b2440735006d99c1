import type { LoadingTerms, Neighbourhood } from "./neighbourhood";
import type { ProblemIndex } from "./problem-index";

/** Resilience near a design, in the loading where it is lowest, split into what heads and uniformity add. */
export interface ResilienceSlope {
  terms: LoadingTerms;
  /** For each change, the resilience that it loses through heads alone. */
  byHeads: Float64Array;
  /** For each node, the resilience that a unit of uniformity is worth. */
  uniformityWorth: Float64Array;
  uniformity: Float64Array;
}

interface PowerBalance {
  terms: LoadingTerms;
  /** Each node's demand times its head above the minimum. */
  surplus: Float64Array;
  available: number;
  resilience: number;
}

function balanceOf({ graph, pumps }: ProblemIndex, terms: LoadingTerms, uniformity: Float64Array): PowerBalance {
  const { head, demand, flow } = terms.linearisation.snapshot;
  const surplus = new Float64Array(head.length);
  let available = 0;
  let delivered = 0;
  for (let node = 0; node < head.length; node++) {
    if (graph.isSource[node] || demand[node] < 0) available -= demand[node] * head[node];
    else {
      const required = graph.elevation[node] + terms.linearisation.loading.minPressure[node];
      surplus[node] = demand[node] * (head[node] - required);
      delivered += uniformity[node] * surplus[node];
      available -= demand[node] * required;
    }
  }
  for (const pump of pumps) available += flow[pump] * (head[graph.to[pump]] - head[graph.from[pump]]);
  return { terms, surplus, available: available || 1, resilience: delivered / (available || 1) };
}

export function resilienceSlope(neighbourhood: Neighbourhood): ResilienceSlope {
  const { problemIndex, design } = neighbourhood;
  const { graph } = problemIndex;
  const uniformity = new Float64Array(graph.nodeCount);
  for (let node = 0; node < graph.nodeCount; node++) uniformity[node] = problemIndex.uniformity.at(design, node);
  const { terms, surplus, available, resilience } = neighbourhood.loadings
    .filter(({ linearisation }) => !linearisation.loading.cases)
    .map((loading) => balanceOf(problemIndex, loading, uniformity))
    .reduce((lowest, balance) => (balance.resilience < lowest.resilience ? balance : lowest));
  const { snapshot, conductance, laplacian } = terms.linearisation;
  const { head, demand, flow } = snapshot;

  // More head at an inflow, or more water from a high source or a pump, adds available power and so lowers the ratio.
  const dilution = resilience / available;
  const weights = neighbourhood.byNode;
  for (let node = 0; node < weights.length; node++) {
    const worth = demand[node] > 0 ? uniformity[node] / available : dilution;
    weights[node] = graph.isSource[node] ? 0 : -worth * demand[node];
    surplus[node] /= available;
  }
  const sourceWeight = (source: number): number => dilution * (head[problemIndex.sources[0]] - head[source]);
  for (const source of problemIndex.sources) {
    for (const link of graph.linksAt(source))
      weights[graph.across(link, source)] += conductance[link] * sourceWeight(source);
  }
  for (const pump of problemIndex.pumps) {
    const [from, to] = [graph.from[pump], graph.to[pump]];
    const pumped = dilution * (flow[pump] - conductance[pump] * (head[to] - head[from]));
    weights[to] += pumped;
    weights[from] -= pumped;
  }
  const adjoint = laplacian.solve(weights);
  for (const source of problemIndex.sources) adjoint[source] = sourceWeight(source);
  problemIndex.work += 30 * graph.nodeCount;
  const byHeads = neighbourhood.addEffects(terms, adjoint, new Float64Array(neighbourhood.count));
  return { terms, byHeads, uniformityWorth: surplus, uniformity };
}

/** The resilience that each change loses, were it the only one. */
export function resilienceEffects(neighbourhood: Neighbourhood): Float64Array {
  const { problemIndex, design, firstTerm, endTerm, changeOfTerm, option } = neighbourhood;
  const { byHeads: effects, uniformityWorth, uniformity } = resilienceSlope(neighbourhood);
  for (let node = 0; node < uniformity.length; node++) {
    if (uniformityWorth[node] === 0) continue;
    for (let i = problemIndex.graph.start[node]; i < problemIndex.graph.start[node + 1]; i++) {
      const link = problemIndex.graph.links[i];
      for (let t = firstTerm[link]; t < endTerm[link]; t++) {
        const changed = problemIndex.uniformity.at(design, node, link, option[changeOfTerm[t]]);
        effects[changeOfTerm[t]] -= uniformityWorth[node] * (changed - uniformity[node]);
      }
    }
  }
  problemIndex.work += 30 * effects.length;
  return effects;
}
