import { balanceFlows, growTree, mainFlowTree, pathToRoot } from "../../evaluation/sensitivity/supply-tree";
import { sizeTree, type FlowPattern } from "../../evaluation/sensitivity/tree-sizing";
import { LINK_CLOSED } from "../../hydraulics/solver";
import { sameDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import { anyScale, solve, type SearchContext, type Solved } from "../context";
import type { Spoilt } from "../mend";
import type { Choice } from "../rules";
import { region } from "./places";

/** A loop is rerouted at one of so many chords, the nearest to the centre of the move. */
const NEAREST_CHORDS = 2;

/** A design with one snapshot of each loading. */
type Flowing = Pick<Solved, "design" | "snapshots">;

/** The loading that a design finds hardest, with the flows that it has there. */
function presentPattern({ problemIndex, random }: SearchContext, { design, snapshots }: Flowing): FlowPattern {
  const margins = problemIndex.problem.loadings.map(
    (loading, i) =>
      snapshots[i].head.reduce(
        (least, head, node) => Math.min(least, head - problemIndex.requiredHead(loading, snapshots[i], node)),
        Infinity,
      ) + random.next(),
  );
  const hardest = margins.indexOf(Math.min(...margins));
  const snapshot = snapshots[hardest];
  const tree = mainFlowTree(problemIndex, snapshot);
  return { design, loading: problemIndex.problem.loadings[hardest], snapshot, tree, flow: snapshot.flow };
}

/** Sizes the whole network for the flows that it has. */
export function resizeAll(context: SearchContext, from: Flowing): Design {
  return sizeTree(context.problemIndex, presentPattern(context, from), () => true);
}

/** Sizes a region, and the mains that feed it, for the flows that they have. */
export function resizeRegion(context: SearchContext, from: Flowing, { centre, width }: Choice): Spoilt {
  const { problemIndex } = context;
  const pattern = presentPattern(context, from);
  const origin = problemIndex.problem.decisions[centre].anchor;
  const free = region(context, origin, width);
  for (const link of pathToRoot(problemIndex, pattern.tree, problemIndex.graph.to[origin])) free.add(link);
  return { design: sizeTree(problemIndex, pattern, (link) => free.has(link)) };
}

/** Moves the weak point of a loop: a chord becomes a main, a main on its loop takes its cheapest option, and flows follow. */
export function rerouteLoop(context: SearchContext, from: Flowing, { centre, width }: Choice): Spoilt | undefined {
  const { problemIndex, random } = context;
  const { graph, losses } = problemIndex;
  const pattern = presentPattern(context, from);
  const { snapshot } = pattern;
  const chords: number[] = [];
  graph.spread(problemIndex.problem.decisions[centre].anchor, (link) => {
    if (chords.length >= NEAREST_CHORDS) return false;
    const usable = snapshot.status[link] !== LINK_CLOSED || losses.isClosed(link, losses.optionOf(link, from.design));
    if (!pattern.tree.inTree[link] && usable && losses.decisionOf[link] >= 0) chords.push(link);
    return true;
  });
  if (!chords.length) return undefined;
  const chord = random.pick(chords);
  const [near, far] = random
    .shuffle([graph.from[chord], graph.to[chord]])
    .map((node) => pathToRoot(problemIndex, pattern.tree, node));
  const cuttable = near.filter((link) => losses.decisionOf[link] >= 0 && !far.includes(link));
  if (!cuttable.length) return undefined;
  const cut = cuttable[anyScale(random, cuttable.length) - 1];

  const tree = growTree(problemIndex, snapshot, (link) =>
    link === chord || (pattern.tree.inTree[link] && link !== cut) ? 0 : Infinity,
  );
  if (tree.order.length < pattern.tree.order.length) return undefined;
  const flow = snapshot.flow.slice();
  const least = problemIndex.cheapest[losses.decisionOf[cut]];
  const narrowing = losses.velocityPerFlow(cut, losses.optionOf(cut, from.design)) / losses.velocityPerFlow(cut, least);
  flow[cut] *= losses.isClosed(cut, least) ? 0 : Math.min(narrowing, 1) * random.next();
  balanceFlows(problemIndex, tree, snapshot, flow);

  const free = region(context, chord, width);
  for (const link of [chord, ...near, ...far]) free.add(link);
  let design = sizeTree(problemIndex, { ...pattern, tree, flow }, (link) => free.has(link));
  design[losses.decisionOf[cut]] = least;
  if (sameDesign(design, from.design)) return undefined;
  // The chords will not carry quite what was assumed, so size once more for the flows that result.
  if (random.chance(0.5)) {
    const solved = solve(context, design, from.design);
    design = sizeTree(problemIndex, presentPattern(context, solved), (link) => free.has(link));
  }
  return { design };
}

/** Sizes the network as a tree of shortest paths, with lengths blurred so that each call gives another. */
export function shortestPathDesign(context: SearchContext, from: Flowing, blur: number): Design {
  const { problemIndex, random } = context;
  const { losses, problem } = problemIndex;
  const pattern = presentPattern(context, from);
  const { snapshot } = pattern;
  // A higher source reaches further, by a hydraulic gradient between 1 and 30 in 1,000.
  const gradient = 0.001 * 30 ** random.next();
  const tree = growTree(
    problemIndex,
    snapshot,
    (link, distance) => {
      if (snapshot.status[link] === LINK_CLOSED) return Infinity;
      return distance + problem.network.links[link].length * Math.exp(blur * random.normal());
    },
    (root) => -snapshot.head[root] / gradient,
  );
  const isCut = (link: number): boolean =>
    !tree.inTree[link] && problem.decisions[losses.decisionOf[link]]?.links.length === 1;
  const flow = snapshot.flow.map((carried, link) => (isCut(link) ? 0 : carried));
  balanceFlows(problemIndex, tree, snapshot, flow);
  const design = sizeTree(problemIndex, { ...pattern, tree, flow }, () => true);
  losses.decisionOf.forEach((d, link) => {
    if (isCut(link)) design[d] = problemIndex.cheapest[d];
  });
  return design;
}
