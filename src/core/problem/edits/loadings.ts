import type { NetworkOutline } from "../../network/network";
import type { ProblemUnits } from "../problem";
import type { LoadingFile, ProblemFile } from "../schema";
import { FLOW_UNITS, isUsCustomary, PRESSURE_UNITS } from "../../units";
import { clockOf } from "../../clock";
import { freeName } from "./names";

/** First guesses, in SI, for the user to replace with their own standards: 25 L/s at 14 m, or 1,000 gpm at 20 psi. */
const FIRE = {
  si: { flow: 25 * FLOW_UNITS.LPS, pressure: 14 },
  us: { flow: 1000 * FLOW_UNITS.GPM, pressure: 20 * PRESSURE_UNITS.psi },
};
const PEAK_FACTOR = 1.5;

/** A problem that lists no loadings has one: the network at its start. */
export function loadingsOf(file: ProblemFile): LoadingFile[] {
  return file.loadings ?? [{ name: "At the start" }];
}

export function loadingName(loading: LoadingFile, index: number): string {
  return loading.name || `Loading ${index + 1}`;
}

export function addLoading(file: ProblemFile, loading: LoadingFile): void {
  const others = loadingsOf(file);
  file.loadings = [...others, { ...loading, name: freeName(loading.name ?? "Loading", others.map(loadingName)) }];
}

/** Whether the network's state changes through the day, so that it matters where a loading takes it from. */
export function hasState({ nodes, links }: NetworkOutline): boolean {
  return nodes.some(({ tank }) => tank) || links.some(({ controlled }) => controlled);
}

/**
 * The time of a new peak hour, fire or closure. Tanks are often lowest at the peak, so it takes them as the day leaves
 * them, and not as the model starts. Where demand never varies, the start is as good as any time.
 */
export function atPeak(network: NetworkOutline, peakTime: number | null): LoadingFile {
  if (peakTime === null) return {};
  return { time: clockOf(peakTime), ...(hasState(network) && { state: "simulated" }) };
}

/** Without a peak in the network's own patterns, demand is scaled up instead. */
export function peakHour(network: NetworkOutline, peakTime: number | null): LoadingFile {
  return { name: "Peak hour", ...(peakTime === null ? { demandMultiplier: PEAK_FACTOR } : atPeak(network, peakTime)) };
}

export function wholeDay(): LoadingFile {
  return { name: "Whole day", period: "extended", duration: "24:00" };
}

/** An extended period of ordinary service, and not an emergency that lasts. */
export function isDay({ period, fireFlow, outages, extraDemandAt, closedLinks, limits }: LoadingFile): boolean {
  const mayEmptyTanks = limits?.tanks !== undefined && !Object.keys(limits.tanks).length;
  return period === "extended" && !fireFlow && !outages && !(mayEmptyTanks && (extraDemandAt ?? closedLinks));
}

/** A day proves little if the network gets through it by running its tanks down. */
export function withRecovery(loading: LoadingFile, file: ProblemFile, { nodes }: NetworkOutline): LoadingFile {
  if (!nodes.some(({ tank }) => tank)) return loading;
  const tanks = { ...(loading.limits?.tanks ?? file.limits.tanks), recover: true };
  return { ...loading, limits: { ...loading.limits, tanks } };
}

export function fireFlow({ flow }: ProblemUnits): number {
  return Number((FIRE[isUsCustomary(flow) ? "us" : "si"].flow / FLOW_UNITS[flow]).toPrecision(3));
}

/** The pressure to keep in an emergency: the usual one, unless the problem's own minimum is lower still. */
export function fireMinimum({ limits }: ProblemFile, units: ProblemUnits): number {
  const residual = FIRE[isUsCustomary(units.flow) ? "us" : "si"].pressure / PRESSURE_UNITS[units.pressure];
  return Math.min(Number(residual.toPrecision(2)), limits.minPressure ?? Infinity);
}

export function fireAt(node: string, file: ProblemFile, units: ProblemUnits): LoadingFile {
  const limits = { minPressure: fireMinimum(file, units) };
  return { name: `Fire at ${node}`, extraDemandAt: { [node]: fireFlow(units) }, limits };
}
