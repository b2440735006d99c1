import type { Mutation } from "../../operators/mutation";
import { sameDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import { anyScale, stepBy, type SearchContext } from "../context";
import { uniformCrossover } from "../crossover";
import { graft } from "../moves/places";
import { memberNear, pickMember } from "./members";

/** Moves that need no sensitivities. Each returns a child of the front's member at an index. */
export type Variation = (context: SearchContext, index: number) => Design | undefined;

export function byOperator(mutate: Mutation): Variation {
  return ({ archive, random, problemIndex }, index) => {
    // An operator solves the parent again, and traces its flows.
    problemIndex.work += 30 * (problemIndex.cheapest.length + problemIndex.graph.nodeCount);
    return mutate(archive.members[index].design, random);
  };
}

export const crossover: Variation = (context, index) => {
  const [own, other] = [context.archive.members[index].design, memberNear(context, index).design];
  // Works that serve a case are of use only together, so with cases they are not mixed pipe by pipe.
  const mixes = !context.evaluator.cases.length && context.random.chance(0.5);
  return mixes ? uniformCrossover(own, other, context.random) : graft(context, own, other);
};

/** Repeats, on one member, some of what sets two others apart. */
export const differential: Variation = (context, index) => {
  const { archive, random } = context;
  const anchor = random.chance(0.5) ? index : pickMember(context);
  const [plus, minus] = [memberNear(context, anchor).design, memberNear(context, anchor).design];
  const child = archive.members[index].design.slice();
  const rate = random.chance(0.5) ? 1 : random.next();
  for (let d = 0; d < child.length; d++)
    if (plus[d] !== minus[d] && random.chance(rate)) stepBy(context, child, d, plus[d] - minus[d]);
  return child;
};

/** Moves a run of connected pipes of one size together, which keeps their nodes uniform; and perhaps one other pipe. */
export const stretch: Variation = (context, index) => {
  const { problemIndex, archive, random } = context;
  const { design } = archive.members[index];
  const child = design.slice();
  for (let runs = anyScale(random, 3); runs > 0; runs--) {
    const origin = random.below(design.length);
    const sizes =
      (random.chance(0.5) ? 1 : -1) *
      (random.chance(0.8) ? 1 : anyScale(random, problemIndex.problem.decisions[origin].options.length));
    let left = anyScale(random, 8);
    problemIndex.graph.spread(problemIndex.problem.decisions[origin].anchor, (link) => {
      const d = problemIndex.losses.decisionOf[link];
      if (left === 0 || d < 0 || design[d] !== design[origin] || child[d] !== design[d]) return false;
      stepBy(context, child, d, sizes);
      return --left > 0;
    });
  }
  return child;
};

/** Scores up to `count` children that differ from their parents. */
export function vary(context: SearchContext, variation: Variation, count: number): void {
  for (let tries = 0, made = 0; made < count && tries < 2 * count; tries++) {
    const index = pickMember(context);
    const [design, parent] = [variation(context, index), context.archive.members[index].design];
    context.problemIndex.work += 300 + 4 * parent.length;
    if (!design || sameDesign(design, parent)) continue;
    context.evaluator.score(design, parent);
    made++;
  }
}
