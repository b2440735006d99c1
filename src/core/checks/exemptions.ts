import type { DesignResults } from "../hydraulics/design-results";
import type { Problem } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";
import { counted, listed, supplyText } from "../format/wording";

/** The IDs that a problem exempts from its limits in any loading. */
export function exemptIds({ limits, loadings = [{}] }: ProblemFile): string[] {
  return [...new Set(loadings.flatMap((loading) => loading.limits?.exempt ?? limits.exempt ?? []))];
}

/** Each exempt junction with its lowest pressure, in metres, in the loadings that exempt it. The lowest comes first. */
export function exemptJunctions(
  { network, loadings }: Problem,
  results: DesignResults,
): { id: string; pressure: number }[] {
  const found = network.nodes.flatMap(({ id, type }, node) => {
    const pressures = loadings.flatMap(({ checked }, at) =>
      checked[node] ? [] : results.loadings[at].lowestPressure[node],
    );
    // A junction that every case cuts off has no pressure at all.
    return type === "junction" && pressures.length
      ? { id, pressure: Math.min(...pressures.map((p) => (Number.isNaN(p) ? -Infinity : p))) }
      : [];
  });
  return found.sort((a, b) => a.pressure - b.pressure || 0);
}

/** What must stand beside "meets every limit": where the limits were not applied. Empty if they were everywhere. */
export function exemptionsText(problem: Problem, results: DesignResults, most?: number): string {
  const exempt = exemptJunctions(problem, results).map(
    ({ id, pressure }) => `${id} (${supplyText(pressure, problem.units)})`,
  );
  return [
    exempt.length > 0 &&
      `${counted(exempt.length, "junction")} ${exempt.length > 1 ? "are" : "is"} exempt from the limits: ${listed(exempt, most)}.`,
    problem.loadings.some(({ demandNodesOnly }) => demandNodesOnly) && "Junctions that draw no water are not checked.",
  ]
    .filter(Boolean)
    .join(" ");
}
