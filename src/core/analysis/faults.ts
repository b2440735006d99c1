import { shrunkPipes } from "../problem/decisions/pipes";
import type { DesignResults } from "../hydraulics/design-results";
import { WARNING_CODES, WARNINGS, type WarningCode } from "../problem/warnings";
import type { Issue } from "../issues";
import { LIMIT_NAMES, LIMITS } from "../limits/limits";
import { nearestDesign } from "../problem/design";
import type { Problem } from "../problem/problem";
import { blockedSupply } from "./blocked-supply";
import { inLoading, shownOnMap, violationsOf, violationsText } from "./violations";
import { capitalised, listed } from "../format/wording";

/** Why a design is infeasible: an issue for each loading and limit, with the worst node or pipe first. */
export function brokenLimits(problem: Problem, results: DesignResults): Issue[] {
  return problem.loadings.flatMap((loading, index): Issue[] => {
    if (!results.loadings[index].converged) {
      const message = `EPANET cannot balance the network${inLoading(problem, loading)}, so its pressures and flows cannot be trusted.`;
      return [{ severity: "warning", code: "not-balanced", message }];
    }
    return LIMIT_NAMES.flatMap((name): Issue | [] => {
      const violations = violationsOf(problem, loading, results.loadings[index], name);
      if (!violations.length) return [];
      const message = capitalised(violationsText(problem, loading, name, violations));
      return { severity: "warning", code: LIMITS[name].code, message, ...shownOnMap(name, violations) };
    });
  });
}

/** The design's `warnings`, each with its loading and its nodes or links. A feasible design may have some. */
export function warningsOf(problem: Problem, results: DesignResults): Issue[] {
  const issue = (code: WarningCode, elements: number[], where: string): Issue => {
    const { about, text } = WARNINGS[code];
    const ids = elements.map((index) => problem.network[about][index].id);
    const message = `${capitalised(text)}${where}${ids.length ? `: ${listed(ids)}` : ""}.`;
    return { severity: "warning", code, message, ...(ids.length > 0 && { [about]: ids }) };
  };
  const shrunk = shrunkPipes(problem, nearestDesign(problem, results.design));
  return [
    ...results.loadings.flatMap(({ warnings }, index) =>
      WARNING_CODES.flatMap((code) =>
        warnings[code] ? issue(code, warnings[code], inLoading(problem, problem.loadings[index])) : [],
      ),
    ),
    ...(shrunk.length ? [issue("pipe-shrunk", shrunk, "")] : []),
  ];
}

/** All that is wrong with a design: blocked supplies, broken limits, then its warnings. */
export function faultsOf(problem: Problem, results: DesignResults): Issue[] {
  const blocked = problem.loadings.flatMap((loading, index) =>
    blockedSupply(problem.network, results.loadings[index].at, inLoading(problem, loading)),
  );
  return [...blocked, ...brokenLimits(problem, results), ...warningsOf(problem, results)];
}
