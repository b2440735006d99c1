import { TimeParameter } from "epanet-js";
import { clockOf } from "../clock";
import { EpanetModel } from "../hydraulics/epanet/model";
import type { Issue } from "../issues";
import type { Network } from "../network/network";
import type { Loading, Problem } from "../problem/problem";
import { formatNumber, listed } from "../format/wording";

const DAY = 86_400;
/** EPANET 2.3's EN_DEMANDPATTERN, which epanet-js does not name. */
const DEFAULT_PATTERN_OPTION: number = 23;

/** A peak that is less than this many times the demand that is checked is not worth a warning. */
const MUCH_HIGHER = 1.05;

/** What all junctions draw in each pattern step, for at least a day. A step lasts `step` seconds. */
interface DemandProfile {
  step: number;
  totals: Float64Array;
}

async function demandProfile(network: Network, duration = 0): Promise<DemandProfile> {
  const model = await EpanetModel.open(network);
  try {
    const { project } = model;
    const defaultPattern = project.getOption(DEFAULT_PATTERN_OPTION);
    const demandByPattern = new Map<number, number>();
    network.nodes.forEach(({ type }, node) => {
      const categories = type === "junction" ? project.getNumberOfDemands(node + 1) : 0;
      for (let category = 1; category <= categories; category++) {
        const pattern = project.getDemandPattern(node + 1, category) || defaultPattern;
        const drawn = Math.max(0, project.getBaseDemand(node + 1, category));
        demandByPattern.set(pattern, (demandByPattern.get(pattern) ?? 0) + drawn);
      }
    });
    const step = project.getTimeParameter(TimeParameter.PatternStep);
    const first = Math.floor(project.getTimeParameter(TimeParameter.PatternStart) / step);
    const totals = new Float64Array(Math.ceil(Math.max(network.duration, duration, DAY) / step));
    for (const [pattern, demand] of demandByPattern) {
      const length = pattern && project.getPatternLength(pattern);
      for (let i = 0; i < totals.length; i++)
        totals[i] += demand * (pattern ? project.getPatternValue(pattern, ((first + i) % length) + 1) : 1);
    }
    return { step, totals };
  } finally {
    model.close();
  }
}

const highest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, value), 0);

/** Seconds from the start to when the junctions draw most water; null if their demand never varies. */
export async function peakDemandTime(network: Network): Promise<number | null> {
  const { step, totals } = await demandProfile(network);
  const peak = highest(totals);
  return totals.every((total) => total === peak) ? null : totals.indexOf(peak) * step;
}

/** The loadings, grouped by the fires and closures that they stand for. Ordinary service is one such event. */
function loadingsByEvent({ file, loadings }: Problem): Loading[][] {
  const events = new Map<string, Loading[]>();
  loadings.forEach((loading, index) => {
    const own = file.loadings?.[index] ?? {};
    const event = JSON.stringify([own.extraDemandAt, own.demandAt, own.closedLinks, own.fireFlow, own.outages]);
    events.set(event, [...(events.get(event) ?? []), loading]);
  });
  return [...events.values()];
}

/** Warns where ordinary service, a fire or an outage is checked only at times of much less demand than the peak. */
export async function peakChecks(problem: Problem): Promise<Issue[]> {
  const latest = Math.max(...problem.loadings.map(({ time, duration }) => time + duration + 1));
  const { step, totals } = await demandProfile(problem.network, latest);
  const peak = highest(totals);
  const checkedIn = ({ time, duration, demandMultiplier }: Loading): number =>
    demandMultiplier * highest(totals.subarray(Math.floor(time / step), Math.floor((time + duration) / step) + 1));
  // A loading that gives most demands outright has its own peak.
  const followsPatterns = ({ fixedDemands }: Loading): boolean =>
    fixedDemands.filter(({ replaces }) => replaces).length < problem.network.nodes.length / 2;
  if (totals.every((total) => total === peak)) return [];
  const missed = loadingsByEvent(problem).flatMap((loadings) => {
    const checked = Math.max(...loadings.map(checkedIn));
    const loading = loadings.find((one) => checkedIn(one) === checked)!;
    return followsPatterns(loading) && peak > MUCH_HIGHER * checked ? { name: loading.name, checked } : [];
  });
  if (!missed.length) return [];
  const ratio = peak / Math.min(...missed.map(({ checked }) => checked));
  const time = clockOf(totals.indexOf(peak) * step);
  const higher = Number.isFinite(ratio)
    ? `${missed.length > 1 ? "up to " : ""}${formatNumber(ratio, ratio < 1.5 ? 2 : 1)} times as high`
    : "higher";
  const names = `${missed.length > 1 ? "loadings" : "loading"} ${listed(missed.map(({ name }) => `"${name}"`))}`;
  const message = `Demand is ${higher} at ${time} as in ${names}, so a design may pass and still fail at peak hour. Check at ${time}, or over a whole day (--time peak, --whole-day).`;
  return [{ severity: "warning", code: "peak-not-covered", message }];
}
