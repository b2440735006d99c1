/** Projects to put into stages, so that the sum of the stages' harm is least. Projects and stages are indices. */
export interface Staging {
  costs: number[];
  /** By project: those without which it does next to nothing. */
  needs: number[][];
  /** By stage: all that may have been spent by its end. */
  funds: number[];
  /** It should remember its answers, because it is asked the same again. */
  harm(stage: number, built: number[]): number;
  /** About how many different networks `harm` may be asked to solve. */
  allowance: number;
}

/** Each project's stage. `funds.length` stands for none. */
type Order = number[];

/** The exact method takes 3ⁿ steps for each stage. */
const MOST_EXACT = 11;
/** Beyond this many projects there are too many swaps to list. */
const MOST_SWAPPED = 100;
/** How many of the most promising moves are solved before the search gives up. */
const MOVES_TRIED = 12;
/** A smaller relative change in harm is the solver's noise. */
const NOISE = 1e-5;

const isLess = (a: number, b: number): boolean => a < b * (1 - NOISE);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function builtBy(order: Order, stage: number): number[] {
  return [...order.keys()].filter((project) => order[project] <= stage);
}

function roomAt({ costs, funds }: Staging, order: Order, stage: number): number {
  return costs.reduce((room, cost, project) => (order[project] <= stage ? room - cost : room), funds[stage]);
}

/** Whether a project can come forward to `stage` without overspending any stage on the way. */
function fits(staging: Staging, order: Order, project: number, stage: number): boolean {
  for (let s = stage; s < order[project]; s++) if (roomAt(staging, order, s) < staging.costs[project]) return false;
  return true;
}

function totalHarm(staging: Staging, order: Order): number {
  return sum(staging.funds.map((_, stage) => staging.harm(stage, builtBy(order, stage))));
}

/** Dynamic programming over sets of projects: the best way to have built each set by each of the `open` stages. */
function exactOrder(staging: Staging, open: number): Order {
  const { costs, funds } = staging;
  const sets = Array.from({ length: 2 ** costs.length }, (_, set) => [...costs.keys()].filter((p) => set & (1 << p)));
  let best = sets.map((_, set) => (set ? Infinity : 0));
  const cameFrom: number[][] = [];
  for (let stage = 0; stage < open; stage++) {
    const earlier = best;
    const from = (cameFrom[stage] = sets.map(() => 0));
    best = sets.map((built, set) => {
      if (set && sum(built.map((project) => costs[project])) > funds[stage]) return Infinity;
      // The subsets of `set`, smallest first, so that a tie goes to building less.
      for (let subset = 0; subset !== set;) {
        subset = (subset - set) & set;
        if (isLess(earlier[subset], earlier[from[set]])) from[set] = subset;
      }
      return earlier[from[set]] + staging.harm(stage, built);
    });
  }
  const order = costs.map(() => open);
  let set = best.reduce((least, harm, at) => (isLess(harm, best[least]) ? at : least), 0);
  for (let stage = open - 1; stage >= 0; set = cameFrom[stage--][set]) for (const p of sets[set]) order[p] = stage;
  return order;
}

/** Takes the most good for the money first. A stale ratio is solved again only when it leads (Minoux's lazy greedy). */
function greedyOrder(staging: Staging, open: number): Order {
  const { costs, needs } = staging;
  const order = costs.map(() => open);
  const ratios = costs.map(() => Infinity);
  const bundleOf = (project: number): number[] => [project, ...needs[project].filter((p) => order[p] === open)];
  const costOf = (project: number): number => sum(bundleOf(project).map((p) => costs[p]));
  for (let stage = 0; stage < open; stage++) {
    for (const fresh = new Set<number>(); ;) {
      const [room, built] = [roomAt(staging, order, stage), builtBy(order, stage)];
      const hopeful = [...order.keys()].filter(
        (p) => order[p] === open && costOf(p) <= room && (ratios[p] > 0 || !fresh.has(p)),
      );
      if (!hopeful.length) break;
      const leader = hopeful.reduce((a, b) => (ratios[b] > ratios[a] ? b : a));
      if (fresh.has(leader)) {
        for (const project of bundleOf(leader)) order[project] = stage;
        fresh.clear();
      } else {
        const [before, after] = [built, [...built, ...bundleOf(leader)]].map((set) => staging.harm(stage, set));
        ratios[leader] = isLess(after, before) ? (before - after) / (costOf(leader) + 1e-9) : 0;
        fresh.add(leader);
      }
    }
  }
  return order;
}

/** Orders near `order`, best first by `gains`: what each project does for each stage, as if the others stayed put. */
function promisingMoves(staging: Staging, order: Order, gains: number[][]): Order[] {
  const projects = [...order.keys()];
  const ranked = gains.map((gain) => {
    const worth = (project: number): number => gain[project] / (staging.costs[project] + 1e-9);
    return [...projects].sort((a, b) => worth(b) - worth(a));
  });
  /** Holds some projects at new stages, puts off the least worthy until it fits, and spends what is then left. */
  const moved = (held: Map<number, number>): Order[] => {
    const next = order.map((stage, project) => held.get(project) ?? stage);
    for (const [stage, best] of ranked.entries()) {
      const free = best.filter((project) => !held.has(project));
      let room = roomAt(staging, next, stage);
      for (const project of [...free].reverse()) {
        if (room >= 0 || next[project] > stage) continue;
        next[project] = stage + 1;
        room += staging.costs[project];
      }
      if (room < 0) return [];
      for (const project of free) {
        if (next[project] <= stage || gains[stage][project] <= 0 || staging.costs[project] > room) continue;
        next[project] = stage;
        room -= staging.costs[project];
      }
    }
    return [next];
  };
  const moves = gains.flatMap((_, stage) => {
    const forward = projects.filter((p) => order[p] > stage).map((p): [number, number] => [p, stage]);
    const back = projects.filter((p) => order[p] === stage).map((p): [number, number] => [p, stage + 1]);
    const swaps = order.length > MOST_SWAPPED ? [] : forward.flatMap((a) => back.map((b) => [a, b]));
    return [...[...forward, ...back].map((one) => [one]), ...swaps].flatMap((held) => moved(new Map(held)));
  });
  const promise = (one: Order): number => sum(gains.map((gain, stage) => sum(builtBy(one, stage).map((p) => gain[p]))));
  const distinct = new Map(moves.map((move) => [move.join(), { move, promise: promise(move) }]));
  distinct.delete(order.join());
  return [...distinct.values()].sort((a, b) => b.promise - a.promise).map(({ move }) => move);
}

/** Local search by moves and swaps between stages, while the allowance lasts. */
function improved(staging: Staging, start: Order, open: number): Order {
  let order = start;
  for (let left = staging.allowance; (left -= open * (order.length + MOVES_TRIED)) >= 0;) {
    const gains = Array.from({ length: open }, (_, stage) => {
      const built = builtBy(order, stage);
      const now = staging.harm(stage, built);
      return order.map((at, project) =>
        at > stage
          ? now - staging.harm(stage, [...built, project])
          : staging.harm(
              stage,
              built.filter((other) => other !== project),
            ) - now,
      );
    });
    const best = promisingMoves(staging, order, gains)
      .slice(0, MOVES_TRIED)
      .reduce((a, b) => (isLess(totalHarm(staging, b), totalHarm(staging, a)) ? b : a), order);
    if (best === order) break;
    order = best;
  }
  return order;
}

/** Money that nothing better wants goes to any project that does no harm, and has what it needs. */
function filled(staging: Staging, start: Order, open: number): Order {
  let order = start;
  for (let stage = 0; stage < open; stage++) {
    for (const project of order.keys()) {
      if (order[project] <= stage || staging.needs[project].some((needed) => order[needed] > stage)) continue;
      const sooner = order.map((at, other) => (other === project ? stage : at));
      if (fits(staging, order, project, stage) && !isLess(totalHarm(staging, order), totalHarm(staging, sooner))) {
        order = sooner;
      }
    }
  }
  return order;
}

/**
 * Each project's stage, or null. With few projects it is the best there is. The first stage that can afford the whole
 * design completes it.
 */
export function orderProjects(staging: Staging): (number | null)[] {
  const { costs, funds, allowance } = staging;
  const completing = funds.findIndex((fund) => fund >= sum(costs));
  const open = completing < 0 ? funds.length : completing;
  const isSmall = costs.length <= MOST_EXACT && 2 ** costs.length <= allowance;
  const order = isSmall ? exactOrder(staging, open) : improved(staging, greedyOrder(staging, open), open);
  return filled(staging, order, open).map((stage) => (stage < funds.length ? stage : null));
}
