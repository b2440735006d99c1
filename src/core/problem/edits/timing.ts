import type { NetworkOutline } from "../../network/network";
import type { LoadingFile } from "../schema";
import { hasState } from "./loadings";
import { setOptional } from "./names";

/** First guesses at how long an emergency lasts. */
export const USUAL_DURATIONS = { fire: "2:00", outage: "6:00" };

/** "18" and "18:00" as a problem file writes them; undefined for what is no time. */
export function readClock(text: string): string | undefined {
  if (!/^\d{1,4}(:[0-5]\d){0,2}$/.test(text)) return undefined;
  return text.includes(":") ? text : `${text}:00`;
}

export function isAfterStart(time = ""): boolean {
  return /[1-9]/.test(time);
}

export function emergencyOf(loading: LoadingFile): "fire" | "outage" | undefined {
  if (loading.fireFlow ?? loading.extraDemandAt) return "fire";
  return (loading.outages ?? loading.closedLinks) ? "outage" : undefined;
}

/** Whether tanks and controls are as the day leaves them at the loading's time, and not as the model starts. */
export function isSimulated({ period, state, time }: LoadingFile): boolean {
  return isAfterStart(time) && (period === "extended" || state === "simulated");
}

/** A snapshot that leaves the start takes its tanks and controls along, unless it already says where they come from. */
export function setTime(loading: LoadingFile, time: string | undefined, network: NetworkOutline): void {
  const leavesStart = !isAfterStart(loading.time) && isAfterStart(time);
  if (loading.period === "extended") delete loading.state;
  else if (leavesStart && hasState(network)) loading.state ??= "simulated";
  setOptional(loading, "time", time);
}

/** A reserve is kept for emergencies, and no tank refills during one, so the problem's limits on tanks are lifted. */
function letTanksEmpty(loading: LoadingFile): void {
  loading.limits = { tanks: {}, ...loading.limits };
}

/** Makes a loading last from its time on, or with no duration makes it one moment again. */
export function setDuration(loading: LoadingFile, duration: string | undefined, network: NetworkOutline): void {
  if (duration === undefined) {
    if (isSimulated(loading) && hasState(network)) loading.state = "simulated";
    delete loading.period;
    delete loading.duration;
    return;
  }
  const begins = loading.period !== "extended";
  if (begins && emergencyOf(loading) && network.nodes.some(({ tank }) => tank)) letTanksEmpty(loading);
  Object.assign(loading, { period: "extended", duration });
  delete loading.state;
}

/** No design can raise a level that a snapshot is given, so there it is not held to a reserve. */
export function setTankLevels(loading: LoadingFile, levels: LoadingFile["tankLevels"]): void {
  setOptional(loading, "tankLevels", levels);
  if (loading.tankLevels !== undefined && loading.period !== "extended") letTanksEmpty(loading);
}
