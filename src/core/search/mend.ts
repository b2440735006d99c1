import { DAYS } from "../evaluation/binding";
import { compare, pointOf, type Point } from "../evaluation/evaluator";
import type { Snapshot } from "../hydraulics/solver";
import { costOf, sameDesign } from "../problem/design";
import type { Design } from "../problem/problem";
import type { Random } from "../random";
import { changed, solve, type SearchContext, type Tools } from "./context";
import { localSearch } from "./local-search";
import { PARAMETERS } from "./parameters";
import type { Priorities } from "./plan";

/** A design that a move has spoilt, and what the mending should know of the move. */
export interface Spoilt {
  design: Design;
  /** What the move changed on purpose. The mending does not simply undo it. */
  locked?: number[];
  /** The decision at the centre of the move. */
  focus?: number;
  /** The pipes to trim, where they are not just those near what has grown. */
  untrimmed?: number[];
  /** The days alone are to judge the change, so the trim spares it. */
  isForDays?: boolean;
  /** An operator's rules, where it has any. */
  priorities?: Priorities;
}

/** A point, with a snapshot of each loading that is solved whole. */
export interface Seen extends Point {
  snapshots: Snapshot[];
}

/** Repairs and trims a design of an estimable problem. `tolerated` is the highest value that is of use. */
export function mendByEstimates(context: SearchContext, spoilt: Spoilt, from: Point, tolerated: number): Seen {
  const { design, locked, priorities } = spoilt;
  const wanted = from.breach > 0 ? Infinity : context.acceptance.mostCost(tolerated);
  const hopeless = wanted + (PARAMETERS.localSearch.hope * from.cost) / design.length;
  const found = localSearch(context, solve(context, design, from.design), { locked, priorities, hopeless, wanted });
  return { ...pointOf(found), snapshots: found.snapshots };
}

/**
 * Repairs and trims a design on the few cases that bind where it was changed, as in large-neighbourhood search (Shaw
 * 1998). The cheap tests come first: the cost, then the days, and only then every case. A point that is turned down on
 * its days is returned with its cases unchecked. One that would beat `record` is checked whatever its value.
 */
export function mendBySolves(
  tools: Tools,
  spoilt: Spoilt,
  from: Point,
  tolerated: number,
  record = from,
): Point | undefined {
  const { problemIndex, evaluator, binding, acceptance, repair, trim, random } = tools;
  const { problem, plant } = problemIndex;
  const { nearbyCases, mostRounds, mostJoining, mostBreadth, energySaved } = PARAMETERS.mend;
  const { focus, untrimmed, locked = [] } = spoilt;
  const design = spoilt.design.slice();
  const touched = untrimmed ?? changed(from.design, design);
  const near = focus === undefined ? [] : binding.around([focus], nearbyCases);
  const cases = [...new Set([...binding.around(touched, near.length ? 0 : 1), ...near])];
  const repairing = { breadth: 1 + random.below(mostBreadth), bias: priceBias(random, spoilt), locked };
  const energy = from.cost - costOf(problem, from.design);
  const leastEnergy = energy * Math.max(0, 1 - energySaved / random.next());
  if (untrimmed) trim.run(design, untrimmed, cases);

  for (let round = 0; round < mostRounds; round++) {
    if (!repair.run(design, cases, repairing) || sameDesign(design, from.design)) return undefined;
    if (cases.length) {
      const spared = spoilt.isForDays ? locked : plant;
      const suspects = suspectsOf(tools, design, from.design, round === 0, spoilt.priorities);
      trim.run(
        design,
        suspects.filter((d) => !spared.includes(d)),
        cases,
      );
    }
    const mostViolation = acceptance.mostViolation(tolerated, costOf(problem, design) + leastEnergy);
    if (mostViolation < 0 || sameDesign(design, from.design)) return undefined;
    const point = evaluator.weigh(design, mostViolation);
    const passing = { ...point, breach: from.breach };
    if (acceptance.valueOf(point) > tolerated && compare(passing, record) >= 0) return point;
    const failing = binding.failing(design, mostJoining);
    if (!failing.length) return passing;
    cases.unshift(...failing.filter((one) => !cases.includes(one)));
  }
  return undefined;
}

/** What a repair multiplies each decision's price by. Noise makes repairs of the same damage differ. */
export function priceBias(random: Random, { focus, locked, priorities }: Partial<Spoilt>): (d: number) => number {
  const { noise, mostAversion } = PARAMETERS.mend;
  const deviation = noise * random.next();
  const biases = new Map<number, number>();
  if (locked?.includes(focus!) && random.chance(0.5)) biases.set(focus!, 1 + (mostAversion - 1) * random.next());
  return (d) =>
    (biases.get(d) ?? biases.set(d, Math.exp(deviation * random.normal())).get(d)!) / (priorities?.repair(d) ?? 1);
}

/** The works that may now be larger than they need be. With `oldFirst`, what has just grown is trimmed last. */
function suspectsOf(tools: Tools, design: Design, before: Design, oldFirst: boolean, order?: Priorities): number[] {
  const { problemIndex, binding, random } = tools;
  const { governing } = binding.state;
  const hasGrown = (d: number): boolean => design[d] > before[d];
  const grown = changed(before, design).filter(hasGrown);
  const isWork = (d: number): boolean => problemIndex.isWork(design, d);
  const around = grown.flatMap((d) => problemIndex.nearest(d, PARAMETERS.mend.nearbyWorks, isWork));
  const eased = new Set(grown.map((d) => governing[d]).filter((one) => one !== DAYS));
  const related = problemIndex.works(design).filter((d) => eased.has(governing[d]));
  const all = random.shuffle([...new Set([...around, ...related])]);
  if (order) all.sort((a, b) => order.trim(b) - order.trim(a));
  return oldFirst ? [...all.filter((d) => !hasGrown(d)), ...all.filter(hasGrown)] : all;
}
