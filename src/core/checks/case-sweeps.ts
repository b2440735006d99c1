import { codesOf, warningsOfCases, type CaseWarnings } from "../analysis/case-warnings";
import { Causes } from "../analysis/causes";
import { fireFlows, type HydrantFlow } from "../analysis/fire-flow";
import { outageEffects, worstOutageFirst, type OutageEffect } from "../analysis/outages";
import { failingAnyway } from "../analysis/failing-anyway";
import { capitalised, named } from "../format/wording";
import type { TownSolver } from "../hydraulics/cases/town-solver";
import { EpanetSolver } from "../hydraulics/epanet/epanet-solver";
import { openSolver } from "../hydraulics/open-solver";
import type { EngineSettings } from "../hydraulics/solver";
import { InputError, type Issue } from "../issues";
import { LIMITS } from "../limits/limits";
import { compileProblem } from "../problem/compile";
import type { Design, Problem } from "../problem/problem";
import type { CaseWarningCode } from "../problem/warnings";
import { verdictWarnings } from "./verdict-warnings";

export interface SweepOptions {
  /** By default, the existing network. */
  design?: Design;
  engine?: EngineSettings["engine"];
  /** Judge each case without the limits that fail even with no fire or outage. */
  leaveOut?: boolean;
}

/** A case's result with its warnings. `apart` is the result without the limits that fail anyway, if there are some. */
export type Judged<Row> = Row & { warnings: CaseWarningCode[]; apart?: Row };

export interface Swept<Row> {
  rows: Judged<Row>[];
  issues: Issue[];
}

type Work<Row> = (
  town: TownSolver,
  design: Design,
  loading: number,
  first: number,
  count: number,
  aside?: number[],
) => Row[];

/** Says which limits fail before any case, from the solution in which they do. */
function failingAnywayIssue(town: TownSolver, index: number, checks: number[], leftOut: boolean): Issue {
  const { nodes, links } = town.problem.network;
  const cases = town.loadings[index];
  const places = checks.flatMap((check) => cases.judge.placeOf(check) ?? []);
  const onPipes = places.flatMap((place) => (LIMITS[place.limit].element === "pipe" ? links[place.index].id : []));
  const atNodes = [...new Set(places.flatMap((place) => (LIMITS[place.limit].element === "pipe" ? [] : place.index)))];
  const ids = atNodes.map((node) => nodes[node].id);
  const served = atNodes.filter((node) => nodes[node].baseDemand > 0).length;
  const noun = cases.loading.cases![0].hydrant ? "fire" : "outage";
  const message = [
    `Even with no ${noun}, loading "${cases.loading.name}" fails at ${[ids.length && named("node", ids), onPipes.length && named("pipe", onPipes)].filter(Boolean).join(", and at ")}.`,
    `${capitalised(new Causes(town.problem).asItIs(cases, checks[0]))}.`,
    ids.length > 0 &&
      (served
        ? `Customers draw water at ${ids.length > 1 ? `${served} of these nodes` : "it"}.`
        : "No customer draws water there, as at a pump's suction side or the foot of a tank."),
    leftOut
      ? `${places.length > 1 ? "They were" : "It was"} left out.`
      : `So every ${noun} fails, unless you leave ${places.length > 1 ? "them" : "it"} out (--leave-out).`,
  ];
  return {
    severity: leftOut ? "notice" : "warning",
    code: `fails-with-no-${noun}`,
    message: message.filter(Boolean).join(" "),
    ...(ids.length > 0 && { nodes: ids }),
    ...(onPipes.length > 0 && { links: onPipes }),
  };
}

async function sweep<Row extends { case: number }>(
  whole: Problem,
  { design: given, engine = "auto", leaveOut = false }: SweepOptions,
  kind: "fireFlow" | "outages",
  work: Work<Row>,
): Promise<Swept<Row>> {
  const kept = [...whole.loadings.keys()].filter((index) => whole.file.loadings![index][kind]);
  const problem: Problem = {
    ...{ ...whole, decisions: given ? whole.decisions : [], energy: undefined },
    file: { ...whole.file, loadings: kept.map((index) => whole.file.loadings![index]) },
    loadings: kept.map((index) => whole.loadings[index]),
  };
  const design = given ?? new Uint8Array();
  const { solver, town } = await openSolver(problem, { engine, cache: false });
  const epanet = await EpanetSolver.open(problem);
  try {
    const issues: Issue[] = [];
    const warnings: CaseWarnings[][] = [];
    const rows = problem.loadings.flatMap(({ cases }, loading) => {
      const aside = failingAnyway(town!, design, loading);
      if (aside.length) issues.push(failingAnywayIssue(town!, loading, aside, leaveOut));
      const own = (warnings[loading] = warningsOfCases({ solver: epanet, design }, loading, [...cases!.keys()]));
      const others = aside.length && !leaveOut ? work(town!, design, loading, 0, Infinity, aside) : [];
      const apart = new Map(others.map((row) => [row.case, { apart: row }]));
      return work(town!, design, loading, 0, Infinity, leaveOut ? aside : []).map((row) => ({
        ...row,
        warnings: codesOf(own[row.case]),
        ...apart.get(row.case),
      }));
    });
    issues.push(...(await verdictWarnings(problem, design, { cases: (loading) => warnings[loading] })));
    // Each names its loading, and a place would count only the loadings that were swept.
    return { rows, issues: issues.map((issue) => ({ ...issue, place: undefined })) };
  } finally {
    solver.close();
    epanet.close();
  }
}

/** Every hydrant of every loading, in the problem's order. */
export async function sweepFires(problem: Problem, options: SweepOptions): Promise<Swept<HydrantFlow>> {
  if (!problem.file.loadings?.some(({ fireFlow }) => fireFlow)) {
    const message = 'The problem has no fires. Add a loading with "fireFlow" (--fire-flow and --hydrants).';
    throw InputError.of("no-fires", message);
  }
  return sweep(problem, options, "fireFlow", fireFlows);
}

function withEveryOutage({ file, network }: Problem): Problem {
  const plain = (file.loadings ?? []).filter(({ fireFlow }) => !fireFlow);
  const base = plain.find(({ period }) => period !== "extended") ?? plain[0] ?? { name: "Any one pipe out" };
  return compileProblem({ ...file, energy: undefined, loadings: [{ ...base, outages: { links: "all" } }] }, network);
}

export function hasOutages({ file }: Problem): boolean {
  return !!file.loadings?.some(({ outages }) => outages);
}

/**
 * Every outage, worst first. Of a problem that has none, each pipe out in turn under its first snapshot with no fire,
 * or else for the whole of its first period.
 */
export async function sweepOutages(problem: Problem, options: SweepOptions): Promise<Swept<OutageEffect>> {
  const swept = hasOutages(problem) ? problem : withEveryOutage(problem);
  const { rows, issues } = await sweep(swept, options, "outages", outageEffects);
  return { rows: rows.sort((a, b) => worstOutageFirst(a.apart ?? a, b.apart ?? b)), issues };
}
