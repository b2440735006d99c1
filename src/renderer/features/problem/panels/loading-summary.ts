import { clockOf } from "../../../../core/clock";
import { counted } from "../../../../core/format/wording";
import type { NetworkOutline } from "../../../../core/network/network";
import { hasState } from "../../../../core/problem/edits/loadings";
import { isAfterStart, isSimulated } from "../../../../core/problem/edits/timing";
import type { LimitsFile, LoadingFile } from "../../../../core/problem/schema";
import type { ProblemUnits } from "../../../../core/units";
import { firesText, flowLabel, outagesText } from "../../../runs/loading-text";

/** A converted figure has more digits than anyone wants to read. */
const brief = (value: number): number => Number(value.toFixed(2));
const percent = (share: number): string => `${brief(100 * share)}%`;

function tanksText({ recover, reserve }: NonNullable<LimitsFile["tanks"]>): string {
  const rules = [recover && "recover", reserve && `keep ${percent(reserve)}`].filter(Boolean);
  return `tanks ${rules.join(" and ") || "may empty"}`;
}

/** Each of these limits in a few words. */
export function summariseLimits(limits: LimitsFile, units: ProblemUnits): string[] {
  const figure = (words: string, value: number | undefined, unit: string): string | undefined =>
    value === undefined ? undefined : `${words} ${brief(value)} ${unit}`;
  const junctions = (words: string, list?: object): string | undefined =>
    list && `${words} ${counted(Object.keys(list).length, "junction")}`;
  return [
    figure("minimum", limits.minPressure, units.pressure),
    figure("elsewhere", limits.minPressureElsewhere, units.pressure),
    figure("margin", limits.margin, units.pressure),
    figure("maximum", limits.maxPressure, units.pressure),
    figure("up to", limits.maxVelocity, units.velocity),
    figure("head loss up to", limits.maxHeadloss, "in 1,000"),
    figure("may cut off", limits.mostCutOff, flowLabel(units)),
    limits.tanks && tanksText(limits.tanks),
    limits.nodes && (limits.nodes === "demand" ? "junctions with demand" : "every junction"),
    limits.pipes && (limits.pipes === "new" ? "new pipes only" : "every pipe"),
    junctions("own minimum at", limits.minPressureAt),
    junctions("own maximum at", limits.maxPressureAt),
    junctions("exempts", limits.exempt),
  ].flatMap((text) => text ?? []);
}

function timeText({ period, time = "0:00", duration }: LoadingFile, network: NetworkOutline): string {
  if (period !== "extended") return `At ${time}`;
  return `Over ${duration ?? clockOf(network.duration)} h${isAfterStart(time) ? ` from ${time}` : ""}`;
}

function stateText(loading: LoadingFile, network: NetworkOutline): string | undefined {
  const { tankLevels, time } = loading;
  if (typeof tankLevels === "number") return `tanks ${percent(tankLevels)} full`;
  if (tankLevels) return `${counted(Object.keys(tankLevels).length, "tank level")} set`;
  if (!hasState(network) || !isAfterStart(time)) return undefined;
  return isSimulated(loading) ? "as run to then" : "tanks and controls as at the start";
}

export function summariseLoading(loading: LoadingFile, network: NetworkOutline, units: ProblemUnits): string {
  const extra = Object.values(loading.extraDemandAt ?? {}).reduce((sum, flow) => sum + flow, 0);
  const { minPressure, tanks } = loading.limits ?? {};
  const { fireFlow: fire, outages } = loading;
  const parts = [
    fire && firesText({ ...fire, flow: brief(fire.flow) }, units),
    outages && outagesText(outages),
    timeText(loading, network),
    stateText(loading, network),
    loading.demandMultiplier && `demand × ${loading.demandMultiplier}`,
    extra && `${brief(extra)} ${flowLabel(units)} extra`,
    loading.demandAt && `${Object.keys(loading.demandAt).length} set by node`,
    loading.closedLinks?.length && `${loading.closedLinks.length} closed`,
    tanks?.recover && "tanks recover",
    ...summariseLimits({ minPressure }, units),
  ];
  return parts.filter(Boolean).join(" · ");
}
