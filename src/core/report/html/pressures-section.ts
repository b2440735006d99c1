import { CANNOT_BE_SUPPLIED, counted, formatNumber, moneyText } from "../../advice/wording";
import type { DesignResults, LoadingResults } from "../../hydraulics/design-results";
import { LIMITS, type LimitName } from "../../limits/limits";
import { LENGTH_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../../units";
import { mapPicture, widestPipe, worstDeficits } from "../map-picture";
import { markup, type Content, type Markup } from "../markup";
import { pressureDecimals, sheetOf, withoutColumns, type Value } from "../sheets";
import { table, type Figure } from "./parts";
import type { ReportSubject } from "./report-subject";

const LEAST_LISTED = 10;
const MOST_LISTED = 30;
/** Two such maps, with legends and captions, fill a page. */
const MAP_HEIGHT = 400;

const leastMargin = ({ margin }: LoadingResults): number =>
  margin.reduce((least, value) => (value < least ? value : least), Infinity);

/** "Passes", or the limits that fail and at how many places. */
function outcome({ converged, violations }: LoadingResults): string {
  const failures = Object.entries(violations).flatMap(([name, amounts]) => {
    const count = amounts.filter((amount) => amount > 0).length;
    const { element } = LIMITS[name as LimitName];
    const fault = LIMITS[name as LimitName].code.replace("tank-", "").replaceAll("-", " ");
    return count ? `${fault} at ${counted(count, element === "node" ? "junction" : element)}` : [];
  });
  return !converged ? "Does not balance" : failures.length ? `Fails: ${failures.join("; ")}` : "Passes";
}

function loadingsTable({ problem, results, before }: ReportSubject): Markup {
  const { units, network } = problem;
  const order = [...results.loadings.keys()].sort(
    (a, b) => leastMargin(results.loadings[a]) - leastMargin(results.loadings[b]) || 0,
  );
  const highest = (values: Float64Array, counts: (at: number) => boolean): number =>
    values.reduce((most, value, at) => (counts(at) && value > most ? value : most), -Infinity);
  const sheet = sheetOf("Loadings", order, [
    { heading: "Loading", value: (at) => results.loadings[at].name },
    { heading: "Before", value: (at) => outcome(before.loadings[at]) },
    { heading: "After", value: (at) => outcome(results.loadings[at]) },
    {
      heading: "Highest pressure",
      unit: units.pressure,
      decimals: 1,
      value: (at) => {
        const { highestPressure, margin } = results.loadings[at];
        return highest(highestPressure, (node) => !Number.isNaN(margin[node])) / PRESSURE_UNITS[units.pressure];
      },
    },
    {
      heading: "Highest velocity",
      unit: units.velocity,
      decimals: 1,
      value: (at) =>
        highest(results.loadings[at].highestVelocity, (link) => network.links[link].type === "pipe") /
        VELOCITY_UNITS[units.velocity],
    },
  ]);
  return table(sheet, (row) => outcome(results.loadings[order[row]]) !== "Passes" && "fails");
}

/** The junctions with least to spare, each in the loading and the case that govern it. */
function junctionsTable({ problem, results, before }: ReportSubject): Content {
  const { network, units, loadings } = problem;
  const column = { unit: units.pressure, decimals: pressureDecimals(problem) };
  const shown = (metres: number): Value => (metres < 0 ? CANNOT_BE_SUPPLIED : metres / PRESSURE_UNITS[units.pressure]);
  const all = network.nodes.flatMap((_, node) =>
    results.loadings
      .flatMap(({ margin }, at) => (Number.isNaN(margin[node]) ? [] : { node, at, margin: margin[node] }))
      .sort((a, b) => a.margin - b.margin)
      .slice(0, 1),
  );
  const failing = all.filter(({ margin }) => margin < 0).length;
  const rows = all.sort((a, b) => a.margin - b.margin).slice(0, Math.min(MOST_LISTED, Math.max(LEAST_LISTED, failing)));
  const pressureIn = (of: DesignResults, { node, at }: (typeof rows)[number]): Value => {
    const { cases, lowestPressure, margin } = of.loadings[at];
    return shown(cases ? lowestPressure[node] : loadings[at].minPressure[node] + margin[node]);
  };
  const sheet = sheetOf("Junctions with least to spare", rows, [
    { heading: "Junction", value: ({ node }) => network.nodes[node].id },
    {
      heading: "Governed by",
      value: ({ node, at }) =>
        loadings[at].cases?.[results.loadings[at].cases!.governsNode[node]]?.name ?? loadings[at].name,
    },
    { heading: "Required", ...column, value: ({ node, at }) => shown(loadings[at].minPressure[node]) },
    { heading: "Lowest before", ...column, value: (row) => pressureIn(before, row) },
    { heading: "Lowest after", ...column, value: (row) => pressureIn(results, row) },
  ]);
  const trimmed = loadings.length > 1 || loadings[0].cases ? sheet : withoutColumns(sheet, "Governed by");
  return (
    rows.length > 0 &&
    markup`<div class="together"><h3>${sheet.name}</h3>${table(trimmed, (row) => row < failing && "fails")}</div>`
  );
}

function maps(subject: ReportSubject, figure: Figure): Content {
  const { problem, results, before, schedule } = subject;
  const widest = Math.max(widestPipe(problem, before), widestPipe(problem, results));
  const worst = problem.loadings.length > 1 ? ", each junction in its worst loading" : "";
  const map = (title: string, of: DesignResults): Markup => {
    const marked = of === before ? [] : schedule.filter(({ changed }) => changed);
    const request = { title, tallest: MAP_HEIGHT, results: of, deficits: worstDeficits(of), marked, widest };
    return figure(mapPicture(subject, request), `${title}${worst}.`);
  };
  return [
    map("Before: head deficit in the network as it stands", before),
    map("After: head deficit with this design", results),
  ];
}

export function pressuresSection(subject: ReportSubject, figure: Figure): Content {
  const onlyFires = subject.problem.loadings.every(({ cases }) => cases?.[0].hydrant);
  return [loadingsTable(subject), junctionsTable(subject), !onlyFires && maps(subject, figure)];
}

/** Of extended periods: how each tank fares, and what the pumping costs. */
export function operationSection({ problem, results, before }: ReportSubject): Content {
  const { network, loadings, energy, file, units } = problem;
  const unit = units.length === "ft" ? "ft" : "m";
  const level = { unit, decimals: 2 };
  const rows = loadings.flatMap(({ extended }, at) =>
    network.nodes.flatMap(({ id, tank }, node) => (extended && tank ? { id, tank, node, at } : [])),
  );
  const inUnit = (metres: number): number => metres / LENGTH_UNITS[unit];
  const sheet = sheetOf("Tank levels", rows, [
    { heading: "Tank", value: ({ id }) => id },
    { heading: "Loading", value: ({ at }) => loadings[at].name },
    { heading: "Empty at", ...level, value: ({ tank }) => inUnit(tank.minLevel) },
    { heading: "Full at", ...level, value: ({ tank }) => inUnit(tank.maxLevel) },
    { heading: "Starts at", ...level, value: ({ tank }) => inUnit(tank.initialLevel) },
    { heading: "Lowest before", ...level, value: ({ node, at }) => inUnit(before.loadings[at].lowestPressure[node]) },
    { heading: "Lowest after", ...level, value: ({ node, at }) => inUnit(results.loadings[at].lowestPressure[node]) },
  ]);
  const money = (amount = 0): string => moneyText(Math.round(amount), file.currency);
  const { years = 1, discountRate } = file.energy ?? {};
  const bill =
    energy &&
    markup`<p>Pumping costs ${money(results.design.energyCost)} with the works, and ${money(before.design.energyCost)} in the network as it stands${
      !before.design.feasible && ", which does not meet the limits"
    }. That is the bill of “${loadings[energy.loading].name}” counted ${formatNumber(energy.presentWorth, 2)} times, for ${years === 1 ? "one year" : `${years} years`}${
      discountRate ? ` discounted at ${formatNumber(100 * discountRate, 2)}%` : ""
    }.</p>`;
  return (bill || rows.length > 0) && [bill, rows.length > 0 && markup`<div class="together">${table(sheet)}</div>`];
}
