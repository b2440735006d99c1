import { reserveLevel } from "../../limits/tanks";
import { isWork } from "../../problem/cost";
import { feasibleEnd } from "../../problem/objectives";
import type { Design } from "../../problem/problem";
import { Plan } from "../sensitivity/plan";
import type { Zone } from "../sensitivity/zones";
import { anyScale, stepBy, type SearchContext, type Solved } from "./move";
import { region } from "./regions";

/** A small change to a solved design; undefined where there is none to make. */
type Move = (context: SearchContext, from: Solved) => Design | undefined;

/** The share of moves that go to a zone that breaks a limit, while there is one. */
const FOCUS = 0.6;
/** m/s. A main that is laid to save energy is sized for a velocity around this. */
const ECONOMIC_VELOCITY = 0.7;

function pipesWithWork({ problemIndex: { problem, cheapest } }: SearchContext, design: Design): number[] {
  return [...design.keys()].filter((d) => problem.decisions[d].links.length && design[d] !== cheapest[d]);
}

/** The zone of a tank or junction that breaks a limit, if there is one. Each such zone is as likely as the next. */
function troubledZone({ problemIndex: { problem, zones }, random }: SearchContext, from: Solved): Zone | undefined {
  const troubled = new Set<Zone>();
  from.snapshots.forEach(({ margin, lowestHead, finalHead }, i) => {
    const { tankReserve, tanksRecover } = problem.loadings[i];
    problem.network.nodes.forEach(({ tank, elevation }, node) => {
      const low = tank && lowestHead && lowestHead[node] - elevation < reserveLevel(tank, tankReserve);
      const drained = tank && finalHead && tanksRecover && finalHead[node] - elevation < tank.initialLevel;
      if (low || drained || (margin && margin[node] < 0)) troubled.add(zones[node]);
    });
  });
  return troubled.size && random.chance(FOCUS) ? random.pick([...troubled]) : undefined;
}

/** A zone with assets, in proportion to the power of the pumps that feed it. */
function pumpedZone({ problemIndex: { problem, zones }, random }: SearchContext, from: Solved): Zone | undefined {
  const { head, flow } = random.pick(from.snapshots);
  let chosen: Zone | undefined;
  let total = 0;
  problem.network.links.forEach(({ type, from, to }, link) => {
    const power = type === "pump" && zones[to].assets.length ? flow[link] * (head[to] - head[from]) : 0;
    if (power > 0 && random.chance(power / (total += power))) chosen = zones[to];
  });
  return chosen;
}

/** Gives another option to an asset, and sometimes to others of its zone too: the pumps of a station must agree. */
const asset: Move = (context, from) => {
  const { problemIndex, random } = context;
  const { problem, zones } = problemIndex;
  const all = [...new Set(zones)].flatMap((zone) => zone.assets.map(() => zone));
  if (!all.length) return undefined;
  const troubled = troubledZone(context, from);
  let { assets } = troubled?.assets.length
    ? troubled
    : (random.chance(0.5) && pumpedZone(context, from)) || random.pick(all);
  // A better pump saves nothing until its levels make it the one that runs.
  if (random.chance(0.3)) {
    const { anchor } = problem.decisions[random.pick(assets)];
    assets = assets.filter((d) => problem.decisions[d].anchor === anchor);
  }
  const design = from.design.slice();
  for (let left = anyScale(random, Math.min(3, assets.length)); left > 0; left--) {
    const d = random.pick(assets);
    const { options } = problem.decisions[d];
    const draw = random.next();
    if (draw < 0.15 && design[d] > 0) design[d] = 0;
    else if (draw < 0.4) stepBy(context, design, d, (random.chance(0.5) ? 1 : -1) * anyScale(random, 2));
    else design[d] = random.below(options.length);
    // Like pumps of a station often want the same option, or one another's.
    const sibling = random.pick(assets);
    if (problem.decisions[sibling].options[design[d]]?.choice !== options[design[d]].choice) continue;
    const copies = random.chance(0.15);
    if (copies) design[sibling] = design[d];
    else if (random.chance(0.15) && design[sibling] < options.length)
      [design[d], design[sibling]] = [design[sibling], design[d]];
  }
  return design;
};

/** Repairs, trims or exchanges pipes on the sensitivities of the tightest step. */
const plan: Move = ({ neighbourhood, random }, from) => {
  neighbourhood.centreOn(from.design, from.snapshots);
  // Noise in the prices keeps a rejected plan from being made again.
  const prices = neighbourhood.cost.slice(0, neighbourhood.count).map((cost) => cost * Math.exp(0.5 * random.normal()));
  const changes = new Plan(neighbourhood, prices, { mostChanged: anyScale(random, 6) });
  if (changes.repair() && !changes.design) for (let i = 0; i < 8 && !changes.exchange(random); i++);
  return changes.design;
};

/** Takes the work off a pipe, or makes it smaller. */
const trim: Move = (context, from) => {
  const paid = pipesWithWork(context, from.design);
  if (!paid.length) return undefined;
  const design = from.design.slice();
  const d = context.random.pick(paid);
  if (context.random.chance(0.5)) design[d] = context.problemIndex.cheapest[d];
  else stepBy(context, design, d, -anyScale(context.random, 3));
  return design;
};

/** Moves work to a pipe nearby, or adds the same work there. */
const shift: Move = (context, from) => {
  const { problemIndex, random } = context;
  const { problem, losses, cheapest } = problemIndex;
  const paid = pipesWithWork(context, from.design);
  if (!paid.length) return undefined;
  const design = from.design.slice();
  const d = random.pick(paid);
  const nearby = [...region(context, problem.decisions[d].anchor, 1 + anyScale(random, 12))];
  const other = losses.decisionOf[random.pick(nearby)];
  if (other !== d && random.chance(0.75)) design[d] = cheapest[d];
  stepBy(context, design, other, from.design[d] - design[other] + Math.round(random.normal()));
  return design;
};

/** Enlarges a pipe, more often one in which friction takes much power for what the work would cost. */
const relieve: Move = (context, from) => {
  const { problem, graph, losses } = context.problemIndex;
  const { random } = context;
  const { head, flow } = random.pick(from.snapshots);
  let [chosen, most] = [-1, 0];
  for (const d of troubledZone(context, from)?.pipes ?? problem.decisions.keys()) {
    const { links, options } = problem.decisions[d];
    const next = options[from.design[d] + 1];
    if (!links.length || !next) continue;
    let power = 0;
    for (const link of links) power += Math.abs(flow[link] * (head[graph.from[link]] - head[graph.to[link]]));
    // The greatest of weight over an exponential draw is a draw in proportion to weight.
    const draw = power / (next.cost + 1) / -Math.log(1 - random.next());
    if (draw > most) [chosen, most] = [d, draw];
  }
  const design = from.design.slice();
  // A route that is not built carries nothing, so it gets its turn by chance.
  if (chosen < 0 || random.chance(0.15)) chosen = random.below(design.length);
  const { anchor, options, links } = problem.decisions[chosen];
  if (!links.length) return undefined;
  const velocity = ECONOMIC_VELOCITY * Math.exp(0.6 * random.normal());
  const isTooFast = (option: number): boolean =>
    Math.abs(flow[anchor]) * losses.velocityPerFlow(anchor, option) > velocity;
  while (
    design[chosen] < options.length - 1 &&
    (design[chosen] === from.design[chosen] || !isWork(options[design[chosen]]) || isTooFast(design[chosen]))
  ) {
    design[chosen]++;
  }
  return design;
};

/**
 * Builds a pipe that was left out, mostly in place of one that was built, and resets the assets at its ends. A district
 * may be fed with less lift from another side, but no one of these steps pays alone.
 */
const reroute: Move = ({ problemIndex: { problem, graph }, random }, from) => {
  const { decisions } = problem;
  const omitted = decisions.map(({ options }) => options.findIndex(({ action }) => action === "omit"));
  const optional = [...decisions.keys()].filter((d) => omitted[d] >= 0 && decisions[d].options.length > 1);
  const unbuilt = optional.filter((d) => from.design[d] === omitted[d]);
  const built = optional.filter((d) => from.design[d] !== omitted[d]);
  if (!unbuilt.length) return undefined;
  const design = from.design.slice();
  const chosen = random.pick(unbuilt);
  const { options, links } = decisions[chosen];
  design[chosen] = (omitted[chosen] + anyScale(random, options.length - 1)) % options.length;
  if (built.length && random.chance(0.8)) {
    const given = random.pick(built);
    design[given] = omitted[given];
  }
  const touching = new Set(
    links.flatMap((link) => [...graph.linksAt(graph.from[link]), ...graph.linksAt(graph.to[link])]),
  );
  decisions.forEach(({ kind, anchor, options }, d) => {
    if (kind === "assets" && touching.has(anchor)) design[d] = random.below(options.length);
  });
  return design;
};

/** Takes a zone's pipes, its assets, or both from the best design known. It joins what the islands find in different zones. */
const graft: Move = ({ archive, objective, problemIndex, random }, from) => {
  const leader = feasibleEnd(archive.members, objective)?.design;
  const differs = (d: number): boolean => leader !== undefined && leader[d] !== from.design[d];
  const parts = [...new Set(problemIndex.zones)]
    .flatMap(({ assets, pipes }) => [assets, pipes, [...assets, ...pipes]])
    .filter((part) => part.some(differs));
  if (!parts.length) return undefined;
  const design = from.design.slice();
  for (const d of random.pick(parts)) design[d] = leader![d];
  return design;
};

export const ANNEALING_MOVES = { asset, plan, trim, shift, relieve, reroute, graft };
export type AnnealingMove = keyof typeof ANNEALING_MOVES;

/** How often each is tried. Credit would mislead here: it would go to the moves that undo an uphill step. */
const WEIGHTS: Record<AnnealingMove, number> = {
  asset: 72,
  plan: 12,
  trim: 14,
  shift: 10,
  relieve: 10,
  reroute: 3,
  graft: 2,
};
const MIX = Object.entries(WEIGHTS).flatMap(([move, weight]) =>
  Array<AnnealingMove>(weight).fill(move as AnnealingMove),
);

export function anyAnnealingMove({ random }: SearchContext): AnnealingMove {
  return random.pick(MIX);
}
