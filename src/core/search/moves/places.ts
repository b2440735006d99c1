import type { Point } from "../../evaluation/evaluator";
import type { Zone } from "../../evaluation/sensitivity/zones";
import { sameDesign } from "../../problem/design";
import type { Design } from "../../problem/problem";
import { anyScale, changed, type Tools } from "../context";
import { PARAMETERS } from "../parameters";

/** The links around one, up to `size` of them that are decided. */
export function region({ problemIndex }: Tools, origin: number, size: number): Set<number> {
  const links = new Set<number>();
  problemIndex.graph.spread(origin, (link) => {
    if (links.size < size && problemIndex.losses.decisionOf[link] >= 0) links.add(link);
    return links.size < size;
  });
  problemIndex.work += 60 * links.size;
  return links;
}

/** From a few links up to two thirds of those decided. */
export function anyRegion(tools: Tools, origin?: number): Set<number> {
  const { decisions } = tools.problemIndex.problem;
  const size = 4 * anyScale(tools.random, decisions.length / 6 + 1);
  return region(tools, origin ?? tools.random.pick(decisions).anchor, size);
}

/** The decisions on which two designs differ, in districts: those within `reach` links of each other go together. */
export function districtsOf({ problemIndex }: Tools, a: Design, b: Design, reach: number): number[][] {
  const { graph, losses, problem } = problemIndex;
  const left = new Set(changed(a, b));
  const districts: number[][] = [];
  for (const first of left) {
    const district = [first];
    left.delete(first);
    for (const decision of district) {
      let ring = new Set(problem.decisions[decision].links);
      for (let step = 0; step < reach; step++) {
        ring = new Set(
          [...ring].flatMap((link) => [...graph.linksAt(graph.from[link]), ...graph.linksAt(graph.to[link])]),
        );
      }
      for (const link of ring) if (left.delete(losses.decisionOf[link])) district.push(losses.decisionOf[link]);
    }
    districts.push(district);
  }
  return districts;
}

export function withPartOf(into: Design, donor: Design, part: Iterable<number>): Design {
  const design = into.slice();
  for (const d of part) design[d] = donor[d];
  return design;
}

/**
 * Takes one part of another design. Where there is plant, that may be a zone's plant, its pipes or both, since they must
 * suit each other. With cases it is a district, and otherwise a region.
 */
export function graft(tools: Tools, into: Design, donor: Design): Design | undefined {
  const { problemIndex, evaluator, random } = tools;
  const { problem, losses, zones, plant } = problemIndex;
  const differing = changed(into, donor);
  if (differing.length < 2) return undefined;
  let parts: number[][];
  if (evaluator.cases.length && (!plant.length || random.chance(0.5))) parts = districtsOf(tools, into, donor, 1);
  else if (plant.length)
    parts = [...new Set(zones)].flatMap(({ assets, pipes }) => [assets, pipes, [...assets, ...pipes]]);
  else {
    const links = anyRegion(tools, problem.decisions[random.pick(differing)].anchor);
    parts = [[...links].map((link) => losses.decisionOf[link])];
  }
  const design = withPartOf(
    into,
    donor,
    random.pick(parts.filter((part) => part.some((d) => into[d] !== donor[d]))) ?? [],
  );
  return sameDesign(design, donor) ? undefined : design;
}

/** The zone of a place where the days break a limit. Each such zone is as likely as the next, and often none is given. */
export function troubledZone({ problemIndex, random }: Tools, { troubled }: Point): Zone | undefined {
  if (!troubled.length || !random.chance(PARAMETERS.moves.focus)) return undefined;
  return random.pick([...new Set(troubled.map((node) => problemIndex.zones[node]))]);
}
