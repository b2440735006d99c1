import type { NetworkOutline } from "../../../../core/network/network";
import type { ProblemUnits } from "../../../../core/problem/problem";
import type { LoadingFile, ProblemFile } from "../../../../core/problem/schema";
import { FLOW_UNITS, isUsCustomary, PRESSURE_UNITS } from "../../../../core/units";
import { clockOf } from "../../../../core/clock";
import { firesText, flowLabel, outagesText } from "../../../runs/loading-text";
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

/** Without a peak in the network's own patterns, demand is scaled up instead. */
export function peakHour(peakTime: number | null): LoadingFile {
  return {
    name: "Peak hour",
    ...(peakTime === null ? { demandMultiplier: PEAK_FACTOR } : { time: clockOf(peakTime) }),
  };
}

/** A day proves little if the network gets through it by running its tanks down. */
export function wholeDay({ limits }: ProblemFile, { nodes }: NetworkOutline): LoadingFile {
  const tanks = nodes.some(({ type }) => type === "tank") && { ...limits.tanks, recover: true };
  return { name: "Whole day", period: "extended", duration: "24:00", ...(tanks && { limits: { tanks } }) };
}

/** The time of a new fire or closure. Where demand never varies, the start is as good as any. */
export function atPeak(peakTime: number | null): LoadingFile {
  return peakTime === null ? {} : { time: clockOf(peakTime) };
}

export function fireFlow({ flow }: ProblemUnits): number {
  return Number((FIRE[isUsCustomary(flow) ? "us" : "si"].flow / FLOW_UNITS[flow]).toPrecision(3));
}

/** The pressure to keep in an emergency: the usual one, unless the problem's own minimum is lower still. */
export function fireMinimum({ limits }: ProblemFile, units: ProblemUnits): number {
  const residual = FIRE[isUsCustomary(units.flow) ? "us" : "si"].pressure / PRESSURE_UNITS[units.pressure];
  return Math.min(Number(residual.toPrecision(2)), limits.minPressure ?? Infinity);
}

/** Sets the minimum pressure, and that of every fire. Both are in the problem's unit. */
export function applyPreset(file: ProblemFile, preset: { minPressure: number; firePressure: number }): void {
  file.limits.minPressure = preset.minPressure;
  for (const loading of file.loadings ?? []) {
    const isFire = loading.fireFlow ?? (loading.extraDemandAt && loading.limits?.minPressure !== undefined);
    if (isFire) loading.limits = { ...loading.limits, minPressure: preset.firePressure };
  }
}

export function fireAt(node: string, file: ProblemFile, units: ProblemUnits): LoadingFile {
  const limits = { minPressure: fireMinimum(file, units) };
  return { name: `Fire at ${node}`, extraDemandAt: { [node]: fireFlow(units) }, limits };
}

export function summariseLoading(loading: LoadingFile, network: NetworkOutline, units: ProblemUnits): string {
  const extra = Object.values(loading.extraDemandAt ?? {}).reduce((sum, flow) => sum + flow, 0);
  const { minPressure } = loading.limits ?? {};
  const { fireFlow: fire, outages } = loading;
  const parts = [
    fire && firesText(fire, units),
    outages && outagesText(outages),
    loading.period === "extended"
      ? `Over ${loading.duration ?? clockOf(network.duration)} h`
      : `At ${loading.time ?? "0:00"}`,
    loading.demandMultiplier && `demand × ${loading.demandMultiplier}`,
    extra && `${Number(extra.toPrecision(6))} ${flowLabel(units)} extra`,
    loading.demandAt && `${Object.keys(loading.demandAt).length} set by node`,
    loading.closedLinks?.length && `${loading.closedLinks.length} closed`,
    loading.limits?.tanks?.recover && "tanks recover",
    minPressure !== undefined && `minimum ${minPressure} ${units.pressure}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
