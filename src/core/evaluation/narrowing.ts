import { InputError } from "../issues";
import { DECISION_KINDS } from "../problem/decisions/kinds";
import { costOf, dearestDesign, nearestDesign } from "../problem/design";
import type { Design, Problem } from "../problem/problem";
import type { Selection } from "../problem/schema";

/** What a run must keep of a design. */
export interface Narrowing {
  from: Selection;
  /** IDs of pipes and names of assets. */
  lock: string[];
  fewestChanges: boolean;
}

/** How a narrowed problem differs from the whole one. Plain data, by decision. */
export interface Narrowed {
  /** The option of the design that is kept to, numbered as in the whole problem. */
  from: number[];
  locked: boolean[];
  /** What any other option is made dearer by. */
  surcharges: number[];
}

/** No one is thought to pay more than this for energy, in any currency. */
const MOST_ENERGY_COST = 1e10;

/** Refuses a lock that names no decision. */
export function narrowedBy(problem: Problem, { from, lock, fewestChanges }: Narrowing): Narrowed {
  const names = problem.decisions.map((decision) => DECISION_KINDS[decision.kind].names(problem, decision));
  const [decided, wanted] = [new Set(names.flat()), new Set(lock)];
  const unknown = lock.filter((name) => !decided.has(name));
  if (unknown.length) {
    const message = `The problem has no decision for ${unknown.map((name) => `"${name}"`).join(", ")}. Give the ID of a pipe in a group, or the name of an asset.`;
    throw InputError.of("unknown-lock", message, { place: "lock" });
  }
  // One change then outweighs any difference in true cost, and true cost only decides between as many changes.
  const range = costOf(problem, dearestDesign(problem)) + 1 + (problem.energy ? MOST_ENERGY_COST : 0);
  return {
    from: [...nearestDesign(problem, from)],
    locked: names.map((own) => own.some((name) => wanted.has(name))),
    surcharges: names.map(({ length }) => (fewestChanges ? length * range : 0)),
  };
}

/** A problem in which a locked decision has one option, and a change has a price. Every search then keeps to them. */
export function narrow(problem: Problem, { from, locked, surcharges }: Narrowed): Problem {
  const decisions = problem.decisions.map((decision, d) => {
    const priced = decision.options.map((option, i) => ({
      ...option,
      cost: option.cost + (i === from[d] ? 0 : surcharges[d]),
    }));
    return { ...decision, options: locked[d] ? [priced[from[d]]] : priced };
  });
  return { ...problem, decisions };
}

/** A design of the narrowed problem, as one of the whole problem. */
export function widen({ from, locked }: Narrowed, design: Design): Design {
  return design.map((option, d) => (locked[d] ? from[d] : option));
}

export function surchargeOn({ from, locked, surcharges }: Narrowed, design: Design): number {
  return design.reduce((sum, option, d) => sum + (locked[d] || option === from[d] ? 0 : surcharges[d]), 0);
}
