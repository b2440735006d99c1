import { peakDemandTime } from "../../core/advice/peak-demand";
import { clockOf } from "../../core/clock";
import { InputError } from "../../core/issues";
import type { Network } from "../../core/network/network";
import type { ProblemFile } from "../../core/problem/schema";
import type { ProblemFlags } from "../flags/problem-flags";

async function timeOf(text: string, network: Network): Promise<string> {
  if (text === "peak") return clockOf((await peakDemandTime(network)) ?? 0);
  if (/^\d{1,4}(:[0-5]\d){0,2}$/.test(text)) return text.includes(":") ? text : `${text}:00`;
  throw InputError.of("usage", `Expected hours and minutes such as 18:00, or "peak"; found "${text}".`, {
    place: "--time",
  });
}

/** `--time` moves every snapshot. `--whole-day` adds a day to the loadings that the problem names. */
export async function applyLoadingFlags(file: ProblemFile, network: Network, flags: ProblemFlags): Promise<void> {
  if (flags.time !== undefined) {
    const time = await timeOf(flags.time, network);
    file.loadings ??= [{ name: flags.time === "peak" ? "Peak hour" : `At ${time}` }];
    const snapshots = file.loadings.filter(({ period }) => period !== "extended");
    if (!snapshots.length) throw InputError.of("usage", "The problem has no snapshot to move.", { place: "--time" });
    for (const loading of snapshots) loading.time = time;
  }
  if (flags.wholeDay) (file.loadings ??= []).push({ name: "Whole day", period: "extended", duration: "24:00" });
}
