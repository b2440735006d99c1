import { CANNOT_BE_SUPPLIED, counted, formatNumber } from "../../format/wording";
import type { DesignResults, LoadingResults } from "../../hydraulics/design-results";
import { LIMITS, type LimitName } from "../../limits/limits";
import type { Problem } from "../../problem/problem";
import { PRESSURE_UNITS, VELOCITY_UNITS } from "../../units";
import { assetPlaces } from "../assets";
import { figure, heading, paragraph, table, type Blocks } from "../document/document";
import { mapPicture, widestPipe, worstDeficits } from "../map-picture";
import { hasMargin, pressureDecimals, sheetOf, tightestMoment, withoutColumns, type Value } from "../sheets";
import { hydrantMap } from "./cases";
import { extremesOf } from "./extremes";
import type { ReportSubject } from "./report-subject";

const LEAST_LISTED = 10;
const MOST_LISTED = 30;
/** Two such maps, with legends and captions, fill a page. */
const MAP_HEIGHT = 400;
const PASSES = "Passes";

/** "Passes", or the limits that fail and at how many places. */
function outcome({ converged, violations }: LoadingResults): string {
  const failures = Object.entries(violations).flatMap(([name, amounts]) => {
    const count = amounts.filter((amount) => amount > 0).length;
    const { element, code } = LIMITS[name as LimitName];
    const fault = code.replace("tank-", "").replaceAll("-", " ");
    return count ? `${fault} at ${counted(count, element === "node" ? "junction" : element)}` : [];
  });
  return !converged ? "Does not balance" : failures.length ? `Fails: ${failures.join("; ")}` : PASSES;
}

const shownPressure = ({ units }: Problem, metres: number): Value =>
  metres < 0 ? CANNOT_BE_SUPPLIED : metres / PRESSURE_UNITS[units.pressure];

function loadingsTable(problem: Problem, results: DesignResults): Blocks {
  const { units, network, loadings } = problem;
  const extremes = extremesOf(problem, results);
  const rows = results.loadings.map((own, at) => {
    const node = own.margin.reduce(
      (least, margin, one) => (margin < (own.margin[least] ?? Infinity) ? one : least),
      -1,
    );
    return { ...extremes[at], own, loading: loadings[at], node };
  });
  const pressure = { unit: units.pressure, decimals: 1 };
  const sheet = sheetOf("Loadings", rows, [
    { heading: "Loading", value: ({ own }) => own.name },
    { heading: "Result", value: ({ own }) => outcome(own) },
    { heading: "Tightest junction", value: ({ node }) => network.nodes[node]?.id ?? null },
    {
      heading: "Its pressure",
      ...pressure,
      value: ({ loading, own, node }) => shownPressure(problem, tightestMoment(loading, own, node).pressure),
    },
    { heading: "Highest pressure", ...pressure, value: (row) => row.pressure.value / PRESSURE_UNITS[units.pressure] },
    {
      heading: "Highest velocity",
      unit: units.velocity,
      decimals: 1,
      value: ({ velocity }) => velocity.value / VELOCITY_UNITS[units.velocity],
    },
    {
      heading: "In pipe",
      value: ({ velocity: { at }, own, loading }) =>
        [network.links[at]?.id, own.cases && loading.cases?.[own.cases.governsLink[at]]?.name]
          .filter(Boolean)
          .join(", "),
    },
  ]);
  return table(sheet, (row) => outcome(rows[row].own) !== PASSES && "fails");
}

/** The junctions with least to spare, each in the loading and the case that govern it. */
function junctionsTable({ problem, results, before }: ReportSubject): Blocks {
  const { network, units, loadings } = problem;
  const column = { unit: units.pressure, decimals: pressureDecimals(problem) };
  const all = network.nodes.flatMap((_, node) =>
    results.loadings
      .flatMap(({ margin }, at) => (Number.isNaN(margin[node]) ? [] : { node, at, margin: margin[node] }))
      .sort((a, b) => a.margin - b.margin)
      .slice(0, 1),
  );
  const failing = all.filter(({ margin }) => margin < 0).length;
  const rows = all.sort((a, b) => a.margin - b.margin).slice(0, Math.min(MOST_LISTED, Math.max(LEAST_LISTED, failing)));
  const momentIn = (of: DesignResults, { node, at }: (typeof rows)[number]): ReturnType<typeof tightestMoment> =>
    tightestMoment(loadings[at], of.loadings[at], node);
  const scale = PRESSURE_UNITS[units.pressure];
  const sheet = sheetOf("Junctions with least to spare", rows, [
    { heading: "Junction", value: ({ node }) => network.nodes[node].id },
    {
      heading: "Governed by",
      value: ({ node, at }) =>
        loadings[at].cases?.[results.loadings[at].cases!.governsNode[node]]?.name ?? loadings[at].name,
    },
    { heading: "Minimum", ...column, value: (row) => momentIn(results, row).minimum / scale },
    { heading: "Margin", ...column, value: ({ at }) => loadings[at].pressureMargin / scale },
    {
      heading: "Lowest today",
      ...column,
      value: (row) =>
        network.nodes[row.node].candidate ? "new" : shownPressure(problem, momentIn(before, row).pressure),
    },
    {
      heading: "Lowest with the works",
      ...column,
      value: (row) => shownPressure(problem, momentIn(results, row).pressure),
    },
  ]);
  const unneeded = [!hasMargin(problem) && "Margin", loadings.length === 1 && !loadings[0].cases && "Governed by"];
  return (
    rows.length > 0 && [
      heading(sheet.name),
      table(withoutColumns(sheet, ...unneeded), (row) => row < failing && "fails"),
    ]
  );
}

function deficitMap(subject: ReportSubject, title: string, of: DesignResults): Blocks {
  const { problem, design, results, before, schedule } = subject;
  if (problem.loadings.every(({ cases }) => cases?.[0].hydrant)) return undefined;
  const widest = Math.max(widestPipe(problem, before), widestPipe(problem, results));
  const works = of === before ? { marked: [] } : { marked: schedule, plant: assetPlaces(problem, design) };
  const picture = mapPicture(subject, {
    title,
    tallest: MAP_HEIGHT,
    results: of,
    deficits: worstDeficits(of),
    widest,
    ...works,
  });
  return figure(picture, `${title}${problem.loadings.length > 1 ? ", each junction in its worst loading" : ""}.`);
}

/** Of a network that is yet to be built, the model's own diameters say nothing. */
function isAllNew({ problem: { network, decisions } }: ReportSubject): boolean {
  const mustBeLaid = decisions.filter(({ options }) =>
    options.every(({ action }) => action === "size" || action === "omit"),
  );
  return mustBeLaid.flatMap(({ links }) => links).length === network.links.filter(({ type }) => type === "pipe").length;
}

export function deficienciesSection(subject: ReportSubject): Blocks {
  const { problem, before } = subject;
  const failing = before.loadings.filter((loading) => outcome(loading) !== PASSES).length;
  const count = before.loadings.length;
  const result =
    count === 1
      ? failing
        ? "fails"
        : "passes"
      : failing
        ? `fails in ${formatNumber(failing)} of ${counted(count, "loading")}`
        : "passes in every loading";
  return [
    paragraph(
      `With nothing built, the network ${result}.`,
      isAllNew(subject) &&
        "Every pipe is to be laid new, so “today” in this report means the diameters that the model came with.",
    ),
    loadingsTable(problem, before),
    deficitMap(subject, "Head deficit today", before),
    hydrantMap(subject, "before"),
  ];
}

export function pressuresSection(subject: ReportSubject): Blocks {
  const { problem, results } = subject;
  return [
    loadingsTable(problem, results),
    junctionsTable(subject),
    deficitMap(subject, "Head deficit with the works", results),
  ];
}
