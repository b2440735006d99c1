import { cheapestFeasible } from "../../analysis/front-picks";
import { assetsThatDiffer, pipesThatDiffer } from "../../compare/differing-works";
import type { DifferingSetting } from "../../compare/settings";
import { causesOf, type WholeGap } from "../../compare/whole-gap";
import { counted, formatNumber, moneyText } from "../../format/wording";
import { choiceText } from "../../problem/choice-text";
import { isWork, sitesOf } from "../../problem/cost";
import type { Choice } from "../../problem/schema";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../../units";
import { assetPlaces } from "../assets";
import { heading, paragraph, table, type Blocks } from "../document/document";
import { worstDeficits } from "../map-picture";
import { scheduleOf } from "../schedule";
import { lengthColumn, sheetOf, type Sheet, type SheetColumn } from "../sheets";
import { designTitle } from "../subject";
import type { ComparedRun } from "./compared-run";

/** About twenty pages. The dearest differences are listed, and the rest summed. */
const MOST_PIPES = 1000;

type Line = Pick<DifferingSetting, "label" | "texts">;

/** A column for each run. */
export function sideBySide(name: string, runs: ComparedRun[], lines: Line[]): Blocks {
  const columns = runs.map(({ letter }, at) => ({ heading: `Run ${letter}`, value: ({ texts }: Line) => texts[at] }));
  return table(sheetOf(name, lines, [{ heading: name, value: ({ label }) => label }, ...columns]));
}

const money = ({ file }: ComparedRun, amount: number): string => moneyText(Math.round(amount), file.currency);

function worksText({ problem, design }: ComparedRun): string {
  const pipes = scheduleOf(problem, design).filter(isWork);
  const length = formatNumber(
    pipes.reduce((sum, pipe) => sum + pipe.length, 0),
    problem.units.length === "km" ? 2 : 0,
  );
  const assets = assetPlaces(problem, design).length;
  return `${counted(pipes.length, "pipe")}, ${length} ${problem.units.length}${assets ? `; ${counted(assets, "asset")}` : ""}`;
}

export function resultsTable(runs: ComparedRun[]): Blocks {
  const line = (label: string, text: (run: ComparedRun) => string): Line => ({ label, texts: runs.map(text) });
  const energy = [
    line("Capital", (run) => money(run, run.record.cost - (run.record.energyCost ?? 0))),
    line("Energy", (run) => (run.file.energy ? money(run, run.record.energyCost ?? 0) : "Not counted")),
  ];
  return sideBySide("Result", runs, [
    line("Run", ({ run }) => [run.name || run.id, run.created?.slice(0, 10)].filter(Boolean).join(", ")),
    line("Design", designTitle),
    line("Cost", (run) => money(run, run.record.cost)),
    ...(runs.some(({ file }) => file.energy) ? energy : []),
    line("Meets its limits", ({ results }) => (results.design.feasible ? "Yes" : "No")),
    line("Junctions short of pressure", ({ results }) =>
      formatNumber(worstDeficits(results).filter((gap) => gap > 0).length),
    ),
    line("Works", worksText),
    line("Sites", ({ problem, design }) => formatNumber(sitesOf(problem, design).length)),
    line("The run's cheapest feasible", (run) => {
      const cheapest = cheapestFeasible(run.run.result.front);
      return cheapest ? money(run, cheapest.cost) : "None";
    }),
  ]);
}

function gapColumns([first, ...others]: ComparedRun[], gaps: WholeGap[]): SheetColumn[] {
  return gaps.map((_, at) => ({
    heading: `${others[at].letter} minus ${first.letter}`,
    unit: first.file.currency,
    decimals: 0,
  }));
}

export function causesTable(runs: ComparedRun[], gaps: WholeGap[]): Blocks {
  return table({
    name: "Causes",
    columns: [{ heading: "Cause" }, { heading: "Meaning" }, ...gapColumns(runs, gaps)],
    rows: causesOf(gaps).map(({ label, meaning, amounts }) => [label, meaning, ...amounts]),
    total: ["Total", null, ...gaps.map(({ total }) => total)],
  });
}

function choiceIn({ file, problem }: ComparedRun, choice: Choice): string {
  const unit = problem.units.diameter;
  const shown = (size: number): number =>
    Number(((size * DIAMETER_UNITS[file.units.diameter]) / DIAMETER_UNITS[unit]).toFixed(unit === "mm" ? 1 : 2));
  if (typeof choice === "string") return choiceText(choice, unit);
  return choiceText(typeof choice === "number" ? shown(choice) : { duplicate: shown(choice.duplicate) }, unit);
}

export function worksTables(runs: ComparedRun[], gaps: WholeGap[]): Blocks {
  const chosen = runs.map(({ file, record }) => ({ file, design: record }));
  const links = new Map(runs.flatMap(({ problem }) => problem.network.links.map((link) => [link.id, link])));
  const places = new Map([...links.keys()].map((id, at) => [id, at]));
  const weight = (pipe: string): number => gaps.reduce((sum, { pipes }) => sum + Math.abs(pipes.get(pipe) ?? 0), 0);
  const all = pipesThatDiffer(chosen, gaps).sort(
    (a, b) => weight(b.pipe) - weight(a.pipe) || places.get(a.pipe)! - places.get(b.pipe)!,
  );
  const rest = all.slice(MOST_PIPES);
  const { problem } = runs[0];
  const columns = [...runs.map(({ letter }) => ({ heading: `Run ${letter}` })), ...gapColumns(runs, gaps)];
  const blanks = runs.map(() => null);
  const pipes: Sheet = {
    name: "Pipes",
    columns: [{ heading: "Pipe" }, lengthColumn(problem), ...columns],
    rows: all.slice(0, MOST_PIPES).map(({ pipe, choices }) => {
      const { length, candidate } = links.get(pipe)!;
      const texts = runs.map((run, at) => choiceIn(run, choices[at] ?? (candidate ? "omit" : "keep")));
      return [
        pipe,
        length / LENGTH_UNITS[problem.units.length],
        ...texts,
        ...gaps.map((gap) => gap.pipes.get(pipe) ?? 0),
      ];
    }),
    total: gaps.length ? ["Pipe work", null, ...blanks, ...gaps.map(({ parts }) => parts.scope)] : undefined,
  };
  const restOf = (gap: WholeGap): number => rest.reduce((sum, { pipe }) => sum + (gap.pipes.get(pipe) ?? 0), 0);
  if (rest.length) pipes.rows.push([counted(rest.length, "more pipe"), null, ...blanks, ...gaps.map(restOf)]);
  const assets: Sheet = {
    name: "Plant",
    columns: [{ heading: "Asset" }, ...columns],
    rows: assetsThatDiffer(chosen, gaps).map(({ name, options }) => [
      name,
      ...options,
      ...gaps.map((gap) => gap.assets.get(name) ?? 0),
    ]),
    total: gaps.length ? ["Plant", ...blanks, ...gaps.map(({ parts }) => parts.plant)] : undefined,
  };
  return [
    paragraph(
      all.length
        ? `${counted(all.length, "pipe")} ${all.length > 1 ? "differ" : "differs"}.`
        : "The designs have the same pipes.",
      all.length > 0 &&
        gaps.some(({ parts }) => parts.prices) &&
        "Each is costed at the other run's prices, so that what the prices alone do is counted once, above.",
    ),
    table(pipes),
    assets.rows.length > 0 && [heading(assets.name), table(assets)],
  ];
}
