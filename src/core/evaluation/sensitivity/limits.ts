import type { LoadingTerms, Neighbourhood } from "./neighbourhood";

/** A velocity's slack is scaled up so that it weighs about as much as a pressure's. */
const METRES_PER_VELOCITY = 5;

/** One limit in one loading. `index` is a node, or a link for "velocity", which stands for every limit on pipes. */
export interface Limit {
  kind: "minimum" | "maximum" | "velocity";
  loading: number;
  index: number;
  /** Negative when broken. */
  slack: number;
}

/**
 * The limits with less slack than `below` once `changes` are made, tightest first.
 * Of neighbouring nodes only the tightest is listed, since what helps it helps them.
 */
export function tightLimits(neighbourhood: Neighbourhood, changes: number[], below: number): Limit[] {
  const { problemIndex } = neighbourhood;
  const { graph, losses } = problemIndex;
  const design = changes.length ? neighbourhood.designWith(changes) : neighbourhood.design;
  const limits: Limit[] = [];
  neighbourhood.loadings.forEach((terms, loadingIndex) => {
    const { loading, snapshot, conductance, margin } = terms.linearisation;
    const { rise, bypassed } = predict(neighbourhood, terms, changes);

    for (let node = 0; node < graph.nodeCount; node++) {
      const slack = margin[node] + rise[node];
      if (slack === Infinity) continue;
      const headroom = loading.maxPressure[node] - loading.minPressure[node] - slack;
      if (headroom < 0 && headroom < below)
        limits.push({ kind: "maximum", loading: loadingIndex, index: node, slack: headroom });
      let tightest = slack < below;
      for (let i = graph.start[node]; tightest && i < graph.start[node + 1]; i++) {
        const neighbour = graph.across(graph.links[i], node);
        const isDownhill = snapshot.head[neighbour] <= snapshot.head[node] && conductance[graph.links[i]] > 1e-9;
        tightest = !(isDownhill && margin[neighbour] + rise[neighbour] < slack);
      }
      if (tightest) limits.push({ kind: "minimum", loading: loadingIndex, index: node, slack });
    }
    const { ceiling, perFlow } = problemIndex.flowLimits(loading);
    for (let link = 0; ceiling < Infinity && link < conductance.length; link++) {
      if (!graph.isPipe[link]) continue;
      const flow =
        snapshot.flow[link] + conductance[link] * (rise[graph.from[link]] - rise[graph.to[link]]) - bypassed[link];
      const velocity = Math.abs(flow) * perFlow[link][losses.optionOf(link, design)];
      const slack = METRES_PER_VELOCITY * (ceiling - velocity);
      if (slack < below && slack < ceiling)
        limits.push({ kind: "velocity", loading: loadingIndex, index: link, slack });
    }
    problemIndex.work += 20 * graph.nodeCount;
  });
  return limits.sort((a, b) => a.slack - b.slack);
}

function predict(
  neighbourhood: Neighbourhood,
  { linearisation, injection }: LoadingTerms,
  changes: number[],
): { rise: Float64Array; bypassed: Float64Array } {
  const { graph, problem } = neighbourhood.problemIndex;
  const rise = neighbourhood.byNode.fill(0);
  const bypassed = neighbourhood.byLink.fill(0);
  for (const change of changes) {
    for (const link of problem.decisions[neighbourhood.decision[change]].links) {
      bypassed[link] = injection[neighbourhood.termOf(link, change)];
      rise[graph.from[link]] += bypassed[link];
      rise[graph.to[link]] -= bypassed[link];
    }
  }
  if (changes.length) linearisation.laplacian.solve(rise);
  return { rise, bypassed };
}

/** Writes what each change does to a limit's slack into `effects`. Returns its slack before any change. */
export function limitEffects(neighbourhood: Neighbourhood, limit: Limit, effects: Float64Array): number {
  const { graph, losses } = neighbourhood.problemIndex;
  const { kind, index } = limit;
  const terms = neighbourhood.loadings[limit.loading];
  const { loading, snapshot, conductance, laplacian } = terms.linearisation;
  const weights = neighbourhood.byNode.fill(0);
  effects.fill(0, 0, neighbourhood.count);
  if (kind !== "velocity") {
    weights[index] = kind === "minimum" ? 1 : -1;
    neighbourhood.addEffects(terms, laplacian.solve(weights), effects);
    const pressure = snapshot.head[index] - graph.elevation[index];
    return kind === "minimum" ? pressure - loading.minPressure[index] : loading.maxPressure[index] - pressure;
  }

  const { ceiling, perFlow: table } = neighbourhood.problemIndex.flowLimits(loading);
  const perFlow = METRES_PER_VELOCITY * table[index][losses.optionOf(index, neighbourhood.design)];
  const speed = perFlow * Math.abs(snapshot.flow[index]);
  weights[graph.to[index]] = Math.sign(snapshot.flow[index]) * perFlow * conductance[index];
  weights[graph.from[index]] = -weights[graph.to[index]];
  neighbourhood.addEffects(terms, laplacian.solve(weights), effects);
  for (let t = neighbourhood.firstTerm[index]; t < neighbourhood.endTerm[index]; t++) {
    const change = neighbourhood.changeOfTerm[t];
    const newPerFlow = METRES_PER_VELOCITY * table[index][neighbourhood.option[change]];
    effects[change] = speed - newPerFlow * Math.abs(terms.flow[t]);
  }
  return METRES_PER_VELOCITY * ceiling - speed;
}
