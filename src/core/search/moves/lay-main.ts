import type { Point } from "../../evaluation/evaluator";
import type { ProblemIndex } from "../../evaluation/sensitivity/problem-index";
import { LINK_CLOSED, type Snapshot } from "../../hydraulics/solver";
import { costOf } from "../../problem/design";
import type { Design } from "../../problem/problem";
import type { Tools } from "../context";
import { priceBias, type Spoilt } from "../mend";
import { PARAMETERS } from "../parameters";
import type { Choice } from "../rules";
import { shake } from "./shake";

interface RouteRequest {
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
function layRoute(index: ProblemIndex, design: Design, snapshot: Snapshot, request: RouteRequest): void {
  const { graph, losses, costs } = index;
  const { decisionOf } = losses;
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
      for (let option = now; option < (decision < 0 ? 1 : costs[decision].length); option++) {
        const loss = losses.loss(link, option, flow);
        const price = option === now ? 0 : (costs[decision][option] - costs[decision][now]) * bias(decision);
        const distance = here.distance + Math.max(0, price) + headPrice * loss;
        if (distance < (best?.distance ?? Infinity)) best = { distance, loss: here.loss + loss, link, option };
      }
      if (!best || best === known) continue;
      arrivals.set(next, best);
      if (!known) open.push(next);
    }
  }
}

/** Cuts back the works around a place, and lays one new main to the junction that then falls shortest. */
export function layMain(tools: Tools, from: Point, choice: Choice): Spoilt {
  const { problemIndex, evaluator, binding, random } = tools;
  const { problem, graph } = problemIndex;
  const spoilt = shake(tools, from, { ...choice, move: choice.move === "shrink" ? "shrink" : "remove" });
  const { design, locked = [] } = spoilt;
  const saved = costOf(problem, from.design) - costOf(problem, design);
  // A removal that splits a site may save nothing, and Dijkstra's method never ends where a step has a negative price.
  if (saved <= 0) return spoilt;
  const cases = [...binding.around(locked, 0), ...binding.around([choice.centre], PARAMETERS.mend.nearbyCases)];
  const one = binding.firstFailing(design, cases);
  if (one < 0) return spoilt;
  const loading = evaluator.loadingOf(one);
  const { judge, current } = loading;
  const place = judge.placeOf(judge.worst);
  if (place?.limit !== "minPressure") return spoilt;
  const node = place.index;
  const snapshot = loading.snapshot();
  const head = snapshot.head[node] - judge.slacks[node];
  const nearby = graph.linksAt(node).reduce((most, link) => Math.max(most, Math.abs(snapshot.flow[link])), 0);
  const flow = (current.hydrant?.flow ?? 3 * nearby) * (0.4 + 0.6 * random.next());
  const headPrice = (saved / PARAMETERS.moves.headForSaving) * Math.exp(random.normal());
  if (flow > 0)
    layRoute(problemIndex, design, snapshot, { node, head, flow, headPrice, bias: priceBias(random, spoilt) });
  return spoilt;
}
