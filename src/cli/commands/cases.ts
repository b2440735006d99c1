import { extname } from "node:path";
import { hasOutages, sweepFires, sweepOutages, type Judged, type SweepOptions } from "../../core/checks/case-sweeps";
import type { HydrantFlow } from "../../core/analysis/fire-flow";
import type { OutageEffect } from "../../core/analysis/outages";
import { counted, formatNumber, listed } from "../../core/format/wording";
import { tellingWarnings } from "../../core/problem/warnings";
import { LIMITS } from "../../core/limits/limits";
import { designFromChoices } from "../../core/problem/design";
import type { Problem } from "../../core/problem/problem";
import { parseSelection } from "../../core/problem/read-problem";
import { STARTER_CATALOGUES } from "../../core/problem/starter-catalogues";
import { readUserFile } from "../../study/files";
import type { ProblemFlags } from "../flags/problem-flags";
import { loadProblem } from "../inputs/problem";
import { issueLines, type Outcome, remark, remarkOn } from "../output";
import { type Column, paragraphs, table } from "../views/table";

type Flags = ProblemFlags & { design?: string; engine?: "auto" | "epanet"; all?: boolean; leaveOut?: boolean };

const MOST_ROWS = 25;

async function load(reference: string, flags: Flags): Promise<Problem> {
  // The existing network needs no prices, but an .inp becomes a problem only with some.
  const needsNoPrices = extname(reference).toLowerCase() === ".inp" && !flags.design && !flags.catalogue;
  const catalogue = needsNoPrices ? STARTER_CATALOGUES[0].id : flags.catalogue;
  const { problem, notices } = await loadProblem(reference, { ...flags, catalogue });
  for (const { file, issues } of notices) if (!needsNoPrices || file !== catalogue) remarkOn(issues, file);
  return problem;
}

function optionsOf(problem: Problem, { design: path, engine, leaveOut }: Flags): SweepOptions {
  if (path === undefined) return { engine, leaveOut };
  return { engine, leaveOut, design: designFromChoices(problem, parseSelection(readUserFile(path), path), path) };
}

/** Where something fails anyway, every row would only name it. The rows that leave it out say more. */
function tellingRows<Row>(rows: Judged<Row>[]): Judged<Row>[] {
  return rows.map((row) => ({ ...row, ...row.apart }));
}

function listing<Row extends { loading: string; passes: boolean }>(
  rows: Judged<Row>[],
  columns: Column<Row>[],
  all = false,
): string {
  const several = new Set(rows.map(({ loading }) => loading)).size > 1;
  const shown = all ? rows : rows.slice(0, MOST_ROWS);
  const more =
    rows.length > shown.length ? `\n  … and ${formatNumber(rows.length - shown.length)} more. --all lists them.` : "";
  const extra: Column<Judged<Row>>[] = [];
  if (several) extra.push(["Loading", ({ loading }) => loading]);
  if (shown.some((row) => tellingWarnings(row).length))
    extra.push(["Warnings", (row) => tellingWarnings(row).join(", ")]);
  return table(shown, [...columns, ...extra]) + more;
}

function verdict(rows: Judged<{ passes: boolean }>[], noun: string): string {
  const count = (some: { passes: boolean }[]): string => {
    const failing = some.filter(({ passes }) => !passes).length;
    return failing
      ? `${formatNumber(failing)} of ${counted(some.length, noun)} ${failing === 1 ? "fails" : "fail"}.`
      : `None of ${counted(some.length, noun)} fails.`;
  };
  if (!rows.some(({ apart }) => apart)) return count(rows);
  const rest = count(tellingRows(rows)).replace(/^None/, "none");
  return `${count(rows)} But a limit is broken before any ${noun === "hydrant" ? "fire" : noun}. Leaving that out, as the table does, ${rest}`;
}

const flowText = (flow: number): string => formatNumber(flow, flow >= 100 ? 0 : flow >= 1 ? 1 : 3);

export async function fireflow(reference: string, flags: Flags): Promise<Outcome> {
  const problem = await load(reference, flags);
  const { rows: hydrants, issues } = await sweepFires(problem, optionsOf(problem, flags));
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
  const weakestFirst = tellingRows(hydrants).sort((a, b) => a.available / a.required - b.available / b.required);
  return {
    json: { units: { flow, pressure }, hydrants, issues },
    text: paragraphs(
      `${verdict(hydrants, "hydrant")} The weakest come first.`,
      issueLines(issues).join("\n"),
      listing(weakestFirst, columns, flags.all),
    ),
  };
}

export async function outages(reference: string, flags: Flags): Promise<Outcome> {
  const problem = await load(reference, flags);
  const { rows: effects, issues } = await sweepOutages(problem, optionsOf(problem, flags));
  if (!hasOutages(problem)) {
    const where = problem.file.loadings ? ` in loading "${effects[0].loading}"` : "";
    remark(`notice: The problem has no outages, so each pipe is taken out in turn${where}.`);
  }
  const { flow, pressure } = problem.units;
  const shortfallText = (effect: OutageEffect): string => {
    const { worstShortfall, worstAt, worstPressure, unsupplied, limit, limitedBy } = effect;
    if (worstShortfall === null) return "does not balance";
    if (unsupplied.length) return `${counted(unsupplied.length, "customer node")} cannot be supplied`;
    if (worstPressure === null) return limit ? `${limitedBy} is ${LIMITS[limit].phrase}` : "";
    return worstPressure < 0
      ? `node ${worstAt} cannot be supplied`
      : `${formatNumber(worstShortfall, 2)} at node ${worstAt}`;
  };
  const columns: Column<OutageEffect>[] = [
    ["Out", ({ links }) => listed(links, 3)],
    [`Worst shortfall (${pressure})`, shortfallText],
    [`Demand lost (${flow})`, ({ demandLost }) => (demandLost ? flowText(demandLost) : ""), "right"],
    ["Cut off", ({ cutOff }) => listed(cutOff, 3)],
    ["Passes", ({ passes, demandLost }) => (passes ? (demandLost ? "yes, for the rest" : "yes") : "no")],
  ];
  const cutting = effects.filter(({ demandLost }) => demandLost > 0).length;
  const isLimited = [problem.file, ...(problem.file.loadings ?? [])].some(
    (one) => one.limits?.mostCutOff !== undefined,
  );
  const cuts = cutting
    ? ` ${formatNumber(cutting)} ${cutting === 1 ? "cuts" : "cut"} off some demand${isLimited ? "" : ", which no limit counts (--most-cut-off)"}.`
    : "";
  return {
    json: { units: { flow, pressure }, outages: effects, issues },
    text: paragraphs(
      `${verdict(effects, "outage")}${cuts} The worst come first.`,
      issueLines(issues).join("\n"),
      listing(tellingRows(effects), columns, flags.all),
    ),
  };
}
