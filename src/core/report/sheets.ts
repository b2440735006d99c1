import { exemptionsText } from "../checks/exemptions";
import { faultsAndWarnings } from "../checks/verdict-warnings";
import { capitalised, counted } from "../format/wording";
import type { LoadingResults } from "../hydraulics/design-results";
import { absentNodes } from "../problem/decisions/routes/joints";
import { isWork, sitesOf } from "../problem/cost";
import type { Design, DesignRecord, Loading, Problem } from "../problem/problem";
import type { Action } from "../problem/schema";
import { PRESSURE_UNITS } from "../units";
import { assetPlaces } from "./assets";
import { forReaders } from "./for-readers";
import type { LinkPeaks } from "./link-peaks";
import { tidy, type ScheduleRow } from "./schedule";
import { designTitle, type SolvedSubject } from "./subject";

export type Value = string | number | null;

export interface SheetColumn {
  heading: string;
  unit?: string;
  /** Of a column of figures: how many decimals to show, or "given" for all that a value has. */
  decimals?: number | "given";
}

/** A table that can become CSV, a worksheet or part of a document. */
export interface Sheet {
  name: string;
  columns: SheetColumn[];
  rows: Value[][];
  total?: Value[];
}

type Field<Item> = SheetColumn & { value(item: Item): Value };

export function sheetOf<Item>(name: string, items: Item[], fields: Field<Item>[]): Sheet {
  const cell = (value: Value): Value => (typeof value === "number" && !Number.isFinite(value) ? null : value);
  return { name, columns: fields, rows: items.map((item) => fields.map((field) => cell(field.value(item)))) };
}

export function headingOf({ heading, unit }: SheetColumn): string {
  return unit ? `${heading} (${unit})` : heading;
}

export function withoutColumns(sheet: Sheet, ...headings: (string | false)[]): Sheet {
  const kept = <Item>(row: Item[]): Item[] => row.filter((_, at) => !headings.includes(sheet.columns[at].heading));
  return {
    ...sheet,
    columns: kept(sheet.columns),
    rows: sheet.rows.map(kept),
    total: sheet.total && kept(sheet.total),
  };
}

export function withoutEmptyColumns(sheet: Sheet): Sheet {
  const isEmpty = (at: number): boolean => sheet.rows.every((row) => row[at] === null || row[at] === "");
  return withoutColumns(sheet, ...sheet.columns.map(({ heading }, at) => isEmpty(at) && heading));
}

/** EPANET's figures hold to about seven digits; more would be noise. */
export function solved(value: number): number {
  return Number(value.toPrecision(7));
}

export function pressureDecimals({ units }: Problem): number {
  return { m: 2, ft: 2, psi: 2, kPa: 1, bar: 3 }[units.pressure];
}

export function lengthColumn({ units }: Problem): SheetColumn {
  return { heading: "Length", unit: units.length, decimals: units.length === "km" ? 3 : 1 };
}

export function unitCostColumn({ file, units }: Problem): SheetColumn {
  const unit = file.currency ? `${file.currency}/${units.length}` : `per ${units.length}`;
  return { heading: "Unit cost", unit, decimals: 2 };
}

export function scheduleSheet(problem: Problem, rows: ScheduleRow[], peaks: LinkPeaks): Sheet {
  const { units, file } = problem;
  const schedule = rows.map((row) => ({ ...row, ...peaks.get(row.pipe)! }));
  const flowDecimals = schedule.some(({ flow }) => flow >= 100) ? 1 : units.flow === "CMS" ? 4 : 2;
  return sheetOf("Pipe schedule", schedule, [
    { heading: "Pipe", value: (row) => row.pipe },
    { heading: "From", value: (row) => row.from },
    { heading: "To", value: (row) => row.to },
    { heading: "Group", value: (row) => row.group },
    { heading: "Action", value: (row) => capitalised(row.action) },
    { ...lengthColumn(problem), value: (row) => row.length },
    {
      heading: "Existing diameter",
      unit: units.diameter,
      decimals: "given",
      value: (row) => row.existingDiameter || null,
    },
    { heading: "Diameter", unit: units.diameter, decimals: "given", value: (row) => row.diameter },
    { heading: "Roughness", decimals: "given", value: (row) => row.roughness },
    { ...unitCostColumn(problem), value: (row) => row.unitCost },
    { heading: "Cost", unit: file.currency, decimals: 0, value: (row) => row.cost },
    { heading: "Flow", unit: units.flow, decimals: flowDecimals, value: (row) => solved(row.flow) },
    { heading: "Velocity", unit: units.velocity, decimals: 2, value: (row) => solved(row.velocity) },
    {
      heading: "Head loss",
      unit: units.pressure,
      decimals: pressureDecimals(problem),
      value: (row) => solved(row.headloss),
    },
  ]);
}

const ITEMS: Partial<Record<Action, string>> = { size: "New pipe", duplicate: "Duplicate pipe", reline: "Relining" };

function sum(rows: ScheduleRow[], key: "length" | "cost"): number {
  return tidy(rows.reduce((total, row) => total + row[key], 0));
}

/** Its total is the design's cost, but for energy. */
export function materialsSheet(problem: Problem, design: Design, schedule: ScheduleRow[]): Sheet {
  const works = schedule.filter(isWork);
  const lines = new Map<string, ScheduleRow[]>();
  for (const row of works) {
    const key = JSON.stringify([row.action, row.catalogue, row.diameter, row.unitCost]);
    if (!lines.get(key)?.push(row)) lines.set(key, [row]);
  }
  const order = Object.keys(ITEMS);
  const sorted = [...lines.values()].sort(
    ([a], [b]) =>
      order.indexOf(a.action) - order.indexOf(b.action) ||
      (a.catalogue ?? "").localeCompare(b.catalogue ?? "", "en") ||
      Number(a.diameter) - Number(b.diameter),
  );
  const sheet = sheetOf("Bill of materials", sorted, [
    { heading: "Item", value: ([row]) => ITEMS[row.action] ?? null },
    { heading: "Catalogue", value: ([row]) => row.catalogue },
    { heading: "Diameter", unit: problem.units.diameter, decimals: "given", value: ([row]) => row.diameter },
    { heading: "Pipes", decimals: 0, value: (rows) => rows.length },
    { ...lengthColumn(problem), value: (rows) => sum(rows, "length") },
    { ...unitCostColumn(problem), value: ([row]) => row.unitCost },
    { heading: "Cost", unit: problem.file.currency, decimals: 0, value: (rows) => sum(rows, "cost") },
  ]);
  const sites = problem.siteCost ? sitesOf(problem, design).length : 0;
  const others = assetPlaces(problem, design).map(({ name, option, cost }): [string, number] => [
    `${name}: ${option}`,
    cost,
  ]);
  if (sites) others.push([counted(sites, "site"), sites * problem.siteCost]);
  if (problem.fixedCost) others.push(["Fixed cost", problem.fixedCost]);
  for (const [item, cost] of others) sheet.rows.push([item, null, null, null, null, null, cost]);
  const cost = tidy(others.reduce((total, [, cost]) => total + cost, sum(works, "cost")));
  return { ...sheet, total: ["Total", null, null, works.length, sum(works, "length"), null, cost] };
}

export function frontSheet(problem: Problem, front: DesignRecord[]): Sheet {
  const { file, units } = problem;
  return sheetOf("Front", front, [
    { heading: "Design", value: (design) => design.id },
    { heading: "Cost", unit: file.currency, decimals: 0, value: (design) => tidy(design.cost) },
    {
      heading: "Deficit",
      unit: units.pressure,
      decimals: pressureDecimals(problem),
      value: (design) => design.deficit,
    },
    { heading: "Resilience", decimals: 4, value: (design) => design.resilience },
    { heading: "Feasible", value: (design) => (design.feasible ? "Yes" : "No") },
    { heading: "Failing junctions", decimals: 0, value: (design) => design.failing ?? null },
    {
      heading: "Worst shortfall",
      unit: units.pressure,
      decimals: pressureDecimals(problem),
      value: (design) => design.worstShortfall ?? null,
    },
    { heading: "Warnings", value: (design) => design.warnings?.join(", ") ?? null },
  ]);
}

/** Metres. Pressures that differ by less are one. */
const SAME_PRESSURE = 1e-6;

/** A junction in one loading, in metres: its pressure where it has least to spare, and the minimum that then holds. */
export function tightestMoment(
  loading: Loading,
  { margin, lowestPressure }: LoadingResults,
  node: number,
): { pressure: number; minimum: number } {
  const atHydrant = loading.cases?.find(({ hydrant }) => hydrant?.node === node)?.hydrant?.minPressure;
  const atLowest = lowestPressure[node] - margin[node];
  const required =
    [atHydrant, loading.minPressureElsewhere].find((other) => Math.abs(Number(other) - atLowest) < SAME_PRESSURE) ??
    loading.minPressure[node];
  return { pressure: required + margin[node], minimum: required - loading.pressureMargin };
}

/** A junction in the loading where it has least to spare. `required` is without the margin, and `deficit` counts both. */
export function nodeFigures(
  { problem, results: { loadings } }: SolvedSubject,
  node: number,
): { loading: string; pressure: number; required: number; margin: number; deficit: number } {
  const checked = [...loadings.keys()].filter((at) => !Number.isNaN(loadings[at].margin[node]));
  const [worst] = checked.length
    ? checked.sort((a, b) => loadings[a].margin[node] - loadings[b].margin[node])
    : [...loadings.keys()].sort((a, b) => loadings[a].lowestPressure[node] - loadings[b].lowestPressure[node]);
  const { name, margin, lowestPressure } = loadings[worst];
  const scale = PRESSURE_UNITS[problem.units.pressure];
  const { pressure, minimum } = checked.length
    ? tightestMoment(problem.loadings[worst], loadings[worst], node)
    : { pressure: lowestPressure[node], minimum: NaN };
  return {
    loading: name,
    pressure: solved(pressure / scale),
    required: tidy(minimum / scale),
    margin: checked.length ? tidy(problem.loadings[worst].pressureMargin / scale) : NaN,
    deficit: solved(Math.max(0, -margin[node]) / scale),
  };
}

export function hasMargin({ loadings }: Problem): boolean {
  return loadings.some(({ pressureMargin }) => pressureMargin > 0);
}

export function nodesSheet(subject: SolvedSubject): Sheet {
  const { problem } = subject;
  const pressure = { unit: problem.units.pressure, decimals: pressureDecimals(problem) };
  const absent = absentNodes(problem, subject.design);
  const junctions = problem.network.nodes.flatMap(({ id, type }, node) =>
    type === "junction" && !absent.has(node) ? [{ id, ...nodeFigures(subject, node) }] : [],
  );
  const sheet = sheetOf("Nodes", junctions, [
    { heading: "Node", value: (node) => node.id },
    { heading: "Worst loading", value: (node) => node.loading },
    { heading: "Pressure", ...pressure, value: (node) => node.pressure },
    { heading: "Required", ...pressure, value: (node) => node.required },
    { heading: "Margin", ...pressure, value: (node) => node.margin },
    { heading: "Deficit", ...pressure, value: (node) => node.deficit },
  ]);
  return hasMargin(problem) ? sheet : withoutColumns(sheet, "Margin");
}

/** A cell holds 32,767 characters. */
const MOST_EXEMPT = 500;

export async function summarySheet(subject: SolvedSubject): Promise<Sheet> {
  const { problem, run, version } = subject;
  const { cost, deficit, resilience, feasible, energyCost = 0 } = subject.results.design;
  const facts: [string, Value][] = [
    ["Problem", problem.name],
    ["Network", problem.network.name],
    ["Run", run ? run.name || String(run.id) : null],
    ["Design", designTitle(subject)],
    [headingOf({ heading: "Cost", unit: problem.file.currency }), tidy(cost)],
    ...(problem.energy ? [["Of which pumping", tidy(energyCost)] as [string, Value]] : []),
    [`Deficit (${problem.units.pressure})`, solved(deficit)],
    ["Resilience", solved(resilience ?? NaN)],
    ["Feasible", feasible ? "Yes" : "No"],
    ["Exempt", exemptionsText(problem, subject.results, MOST_EXEMPT) || "No junction is exempt."],
    ...(await faultsAndWarnings(problem, subject.results))
      .map(forReaders)
      .map(({ message }): [string, Value] => ["Warning", message]),
    ["Made with", `Mainsmith ${version}`],
  ];
  return sheetOf("Summary", facts, [
    { heading: "Item", value: ([item]) => item },
    { heading: "Value", value: ([, value]) => value },
  ]);
}
