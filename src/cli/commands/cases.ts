import { extname } from "node:path";
import { fireFlows, type HydrantFlow } from "../../core/advice/fire-flow";
import { outageEffects, worstOutageFirst, type OutageEffect } from "../../core/advice/outages";
import { counted, formatNumber, listed } from "../../core/advice/wording";
import type { TownSolver } from "../../core/hydraulics/cases/town-solver";
import { openSolver } from "../../core/hydraulics/open-solver";
import { InputError } from "../../core/issues";
import { compileProblem } from "../../core/problem/compile";
import { designFromChoices } from "../../core/problem/design";
import type { Design, Problem } from "../../core/problem/problem";
import { parseSelection } from "../../core/problem/read-problem";
import { STARTER_CATALOGUES } from "../../core/tables/starter-catalogues";
import { readUserFile } from "../../study/files";
import type { ProblemFlags } from "../flags/problem-flags";
import { loadProblem } from "../inputs/problem";
import { type Outcome, remark, remarkOn } from "../output";
import { type Column, paragraphs, table } from "../views/table";

type Flags = ProblemFlags & { design?: string; engine?: "auto" | "epanet"; all?: boolean };

const MOST_ROWS = 25;

async function load(reference: string, flags: Flags): Promise<Problem> {
  // The existing network needs no prices, but an .inp becomes a problem only with some.
  const needsNoPrices = extname(reference).toLowerCase() === ".inp" && !flags.design && !flags.catalogue;
  const catalogue = needsNoPrices ? STARTER_CATALOGUES[0].id : flags.catalogue;
  const { problem, notices } = await loadProblem(reference, { ...flags, catalogue });
  for (const { file, issues } of notices) if (!needsNoPrices || file !== catalogue) remarkOn(issues, file);
  return problem;
}

/** Runs `work` on each loading of the wanted kind, for the design or else for the existing network. */
async function overLoadings<Row>(
  problem: Problem,
  { design: path, engine = "auto" }: Flags,
  kind: "fireFlow" | "outages",
  work: (town: TownSolver, design: Design, loading: number) => Row[],
): Promise<Row[]> {
  const design =
    path === undefined ? new Uint8Array() : designFromChoices(problem, parseSelection(readUserFile(path), path), path);
  const loadings = problem.loadings.filter((_, index) => problem.file.loadings![index][kind]);
  const decisions = path === undefined ? [] : problem.decisions;
  const { solver, town } = await openSolver(
    { ...problem, decisions, loadings, energy: undefined },
    { engine, cache: false },
  );
  try {
    return loadings.flatMap((_, loading) => work(town!, design, loading));
  } finally {
    solver.close();
  }
}

function listing<Row extends { loading: string }>(rows: Row[], columns: Column<Row>[], all = false): string {
  const several = new Set(rows.map(({ loading }) => loading)).size > 1;
  const shown = all ? rows : rows.slice(0, MOST_ROWS);
  const more =
    rows.length > shown.length ? `\n  … and ${formatNumber(rows.length - shown.length)} more. --all lists them.` : "";
  return table(shown, several ? [...columns, ["Loading", ({ loading }) => loading]] : columns) + more;
}

function verdict(rows: { passes: boolean }[], noun: string): string {
  const failing = rows.filter(({ passes }) => !passes).length;
  return failing
    ? `${formatNumber(failing)} of ${counted(rows.length, noun)} ${failing === 1 ? "fails" : "fail"}.`
    : `None of ${counted(rows.length, noun)} fails.`;
}

const flowText = (flow: number): string => formatNumber(flow, flow >= 100 ? 0 : flow >= 1 ? 1 : 3);

export async function fireflow(reference: string, flags: Flags): Promise<Outcome> {
  const problem = await load(reference, flags);
  if (!problem.file.loadings?.some(({ fireFlow }) => fireFlow)) {
    const message = 'It has no fires. Give --fire-flow and --hydrants, or add a loading with "fireFlow".';
    throw InputError.of("no-fires", message, { file: reference });
  }
  const hydrants = await overLoadings(problem, flags, "fireFlow", fireFlows);
  const { flow, pressure } = problem.units;
  const residualText = ({ residual }: HydrantFlow): string =>
    residual === null || residual < 0 ? "cannot be supplied" : formatNumber(residual, 1, 1);
  const columns: Column<HydrantFlow>[] = [
    ["Hydrant", ({ id }) => id],
    [`Required (${flow})`, ({ required }) => flowText(required), "right"],
    [
      `Available (${flow})`,
      (row) => `${row.passes && !row.limitedBy ? "over " : ""}${flowText(row.available)}`,
      "right",
    ],
    [`Residual (${pressure})`, residualText, "right"],
    [
      "Limited by",
      ({ limitedBy, limitedByType }) =>
        limitedBy === null ? "" : `${limitedByType === "link" ? "pipe" : "node"} ${limitedBy}`,
    ],
    ["Passes", ({ passes }) => (passes ? "yes" : "no")],
  ];
  const weakestFirst = [...hydrants].sort((a, b) => a.available / a.required - b.available / b.required);
  return {
    json: { units: { flow, pressure }, hydrants },
    text: paragraphs(
      `${verdict(hydrants, "hydrant")} The weakest come first.`,
      listing(weakestFirst, columns, flags.all),
    ),
  };
}

/** Takes each pipe out in turn, under the first snapshot that has no cases. */
function withEveryOutage(problem: Problem, reference: string): Problem {
  const { file, network } = problem;
  const base = (file.loadings ?? [{ name: "Any one pipe out" }]).find(
    (one) => !one.fireFlow && one.period !== "extended",
  );
  if (!base) throw InputError.of("no-outages", 'It has no outages. Add a loading with "outages".', { file: reference });
  remark(
    `notice: The problem has no outages, so each pipe is taken out in turn${file.loadings ? ` in loading "${base.name}"` : ""}.`,
  );
  return compileProblem(
    { ...file, energy: undefined, loadings: [{ ...base, outages: { links: "all" } }] },
    network,
    reference,
  );
}

export async function outages(reference: string, flags: Flags): Promise<Outcome> {
  const loaded = await load(reference, flags);
  const problem = loaded.file.loadings?.some((loading) => loading.outages)
    ? loaded
    : withEveryOutage(loaded, reference);
  const effects = (await overLoadings(problem, flags, "outages", outageEffects)).sort(worstOutageFirst);
  const { flow, pressure } = problem.units;
  const shortfallText = ({ worstShortfall, worstAt, worstPressure }: OutageEffect): string => {
    if (worstShortfall === null) return "does not balance";
    if (worstPressure === null) return "";
    return worstPressure < 0
      ? `node ${worstAt} cannot be supplied`
      : `${formatNumber(worstShortfall, 2)} at node ${worstAt}`;
  };
  const columns: Column<OutageEffect>[] = [
    ["Out", ({ links }) => listed(links, 3)],
    [`Worst shortfall (${pressure})`, shortfallText],
    [`Demand lost (${flow})`, ({ demandLost }) => (demandLost ? flowText(demandLost) : ""), "right"],
    ["Cut off", ({ cutOff }) => listed(cutOff, 3)],
    ["Passes", ({ passes }) => (passes ? "yes" : "no")],
  ];
  const cutting = effects.filter(({ demandLost }) => demandLost > 0).length;
  const cuts = cutting
    ? ` ${formatNumber(cutting)} ${cutting === 1 ? "cuts" : "cut"} off some demand, which no limit counts.`
    : "";
  return {
    json: { units: { flow, pressure }, outages: effects },
    text: paragraphs(
      `${verdict(effects, "outage")}${cuts} The worst come first.`,
      listing(effects, columns, flags.all),
    ),
  };
}
