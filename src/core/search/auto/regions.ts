import { sameDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import { anyScale, type SearchContext } from "./move";

/** The links around one, up to `size` of them that are decided. */
export function region({ problemIndex }: SearchContext, origin: number, size: number): Set<number> {
  const links = new Set<number>();
  problemIndex.graph.spread(origin, (link) => {
    if (links.size < size && problemIndex.losses.decisionOf[link] >= 0) links.add(link);
    return links.size < size;
  });
  problemIndex.work += 60 * links.size;
  return links;
}

function anyDecidedLink({ problemIndex, random }: SearchContext): number {
  const { links, anchor } = random.pick(problemIndex.problem.decisions);
  return links.length ? random.pick(links) : anchor;
}

/** From a few links up to two thirds of those decided. */
export function anyRegion(context: SearchContext, origin = anyDecidedLink(context)): Set<number> {
  return region(context, origin, 4 * anyScale(context.random, context.problemIndex.problem.decisions.length / 6 + 1));
}

/** Takes one region from another design. */
export function graft(context: SearchContext, into: Design, donor: Design): Design | undefined {
  const { problemIndex, random } = context;
  const differing: number[] = [];
  for (let d = 0; d < into.length; d++) if (into[d] !== donor[d]) differing.push(d);
  if (differing.length < 2) return undefined;
  const design = into.slice();
  const origin = problemIndex.problem.decisions[random.pick(differing)].anchor;
  for (const link of anyRegion(context, origin)) {
    design[problemIndex.losses.decisionOf[link]] = donor[problemIndex.losses.decisionOf[link]];
  }
  return sameDesign(design, donor) ? undefined : design;
}
