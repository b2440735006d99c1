import { withoutWorks } from "../analysis/as-it-stands";
import { fireFlows, type HydrantFlow } from "../analysis/fire-flow";
import { outageEffects, type OutageEffect } from "../analysis/outages";
import { CANNOT_BE_SUPPLIED, listed } from "../format/wording";
import { hasCases } from "../hydraulics/cases/case-engine";
import { openSolver } from "../hydraulics/open-solver";
import { LIMITS } from "../limits/limits";
import { compileProblem } from "../problem/compile";
import type { Design, Problem } from "../problem/problem";
import { pressureDecimals, sheetOf, solved, withoutColumns, type Sheet, type Value } from "./sheets";

const NEW = "new";

/** One fire or outage in the network as it stands, and with a design. */
interface Compared<Case> {
  /** Undefined at a hydrant or a main that only the design builds. */
  before?: Case;
  after: Case;
}

export interface ComparedCases {
  /** Each list has the worst first: those that still fail, then those that failed. */
  fires: Compared<HydrantFlow>[];
  outages: Compared<OutageEffect>[];
}

async function casesOf(problem: Problem, design: Design): Promise<[HydrantFlow[], OutageEffect[]]> {
  const loadings = problem.loadings.filter(({ cases }) => cases);
  const { solver, town } = await openSolver(
    { ...problem, loadings, energy: undefined },
    { engine: "auto", cache: false },
  );
  try {
    return [
      loadings.flatMap(({ cases }, at) => (cases![0].hydrant ? fireFlows(town!, design, at) : [])),
      loadings.flatMap(({ cases }, at) => (cases![0].hydrant ? [] : outageEffects(town!, design, at))),
    ];
  } finally {
    solver.close();
  }
}

function paired<Case extends { loading: string; case: number; passes: boolean }>(
  befores: Case[],
  afters: Case[],
  badness: (one: Case) => number,
): Compared<Case>[] {
  const key = (one: Case): string => `${one.case} ${one.loading}`;
  const earlier = new Map(befores.map((one) => [key(one), one]));
  const rank = ({ before, after }: Compared<Case>): number => (after.passes ? Number(before?.passes ?? true) : -1);
  const shown = ({ before, after }: Compared<Case>): Case => (after.passes ? (before ?? after) : after);
  return afters
    .map((after) => ({ before: earlier.get(key(after)), after }))
    .sort((a, b) => rank(a) - rank(b) || badness(shown(b)) - badness(shown(a)));
}

export async function compareCases(problem: Problem, design: Design): Promise<ComparedCases> {
  if (!hasCases(problem)) return { fires: [], outages: [] };
  const before = await casesOf(compileProblem(withoutWorks(problem.file), problem.network), new Uint8Array());
  const after = await casesOf(problem, design);
  return {
    fires: paired(before[0], after[0], ({ available, required }) => -available / required),
    outages: paired(before[1], after[1], ({ worstShortfall }) => worstShortfall ?? Number.MAX_VALUE),
  };
}

function namingLoadings(sheet: Sheet, cases: Compared<{ loading: string }>[]): Sheet {
  return new Set(cases.map(({ after }) => after.loading)).size > 1 ? sheet : withoutColumns(sheet, "Loading");
}

export function flowColumn({ units }: Problem, flows: number[]): { unit: string; decimals: number } {
  const largest = flows.reduce((most, flow) => Math.max(most, flow), 0);
  return { unit: units.flow, decimals: largest >= 100 ? 0 : largest >= 1 ? 1 : 3 };
}

export function firesSheet(problem: Problem, fires: ComparedCases["fires"]): Sheet {
  const flow = flowColumn(
    problem,
    fires.map(({ after }) => after.required),
  );
  const residual = ({ residual }: HydrantFlow): Value =>
    residual === null || residual < 0 ? CANNOT_BE_SUPPLIED : solved(residual);
  const sheet = sheetOf("Fire flow", fires, [
    { heading: "Hydrant", value: ({ after }) => after.id },
    { heading: "Loading", value: ({ after }) => after.loading },
    { heading: "Required", ...flow, value: ({ after }) => after.required },
    { heading: "Available before", ...flow, value: ({ before }) => (before ? solved(before.available) : NEW) },
    { heading: "Available after", ...flow, value: ({ after }) => solved(after.available) },
    { heading: "Residual after", unit: problem.units.pressure, decimals: 1, value: ({ after }) => residual(after) },
    {
      heading: "Limited by",
      value: ({ after }) => after.limitedBy && `${after.limitedByType === "link" ? "pipe " : ""}${after.limitedBy}`,
    },
    { heading: "Passes", value: ({ after }) => (after.passes ? "Yes" : "No") },
  ]);
  return namingLoadings(sheet, fires);
}

export function outagesSheet(problem: Problem, outages: ComparedCases["outages"]): Sheet {
  const pressure = { unit: problem.units.pressure, decimals: pressureDecimals(problem) };
  const lost = outages.map(({ after }) => after.demandLost);
  const shortfall = ({ worstShortfall, worstPressure }: OutageEffect): Value => {
    if (worstShortfall === null) return "does not balance";
    return (worstPressure ?? 0) < 0 ? CANNOT_BE_SUPPLIED : solved(worstShortfall);
  };
  const sheet = sheetOf("Outages", outages, [
    { heading: "Out of service", value: ({ after }) => listed(after.links) },
    { heading: "Loading", value: ({ after }) => after.loading },
    { heading: "Shortfall before", ...pressure, value: ({ before }) => (before ? shortfall(before) : NEW) },
    { heading: "Shortfall after", ...pressure, value: ({ after }) => shortfall(after) },
    { heading: "Demand cut off", ...flowColumn(problem, lost), value: ({ after }) => solved(after.demandLost) },
    { heading: "Junctions cut off", value: ({ after }) => listed(after.cutOff, 3) },
    { heading: "Also without water", value: ({ after }) => listed(after.unsupplied, 3) },
    {
      heading: "Limit broken",
      value: ({ after }) => after.limit && `${LIMITS[after.limit].label} at ${after.limitedBy}`,
    },
    { heading: "Passes", value: ({ after }) => (!after.passes ? "No" : after.demandLost > 0 ? "Cuts off" : "Yes") },
  ]);
  return namingLoadings(sheet, outages);
}
