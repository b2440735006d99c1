import { brokenLimits } from "../../core/analysis/faults";
import type { DesignResults } from "../../core/hydraulics/design-results";
import { LIMITS } from "../../core/limits/limits";
import type { Problem } from "../../core/problem/problem";

/** How one loading fares against its limits, in SI. */
export interface LoadingSummary {
  converged: boolean;
  /** How many junctions fall short. */
  failing: number;
  /** The checked junction with the lowest margin, and in a loading with cases the case that governs it. */
  tightest?: { node: number; margin: number; pressure: number; case?: string };
  /** A sentence for each broken limit but the minimum pressure. */
  otherFaults: string[];
}

export function summariesOf(problem: Problem, results: DesignResults): LoadingSummary[] {
  return results.loadings.map((solved, index) => {
    const { converged, margin, lowestPressure, cases } = solved;
    const loading = problem.loadings[index];
    const node = margin.reduce((least, value, at) => (value < (margin[least] ?? Infinity) ? at : least), -1);
    const faults = brokenLimits({ ...problem, loadings: [loading] }, { ...results, loadings: [solved] });
    const governing = cases && loading.cases![cases.governsNode[node]]?.name;
    return {
      converged,
      failing: margin.filter((value) => value < 0).length,
      tightest: node < 0 ? undefined : { node, margin: margin[node], pressure: lowestPressure[node], case: governing },
      otherFaults: faults.filter(({ code }) => code !== LIMITS.minPressure.code).map(({ message }) => message),
    };
  });
}

/** The junctions that some loading leaves unchecked, with their lowest pressure in those loadings, lowest first. */
export function exemptOf({ network, loadings }: Problem, results: DesignResults): { node: number; pressure: number }[] {
  return network.nodes
    .flatMap(({ type }, node) => {
      const exempting = results.loadings.filter((_, index) => type === "junction" && !loadings[index].checked[node]);
      const pressures = exempting.map(({ lowestPressure }) => lowestPressure[node]).filter(Number.isFinite);
      return exempting.length ? { node, pressure: Math.min(...pressures) } : [];
    })
    .sort((a, b) => a.pressure - b.pressure);
}
