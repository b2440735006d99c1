import { existsSync } from "node:fs";
import { peakDemandTime } from "../../core/checks/peak-demand";
import { clockOf } from "../../core/clock";
import { listed } from "../../core/format/wording";
import { InputError } from "../../core/issues";
import type { Network } from "../../core/network/network";
import { isDay, wholeDay } from "../../core/problem/edits/loadings";
import { isAfterStart, readClock, setDuration, setTankLevels } from "../../core/problem/edits/timing";
import type { LoadingFile, ProblemFile } from "../../core/problem/schema";
import { readUserFile } from "../../study/files";
import { type ProblemFlags, tableOptions } from "../flags/problem-flags";
import { readShare, splitList } from "../flags/values";
import type { Notices } from "../output";

function refuse(flag: string, message: string): never {
  throw InputError.of("usage", message, { place: flag });
}

async function timeOf(text: string, network: Network): Promise<string> {
  if (text === "peak") return clockOf((await peakDemandTime(network)) ?? 0);
  return readClock(text) ?? refuse("--time", `Expected hours and minutes such as 18:00, or "peak"; found "${text}".`);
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
  const [own, other] = file.loadings?.filter(({ fireFlow }) => fireFlow) ?? [];
  if (other)
    refuse(
      "--fire-flow",
      "The problem has several loadings of fires, so it is unclear which to change. Edit the problem file.",
    );
  const { hydrants, flowAt } =
    flags.hydrants === undefined
      ? (own?.fireFlow ?? { hydrants: "all" as const })
      : await hydrantsOf(flags.hydrants, file, network, flags, notices);
  const allGiven = flowAt && hydrants !== "all" && hydrants.every((id) => Object.hasOwn(flowAt, id));
  const flow =
    flags.fireFlow ??
    own?.fireFlow?.flow ??
    (allGiven ? flowAt[hydrants[0]] : refuse("--fire-flow", "The hydrants need a flow."));
  const fireFlow = { ...own?.fireFlow, hydrants, flow, flowAt };
  if (!flowAt) delete fireFlow.flowAt;
  if (own) own.fireFlow = fireFlow;
  else await addCases(file, { name: "Fire", fireFlow }, network, flags);
}

/** Beside a whole day, fires and outages begin at the peak. */
async function addCases(file: ProblemFile, cases: LoadingFile, network: Network, flags: ProblemFlags): Promise<void> {
  (file.loadings ??= []).push({ ...cases, ...(flags.wholeDay && { time: await timeOf("peak", network) }) });
}

/** Changes the problem's one loading of outages, or adds one. An ID wins over a word of the same spelling. */
async function applyOutages(file: ProblemFile, text: string, network: Network, flags: ProblemFlags): Promise<void> {
  const [own, other] = file.loadings?.filter(({ outages }) => outages) ?? [];
  if (other)
    refuse(
      "--outages",
      "The problem has several loadings of outages, so it is unclear which to change. Edit the problem file.",
    );
  const known = new Set(network.links.map(({ id }) => id));
  const pumps = network.links.flatMap(({ id, type }) => (type === "pump" ? id : []));
  const ids = known.has(text) ? [text] : text === "pumps" ? pumps : splitList(text);
  const isAll = text === "all" && !known.has(text);
  const unknown = ids.find((id) => !known.has(id));
  if (!ids.length)
    refuse("--outages", text === "pumps" ? "The network has no pump." : "Name a pipe, a pump or a valve.");
  if (!isAll && unknown !== undefined && !file.newPipes?.some(({ id }) => id === unknown)) {
    refuse("--outages", `The network has no link "${unknown}".`);
  }
  const outages = { links: isAll ? ("all" as const) : ids };
  if (own) own.outages = outages;
  else await addCases(file, { name: "Outage", outages }, network, flags);
}

/** "0.2", "20%", or such shares by tank: "T1=0,T2=50%". */
function tankLevelsOf(text: string, { nodes }: Network): LoadingFile["tankLevels"] {
  const tanks = nodes.flatMap(({ id, tank }) => (tank ? id : []));
  const shareOf = (share: string): number =>
    readShare(share) ??
    refuse("--tank-levels", `Expected a share from 0 to 1, or a percentage such as 20%; found "${share}".`);
  if (!tanks.length) refuse("--tank-levels", "The network has no tank.");
  if (!text.includes("=")) return shareOf(text);
  return Object.fromEntries(
    splitList(text).map((pair) => {
      const [, id = pair, share = ""] = /^(.*)=([^=]*)$/.exec(pair) ?? [];
      if (!tanks.includes(id))
        refuse(
          "--tank-levels",
          `Expected a tank's ID, then = and its level; found "${pair}". The tanks are ${listed(tanks)}.`,
        );
      return [id, shareOf(share)];
    }),
  );
}

/** `--time` and `--state` are for every loading but the days. */
async function applyTime(file: ProblemFile, network: Network, { time: text, state }: ProblemFlags): Promise<void> {
  if (text !== undefined) {
    const time = await timeOf(text, network);
    file.loadings ??= [{ name: text === "peak" ? "Peak hour" : `At ${time}` }];
    const moved = file.loadings.filter(({ period, fireFlow, outages }) => period !== "extended" || fireFlow || outages);
    if (!moved.length) refuse("--time", "The problem has no snapshot to move.");
    for (const loading of moved) loading.time = time;
  }
  if (state === undefined) return;
  const timed = file.loadings?.filter((loading) => !isDay(loading) && isAfterStart(loading.time)) ?? [];
  if (state === "simulated" && !timed.length && text === undefined) {
    refuse("--state", "Every loading is at the start, so there is nothing to simulate. Give --time as well.");
  }
  for (const loading of timed) if (loading.period !== "extended") loading.state = state;
}

/** `--duration` and `--tank-levels` are for the fires and outages, or for every loading where there are none. */
function applyConditions(file: ProblemFile, network: Network, { duration, tankLevels, state }: ProblemFlags): void {
  if (duration === undefined && tankLevels === undefined) return;
  const all = (file.loadings ??= [{ name: "At the start" }]);
  const cases = all.filter(({ fireFlow, outages }) => fireFlow ?? outages);
  for (const loading of cases.length ? cases : all) {
    if (duration !== undefined) {
      if (!isAfterStart(readClock(duration)))
        refuse("--duration", `Expected hours and minutes above zero, such as 2:00; found "${duration}".`);
      if (state === "start" && isAfterStart(loading.time))
        refuse("--state", "A loading that lasts always begins from the simulated state.");
      setDuration(loading, readClock(duration), network);
    }
    if (tankLevels !== undefined) setTankLevels(loading, tankLevelsOf(tankLevels, network));
  }
}

/** A whole day, a fire and outages join the loadings that the problem names. The other flags change those. */
export async function applyLoadingFlags(file: ProblemFile, network: Network, flags: ProblemFlags): Promise<Notices> {
  const notices: Notices = [];
  if (flags.wholeDay) (file.loadings ??= []).push(wholeDay());
  if (flags.fireFlow !== undefined || flags.hydrants !== undefined) await applyFireFlags(file, network, flags, notices);
  if (flags.outages !== undefined) await applyOutages(file, flags.outages, network, flags);
  await applyTime(file, network, flags);
  applyConditions(file, network, flags);
  return notices;
}
