import { clockOf } from "../../clock";
import { capitalised, counted, flowUnitText, formatNumber, listed } from "../../format/wording";
import { LIMIT_NAMES, LIMITS } from "../../limits/limits";
import type { Loading, Problem, ProblemUnits } from "../../problem/problem";
import type { LimitsFile, LoadingFile } from "../../problem/schema";
import { bullets, paragraph, table, type Blocks } from "../document/document";
import { hasMargin, sheetOf, withoutColumns, withoutEmptyColumns } from "../sheets";

const MOST_NAMED = 30;

interface Criterion {
  loading: Loading;
  given: LoadingFile;
  /** Those in force. */
  limits: LimitsFile;
}

export function byNodeText(values: Record<string, number> | undefined, unit: string): string {
  const entries = Object.entries(values ?? {}).map(([id, value]) => `${formatNumber(value, 3)} ${unit} at ${id}`);
  return listed(entries, MOST_NAMED);
}

function periodText({ extended, duration, time }: Loading): string {
  return extended ? `${formatNumber(duration / 3600, 2)} h from ${clockOf(time)}` : `Snapshot at ${clockOf(time)}`;
}

function startText({ loading: { simulated, time }, given: { tankLevels } }: Criterion): string {
  const percent = (share: number): string => `${formatNumber(100 * share, 1)}%`;
  const state = simulated ? `as simulated to ${clockOf(time)}` : "as the model starts";
  if (typeof tankLevels === "number") return `Tanks at ${percent(tankLevels)} of their range; the rest ${state}`;
  const levels = Object.entries(tankLevels ?? {}).map(([id, share]) => `${id} at ${percent(share)}`);
  return levels.length ? `Tank ${listed(levels, MOST_NAMED)} of range; the rest ${state}` : capitalised(state);
}

function eventText({ loading: { cases = [] }, given }: Criterion, units: ProblemUnits): string {
  const { fireFlow, outages, closedLinks = [] } = given;
  const flow = flowUnitText(units.flow);
  return [
    fireFlow &&
      `A fire of ${formatNumber(fireFlow.flow, 3)} ${flow} at ${cases.length > 1 ? `each of ${counted(cases.length, "hydrant")} in turn` : "1 hydrant"}`,
    byNodeText(fireFlow?.flowAt, flow),
    outages && `${counted(cases.length, "outage")}, one at a time`,
    given.extraDemandAt && `An extra ${byNodeText(given.extraDemandAt, flow)}`,
    closedLinks.length > 0 && `${listed(closedLinks, MOST_NAMED)} closed`,
  ]
    .filter(Boolean)
    .join("; ");
}

function otherLimitsText({ loading, given, limits }: Criterion, units: ProblemUnits): string {
  const residual = given.fireFlow?.residual;
  const stated = LIMIT_NAMES.filter(
    (name) => name !== "minPressure" && (loading.extended || LIMITS[name].element !== "tank"),
  ).map((name) => {
    const text = LIMITS[name].stated(limits, units);
    return text && `${LIMITS[name].label}: ${text.charAt(0).toLowerCase()}${text.slice(1)}`;
  });
  return [residual !== undefined && `At the hydrant: ${residual} ${units.pressure}`, ...stated]
    .filter(Boolean)
    .join(". ");
}

/** Where the limits hold, and where they do not. Each is said once, with the loadings that it is true of. */
function scopeNotes(criteria: Criterion[], { pressure }: ProblemUnits): string[] {
  const loadingsOf = new Map<string, string[]>();
  for (const { loading, limits } of criteria) {
    const [least, most] = [limits.minPressureAt, limits.maxPressureAt].map((own) => byNodeText(own, pressure));
    const floor = limits.minPressureElsewhere;
    const notes = [
      `Pressures are checked at ${loading.demandNodesOnly ? "the junctions that draw water" : "all junctions"}${limits.exempt?.length ? `, except ${listed(limits.exempt, MOST_NAMED)}` : ""}`,
      loading.demandNodesOnly && floor !== undefined && `Junctions that draw no water must keep ${floor} ${pressure}`,
      least && `Some junctions have a minimum of their own: ${least}`,
      most && `Some junctions have a maximum of their own: ${most}`,
      loading.newPipesOnly && "Limits on pipes hold in new pipes only",
    ];
    for (const note of notes) if (note) loadingsOf.set(note, [...(loadingsOf.get(note) ?? []), `“${loading.name}”`]);
  }
  return [...loadingsOf].map(([note, names]) =>
    names.length < criteria.length ? `In ${listed(names, MOST_NAMED)}: ${note}.` : `${note}.`,
  );
}

/** What the network is asked to do: each loading, where it starts, how long it lasts, and its limits. */
export function criteriaSection(problem: Problem): Blocks {
  const { file, units, loadings, network } = problem;
  const criteria = loadings.map((loading, at): Criterion => {
    const given = file.loadings?.[at] ?? {};
    const own = Object.entries(given.limits ?? {}).filter(([, value]) => value !== undefined);
    return { loading, given, limits: { ...file.limits, ...Object.fromEntries(own) } };
  });
  const pressure = { unit: units.pressure, decimals: "given" } as const;
  const sheet = sheetOf("Criteria", criteria, [
    { heading: "Loading", value: ({ loading }) => loading.name },
    { heading: "Period", value: ({ loading }) => periodText(loading) },
    { heading: "Starting state", value: startText },
    { heading: "Event", value: (criterion) => eventText(criterion, units) },
    { heading: "Minimum pressure", ...pressure, value: ({ limits }) => limits.minPressure ?? null },
    { heading: "Margin", ...pressure, value: ({ limits }) => limits.margin ?? 0 },
    { heading: "Other limits", value: (criterion) => otherLimitsText(criterion, units) },
  ]);
  const hasPlant = network.nodes.some(({ tank }) => tank) || network.links.some(({ type }) => type !== "pipe");
  return [
    paragraph(
      `The network must keep these limits in ${loadings.length > 1 ? `each of ${counted(loadings.length, "loading")}` : "one loading"}.`,
      hasMargin(problem) &&
        "The margin is pressure kept in hand above every minimum, and a junction that eats into it fails.",
      hasPlant && "The starting state is that of tanks, pumps and valves.",
      loadings.some(({ time, extended }) => time > 0 || extended) && "Times count from the model's own start.",
      loadings.some(({ extended, cases }) => extended && cases) && "A fire or an outage lasts its whole period.",
    ),
    table(withoutEmptyColumns(hasMargin(problem) ? sheet : withoutColumns(sheet, "Margin"))),
    bullets(scopeNotes(criteria, units)),
  ];
}
