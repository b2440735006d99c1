import type { Point } from "../../evaluation/evaluator";
import { frictionForPrice } from "../../evaluation/shortfall";
import { isWork } from "../../problem/cost";
import { anyScale, stepBy, type SearchContext, type Tools } from "../context";
import type { Seen, Spoilt } from "../mend";
import { PARAMETERS } from "../parameters";
import { Plan, type Priorities } from "../plan";
import type { Choice } from "../rules";
import { drawByWeight } from "../select";
import { troubledZone } from "./places";

/** Repairs, trims or exchanges pipes on the sensitivities of each day's tightest step. */
export function plan(context: SearchContext, from: Seen, _: Choice, priorities?: Priorities): Spoilt | undefined {
  const { random } = context;
  const neighbourhood = context.ofDays.centreOn(from.design, from.snapshots);
  // Noise in the prices keeps a rejected plan from being made again.
  const prices = neighbourhood.cost.slice(0, neighbourhood.count).map((cost) => cost * Math.exp(0.5 * random.normal()));
  const changes = new Plan(neighbourhood, prices, { mostChanged: anyScale(random, 6), priorities });
  if (changes.repair() && !changes.design) for (let i = 0; i < 8 && !changes.exchange(random); i++);
  return changes.design && { design: changes.design };
}

/** Moves work to a pipe nearby, or adds the same work there. */
export function shift(tools: Tools, from: Point, { centre }: Choice): Spoilt | undefined {
  const { problemIndex, random } = tools;
  if (!problemIndex.isWork(from.design, centre)) return undefined;
  const design = from.design.slice();
  const other = random.pick(problemIndex.nearest(centre, 1 + anyScale(random, 12)));
  if (other !== centre && random.chance(PARAMETERS.moves.vacate)) design[centre] = problemIndex.cheapest[centre];
  stepBy(tools, design, other, from.design[centre] - design[other] + Math.round(random.normal()));
  return { design, focus: centre };
}

/** Enlarges a main, more often one in which friction takes much power for what the work would cost. */
export function relieve(tools: Tools, from: Seen): Spoilt | undefined {
  const { problemIndex, random } = tools;
  const { problem, losses } = problemIndex;
  const { blind, economicVelocity } = PARAMETERS.moves;
  const snapshot = random.pick(from.snapshots);
  const design = from.design.slice();
  const pipes = troubledZone(tools, from)?.pipes ?? design.keys();
  const worst = drawByWeight(pipes, (d) => frictionForPrice(problemIndex, snapshot, design, d), random);
  // A route that is not built carries nothing, so it gets its turn by chance.
  const d = worst === undefined || random.chance(blind) ? random.below(design.length) : worst;
  const { anchor, options, links } = problem.decisions[d];
  if (!links.length) return undefined;
  const velocity = economicVelocity * Math.exp(0.6 * random.normal());
  const isEnough = (option: number): boolean =>
    isWork(options[option]) && Math.abs(snapshot.flow[anchor]) * losses.velocityPerFlow(anchor, option) <= velocity;
  while (design[d] < options.length - 1 && !isEnough(++design[d]));
  return { design, focus: d };
}

/**
 * Builds a route that was left out, mostly in place of one that was built, and resets the assets at its ends. A district
 * may be fed with less lift from another side, but no one of these steps pays alone.
 */
export function swap({ problemIndex, random }: Tools, from: Point): Spoilt | undefined {
  const { problem, graph, plant, routes } = problemIndex;
  const { decisions } = problem;
  const omitted = (d: number): number => decisions[d].options.findIndex(({ action }) => action === "omit");
  const unbuilt = routes.filter((d) => from.design[d] === omitted(d));
  const built = routes.filter((d) => from.design[d] !== omitted(d));
  if (!unbuilt.length) return undefined;
  const design = from.design.slice();
  const chosen = random.pick(unbuilt);
  const { options, links } = decisions[chosen];
  design[chosen] = (omitted(chosen) + anyScale(random, options.length - 1)) % options.length;
  if (built.length && random.chance(PARAMETERS.moves.replaceRoute)) {
    const replaced = random.pick(built);
    design[replaced] = omitted(replaced);
  }
  const touching = links.flatMap((link) => [...graph.linksAt(graph.from[link]), ...graph.linksAt(graph.to[link])]);
  for (const d of plant)
    if (touching.includes(decisions[d].anchor)) design[d] = random.below(decisions[d].options.length);
  return { design, focus: chosen };
}
