import type { Problem } from "../problem/problem";
import { Causes } from "./causes";
import { followLoading, type Variant } from "./follow-loading";
import { named } from "../format/wording";

/** Each takes a walk of its pressure zone. */
const MOST_EXAMINED = 200;

/**
 * Of these junctions, those that stand too high for what feeds them, each with a clause that says so. An extended
 * period has none, since there pipes can change the level of a tank.
 */
export function tooHighIn(problem: Problem, variant: Variant, loading: number, ids: string[]): Map<string, string> {
  const { extended, cases, minPressure } = problem.loadings[loading];
  if (extended || cases || !ids.length) return new Map();
  const causes = new Causes(problem);
  const [found] = followLoading(variant, { loading }, ({ readings }) => {
    const snapshot = readings.snapshot();
    return ids.slice(0, MOST_EXAMINED).flatMap((id): [string, string][] => {
      const node = problem.network.nodes.findIndex((one) => one.id === id);
      const cause = causes.tooHigh(node, minPressure[node], snapshot);
      return cause ? [[id, cause]] : [];
    });
  });
  return new Map(found);
}

export function tooHighText([[id, cause], ...others]: [id: string, cause: string][]): string {
  const rest = others.map(([other]) => other);
  return `No pipe can help node ${id}, which ${cause}.${rest.length ? ` Nor can any help ${named("node", rest)}.` : ""}`;
}
