import { markRaw } from "vue";
import { sameLayout } from "../../../core/compare/cautions";
import { hasRoutes, outlineWithRoutes } from "../../../core/problem/decisions/routes/outline";
import type { DesignResults, HydraulicResults } from "../../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../../core/network/network";
import type { ProblemFile } from "../../../core/problem/schema";
import { indexOf } from "../../map/element-index";

/** One network with the routes of all the runs. Undefined unless they are of one network, and agree on each route's ends. */
export function networkOfAll(runs: { file: ProblemFile; outline: NetworkOutline }[]): NetworkOutline | undefined {
  const [{ outline }] = runs;
  if (!runs.some(({ file }) => hasRoutes(file)) || !runs.every((run) => sameLayout(run.outline, outline)))
    return undefined;
  const ends = new Map<string, string>();
  let all = outline;
  for (const { file } of runs) {
    const { nodes, links } = indexOf(all);
    for (const { id, from, to } of file.newPipes ?? []) {
      const own = JSON.stringify([from, to].sort());
      if ((ends.get(id) ?? own) !== own) return undefined;
      ends.set(id, own);
    }
    const [newNodes, newPipes] = [
      file.newNodes?.filter(({ id }) => !nodes.has(id)),
      file.newPipes?.filter(({ id }) => !links.has(id)),
    ];
    all = outlineWithRoutes(all, { ...file, newNodes, newPipes });
  }
  return markRaw(all);
}

/** Figures over the nodes or links of one network, in the order of another that has them all and more. */
function moved(
  values: Float64Array,
  kind: "nodes" | "links",
  [own, all]: NetworkOutline[],
  elsewhere = NaN,
): Float64Array {
  return Float64Array.from(
    all[kind] as { id: string }[],
    ({ id }) => values[indexOf(own)[kind].get(id) ?? -1] ?? elsewhere,
  );
}

/** All that a comparison shows of a design's results. The routes of other runs are unbuilt in it. */
export function movedResults(results: DesignResults, networks: NetworkOutline[]): DesignResults {
  const byNode = (values: Float64Array): Float64Array => moved(values, "nodes", networks);
  const byLink = (values: Float64Array): Float64Array => moved(values, "links", networks, 0);
  const step = (at: HydraulicResults): HydraulicResults => ({
    ...{ time: at.time, head: byNode(at.head), pressure: byNode(at.pressure), demand: byNode(at.demand) },
    ...{ deficit: byNode(at.deficit), flow: byLink(at.flow), velocity: byLink(at.velocity) },
    headloss: byLink(at.headloss),
  });
  return {
    design: results.design,
    diameter: byLink(results.diameter),
    duplicateDiameter: byLink(results.duplicateDiameter),
    loadings: results.loadings.map(({ name, converged, times, ...own }) => ({
      ...{ name, converged, times, at: step(own.at), violations: {}, warnings: {}, margin: byNode(own.margin) },
      ...{ lowestPressure: byNode(own.lowestPressure), highestPressure: byNode(own.highestPressure) },
      highestVelocity: byLink(own.highestVelocity),
    })),
  };
}
