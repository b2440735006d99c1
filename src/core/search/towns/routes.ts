import { LINK_CLOSED, type Snapshot } from "../../hydraulics/solver";
import type { Design } from "../../problem/problem";
import type { TownIndex } from "./town-index";

export interface RouteRequest {
  /** The junction that falls short, and the head that it needs. */
  node: number;
  head: number;
  /** What the route is to carry, and the money that a metre of head loss is worth. */
  flow: number;
  headPrice: number;
  bias: (decision: number) => number;
}

interface Arrival {
  distance: number;
  loss: number;
  link: number;
  option: number;
}

const MOST_NODES = 400;

/**
 * Lays one main from a failing junction to the nearest place with head to spare, in place. Pipes in series that help
 * only together are beyond a greedy repair. This is Dijkstra's method on price plus head loss at its own price.
 */
export function layRoute(index: TownIndex, design: Design, snapshot: Snapshot, request: RouteRequest): void {
  const { graph, decisionOf, problemIndex, cheaper } = index;
  const { losses } = problemIndex;
  const { flow, headPrice, bias } = request;
  const arrivals = new Map<number, Arrival>([[request.node, { distance: 0, loss: 0, link: -1, option: 0 }]]);
  const open = [request.node];
  for (let visited = 0; open.length && visited < MOST_NODES; visited++) {
    let nearest = 0;
    for (let i = 1; i < open.length; i++) {
      if (arrivals.get(open[i])!.distance < arrivals.get(open[nearest])!.distance) nearest = i;
    }
    const [node] = open.splice(nearest, 1);
    const here = arrivals.get(node)!;
    if (graph.isSource[node] || snapshot.head[node] - here.loss > request.head) {
      for (let at = node, step = here; step.link >= 0; step = arrivals.get((at = graph.across(step.link, at)))!) {
        if (decisionOf[step.link] >= 0) design[decisionOf[step.link]] = step.option;
      }
      return;
    }
    for (const link of graph.linksAt(node)) {
      const decision = decisionOf[link];
      const now = losses.optionOf(link, design);
      if (snapshot.status[link] === LINK_CLOSED && !losses.isClosed(link, now)) continue;
      const next = graph.across(link, node);
      const known = arrivals.get(next);
      let best = known;
      for (let option = now; option < (decision < 0 ? 1 : cheaper[decision].length); option++) {
        const loss = losses.loss(link, option, flow);
        const price =
          option === now ? 0 : (index.price(decision, option) - index.price(decision, now)) * bias(decision);
        const distance = here.distance + Math.max(0, price) + headPrice * loss;
        if (distance < (best?.distance ?? Infinity)) best = { distance, loss: here.loss + loss, link, option };
      }
      if (!best || best === known) continue;
      arrivals.set(next, best);
      if (!known) open.push(next);
    }
  }
}
