import { caseAt } from "../hydraulics/cases/case-engine";
import { WARNING_CODES, type CaseWarningCode, type Warnings } from "../problem/warnings";
import type { Variant } from "./follow-loading";
import { ruleWatcher, type PendingRules } from "./pending-rules";

/** What EPANET has to say of one fire or outage, or of a loading that has none. */
export interface CaseWarnings {
  /** Its index in its loading. */
  case: number;
  found: Warnings;
  pending?: PendingRules;
}

export function codesOf({ found, pending }: CaseWarnings): CaseWarningCode[] {
  return [...WARNING_CODES.filter((code) => found[code]), ...(pending ? (["snapshot-differs"] as const) : [])];
}

/** Solves these cases of a loading with EPANET, since the fast solver gives no warnings. */
export function warningsOfCases({ solver, design }: Variant, loading: number, cases: number[]): CaseWarnings[] {
  const simulation = solver.load(design)[loading];
  const watch = simulation.loading.duration ? undefined : ruleWatcher(simulation);
  return cases.map((index) => {
    let pending: PendingRules | undefined;
    simulation.runCases([caseAt(simulation.loading, index)], () => (pending = watch?.()));
    const found = [...simulation.warnings.found].map(([code, elements]) => [code, [...elements]]);
    return { case: index, found: Object.fromEntries(found), pending };
  });
}
