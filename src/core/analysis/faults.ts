import { shrunkPipes } from "../problem/decisions/pipes";
import type { DesignResults } from "../hydraulics/design-results";
import { WARNING_CODES, WARNINGS, type WarningCode, type Warnings } from "../problem/warnings";
import type { Issue } from "../issues";
import { LIMIT_NAMES, LIMITS } from "../limits/limits";
import type { Design, Loading, Problem } from "../problem/problem";
import { blockedSupply } from "./blocked-supply";
import type { CaseWarnings } from "./case-warnings";
import { inCases, inLoading, shownOnMap, violationsOf, violationsText } from "./violations";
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

function warningIssue({ network }: Problem, code: WarningCode, elements: number[], where: string): Issue {
  const { about, text } = WARNINGS[code];
  const ids = [...new Set(elements)].map((index) => network[about][index].id);
  const message = `${capitalised(text)}${where}${ids.length ? `: ${listed(ids)}` : ""}.`;
  return { severity: "warning", code, message, ...(ids.length > 0 && { [about]: ids }) };
}

/** A loading's warnings, each with its nodes or links, and with the `cases` in which it is known to arise. */
export function warningsIn(problem: Problem, loading: Loading, found: Warnings, cases: CaseWarnings[] = []): Issue[] {
  return WARNING_CODES.flatMap((code) => {
    const arising = cases.filter((one) => one.found[code]);
    if (!found[code] && !arising.length) return [];
    const elements = [...(found[code] ?? []), ...arising.flatMap((one) => one.found[code]!)];
    const indices = arising.map((one) => one.case);
    // A sample of the cases does not tell how many there are in all.
    const which = inCases(loading, cases.length === loading.cases?.length ? indices : indices.slice(0, 1));
    return warningIssue(problem, code, elements, inLoading(problem, loading) + which);
  });
}

export function shrunkPipeWarnings(problem: Problem, design: Design): Issue[] {
  const shrunk = shrunkPipes(problem, design);
  return shrunk.length ? [warningIssue(problem, "pipe-shrunk", shrunk, "")] : [];
}

export function brokenSupplyAndLimits(problem: Problem, results: DesignResults): Issue[] {
  const blocked = problem.loadings.flatMap((loading, index) =>
    blockedSupply(problem.network, results.loadings[index].at, inLoading(problem, loading)),
  );
  return [...blocked, ...brokenLimits(problem, results)];
}
