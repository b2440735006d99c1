import { existsSync } from "node:fs";
import { peakDemandTime } from "../../core/checks/peak-demand";
import { clockOf } from "../../core/clock";
import { InputError } from "../../core/issues";
import type { Network } from "../../core/network/network";
import { wholeDay } from "../../core/problem/edits/loadings";
import type { LoadingFile, ProblemFile } from "../../core/problem/schema";
import { readUserFile } from "../../study/files";
import { type ProblemFlags, tableOptions } from "../flags/problem-flags";
import { splitList } from "../flags/values";
import type { Notices } from "../output";

async function timeOf(text: string, network: Network): Promise<string> {
  if (text === "peak") return clockOf((await peakDemandTime(network)) ?? 0);
  if (/^\d{1,4}(:[0-5]\d){0,2}$/.test(text)) return text.includes(":") ? text : `${text}:00`;
  throw InputError.of("usage", `Expected hours and minutes such as 18:00, or "peak"; found "${text}".`, {
    place: "--time",
  });
}

type Fires = NonNullable<LoadingFile["fireFlow"]>;

/** An ID wins over a file of the same name; @FILE is always a file. */
async function hydrantsOf(
  text: string,
  { units }: ProblemFile,
  network: Network,
  flags: ProblemFlags,
  notices: Notices,
): Promise<Pick<Fires, "hydrants" | "flowAt">> {
  if (text === "all") return { hydrants: "all" };
  if (network.nodes.some(({ id }) => id === text)) return { hydrants: [text] };
  if (!text.startsWith("@") && !existsSync(text)) return { hydrants: splitList(text) };
  const name = text.replace(/^@/, "");
  const [{ readHydrants }, { junctionIdsOf }] = await Promise.all([
    import("../../core/tables/hydrants"),
    import("../../core/tables/node-limits"),
  ]);
  const context = { flow: units.flow ?? network.flowUnit, nodeIds: junctionIdsOf(network) };
  const { hydrants, flowAt, issues } = await readHydrants(
    { name, bytes: readUserFile(name) },
    context,
    tableOptions(flags, "hydrants"),
  );
  notices.push({ file: name, issues });
  return { hydrants, ...(Object.keys(flowAt).length > 0 && { flowAt }) };
}

/** Changes the problem's one loading of fires, or adds one. */
async function applyFireFlags(
  file: ProblemFile,
  network: Network,
  flags: ProblemFlags,
  notices: Notices,
): Promise<void> {
  const refuse = (message: string): never => {
    throw InputError.of("usage", message, { place: "--fire-flow" });
  };
  const [own, other] = file.loadings?.filter(({ fireFlow }) => fireFlow) ?? [];
  if (other)
    refuse("The problem has several loadings of fires, so it is unclear which to change. Edit the problem file.");
  const { hydrants, flowAt } =
    flags.hydrants === undefined
      ? (own?.fireFlow ?? { hydrants: "all" as const })
      : await hydrantsOf(flags.hydrants, file, network, flags, notices);
  const allGiven = flowAt && hydrants !== "all" && hydrants.every((id) => Object.hasOwn(flowAt, id));
  const flow =
    flags.fireFlow ?? own?.fireFlow?.flow ?? (allGiven ? flowAt[hydrants[0]] : refuse("The hydrants need a flow."));
  const fireFlow = { ...own?.fireFlow, hydrants, flow, flowAt };
  if (!flowAt) delete fireFlow.flowAt;
  if (own) own.fireFlow = fireFlow;
  // A fire is a snapshot, so over a whole day it takes the peak.
  else
    (file.loadings ??= []).push({
      name: "Fire",
      fireFlow,
      ...(flags.wholeDay && { time: await timeOf("peak", network) }),
    });
}

/** `--time` moves every snapshot. `--whole-day` and a fire join the loadings that the problem names. */
export async function applyLoadingFlags(file: ProblemFile, network: Network, flags: ProblemFlags): Promise<Notices> {
  const notices: Notices = [];
  if (flags.wholeDay) (file.loadings ??= []).push(wholeDay());
  if (flags.fireFlow !== undefined || flags.hydrants !== undefined) await applyFireFlags(file, network, flags, notices);
  if (flags.time !== undefined) {
    const time = await timeOf(flags.time, network);
    file.loadings ??= [{ name: flags.time === "peak" ? "Peak hour" : `At ${time}` }];
    const snapshots = file.loadings.filter(({ period }) => period !== "extended");
    if (!snapshots.length) throw InputError.of("usage", "The problem has no snapshot to move.", { place: "--time" });
    for (const loading of snapshots) loading.time = time;
  }
  return notices;
}
