import { withoutWorks } from "../../core/analysis/as-it-stands";
import { codesOf, warningsOfCases } from "../../core/analysis/case-warnings";
import { casesBuilt } from "../../core/analysis/cases-built";
import { failingAnyway } from "../../core/analysis/failing-anyway";
import { fireFlows, type HydrantFlow } from "../../core/analysis/fire-flow";
import { outageEffects, type OutageEffect } from "../../core/analysis/outages";
import type { HydraulicResults } from "../../core/hydraulics/design-results";
import { EpanetSolver } from "../../core/hydraulics/epanet/epanet-solver";
import { InputError } from "../../core/issues";
import type { Workbench } from "../../core/jobs/workbench";
import { LIMITS } from "../../core/limits/limits";
import type { Design, Problem, ProblemSource, ProblemUnits } from "../../core/problem/problem";
import { FLOW_UNITS, PRESSURE_UNITS } from "../../core/units";
import type { Hydrant, Outage, Sweep } from "../../shared/sweep";
import type { JobTable } from "../messages";
import { withEdits, type EditedDesign } from "./edited-design";

/** A slice ends after this long, so that the window can show progress and drop a sweep that it no longer wants. */
const SLICE_MILLISECONDS = 600;
const CASES_AT_A_TIME = 8;

/** One loading of a design, or with no choices of the existing network. */
type Subject = (EditedDesign | { source: ProblemSource }) & { loading: number };

function prepare(subject: Subject, workbench: Workbench): { source: ProblemSource; problem: Problem; design: Design } {
  const designed = "choices" in subject;
  const source = designed ? subject.source : { ...subject.source, file: withoutWorks(subject.source.file) };
  const problem = workbench.problem(source);
  if (!problem.loadings[subject.loading]?.cases)
    throw InputError.of("no-cases", "This loading has no fires or outages.");
  return { source, problem, design: designed ? withEdits(problem, subject) : new Uint8Array() };
}

function hydrantInSi(found: HydrantFlow, units: ProblemUnits): Omit<Hydrant, "warnings"> {
  const { id, required, available, residual, limitedBy, limitedByType, passes } = found;
  return {
    ...{ id, case: found.case, passes },
    required: required * FLOW_UNITS[units.flow],
    available: available * FLOW_UNITS[units.flow],
    residual: (residual ?? NaN) * PRESSURE_UNITS[units.pressure],
    limitedBy: limitedBy === null ? undefined : { kind: limitedByType!, id: limitedBy },
  };
}

function outageInSi(found: OutageEffect, units: ProblemUnits): Omit<Outage, "warnings"> {
  const { links, cutOff, demandLost, worstShortfall, worstPressure, unsupplied, limit, limitedBy, passes } = found;
  return {
    ...{ links, case: found.case, cutOff, unsupplied, passes },
    broken: limit ? { limit, id: limitedBy! } : undefined,
    demandLost: demandLost * FLOW_UNITS[units.flow],
    worstShortfall: (worstShortfall ?? Infinity) * PRESSURE_UNITS[units.pressure],
    dry: (worstPressure ?? 0) < 0,
  };
}

/** Looking into fires and outages. */
export const caseJobs = {
  /** The next slice of a loading's cases, after the `from` that the window already has. */
  async sweep(input: Subject & { from: number }, workbench: Workbench): Promise<Sweep> {
    const { source, problem, design } = prepare(input, workbench);
    const town = (await workbench.town(source))!;
    const solver = await workbench.epanet(source);
    const { judge } = town.loadings[input.loading];
    const anyway = failingAnyway(town, design, input.loading).map((check) => {
      const { limit, index } = judge.placeOf(check)!;
      return problem.network[LIMITS[limit].element === "pipe" ? "links" : "nodes"][index].id;
    });
    const sweep: Sweep = {
      total: casesBuilt(town, design, input.loading).length,
      hydrants: [],
      outages: [],
      failingAnyway: [...new Set(anyway)],
    };
    const warned = <Row extends { case: number }>(rows: Row[]): (Row & Pick<Hydrant, "warnings">)[] => {
      const cases = rows.map((row) => row.case);
      const found = rows.length ? warningsOfCases({ solver, design }, input.loading, cases) : [];
      return rows.map((row, at) => ({ ...row, warnings: codesOf(found[at]) }));
    };
    const end = performance.now() + SLICE_MILLISECONDS;
    for (
      let first = input.from;
      first < sweep.total && (first === input.from || performance.now() < end);
      first += CASES_AT_A_TIME
    ) {
      const slice = [town, design, input.loading, first, CASES_AT_A_TIME] as const;
      sweep.hydrants.push(...warned(fireFlows(...slice).map((found) => hydrantInSi(found, problem.units))));
      sweep.outages.push(...warned(outageEffects(...slice).map((found) => outageInSi(found, problem.units))));
    }
    return sweep;
  },

  /** How many hydrants fail in some loading. It takes one solve of each fire, where a sweep takes several. */
  async countFailingHydrants(input: EditedDesign, workbench: Workbench): Promise<number> {
    const town = await workbench.town(input.source);
    town?.apply(withEdits(town.problem, input));
    const failing = new Set<number>();
    for (const cases of town?.loadings ?? []) {
      for (const index of cases.order) {
        const hydrant = cases.loading.cases?.[index].hydrant;
        if (hydrant && !(town!.solveForVerdict(cases, index) && cases.judge.slack() >= 0)) failing.add(hydrant.node);
      }
    }
    return failing.size;
  },

  /** EPANET's pressures and flows in one case. */
  async solveCase(input: Subject & { case: number }, workbench: Workbench): Promise<HydraulicResults> {
    const { problem, design } = prepare(input, workbench);
    const loading = problem.loadings[input.loading];
    const one = loading.cases![input.case];
    if (!one) throw InputError.of("unknown-case", `Loading "${loading.name}" has no such case.`);
    const solver = await EpanetSolver.open({ ...problem, energy: undefined, loadings: [{ ...loading, cases: [one] }] });
    try {
      return solver.results(design).loadings[0].at;
    } finally {
      solver.close();
    }
  },
} satisfies JobTable;
