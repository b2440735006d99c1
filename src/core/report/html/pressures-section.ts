import { CANNOT_BE_SUPPLIED, counted } from "../../format/wording";
import type { DesignResults, LoadingResults } from "../../hydraulics/design-results";
import { LIMITS, type LimitName } from "../../limits/limits";
import { PRESSURE_UNITS, VELOCITY_UNITS } from "../../units";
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
  const fastest = results.loadings.map(({ highestVelocity: speeds, cases }, at) => {
    const velocity = highest(speeds, (link) => network.links[link].type === "pipe");
    const link = network.links.findIndex(({ type }, one) => type === "pipe" && speeds[one] === velocity);
    const inCase = cases && problem.loadings[at].cases?.[cases.governsLink[link]]?.name;
    return { velocity, where: [network.links[link]?.id, inCase].filter(Boolean).join(", ") };
  });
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
      value: (at) => fastest[at].velocity / VELOCITY_UNITS[units.velocity],
    },
    { heading: "In pipe", value: (at) => fastest[at].where },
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
