import type { NetworkOutline } from "../../network/network";
import type { ProblemFile } from "../schema";
import { LENGTH_UNITS } from "../../units";
import { pipesOf } from "./groups";

/** Metres. Nobody would bring a crew out for less than this, so a site costs at least as much as laying it. */
const SHORT_JOB = 30;

/** Where sites cost nothing: the pipes that a design could dig up for next to nothing, and a cost that would stop it. */
export function shortJobs(file: ProblemFile, network: NetworkOutline): { pipes: number; siteCost: number } | undefined {
  if (file.siteCost !== undefined) return undefined;
  const groups = file.decisions.filter(({ actions, together }) => actions.includes("keep") && !together);
  const short = groups.flatMap((group) => pipesOf(group, network)).filter((at) => network.links[at].length < SHORT_JOB);
  const prices = groups.flatMap(({ catalogue = "" }) => file.catalogues[catalogue] ?? []).map(({ cost }) => cost);
  const middle = prices.sort((a, b) => a - b)[prices.length >> 1];
  if (!short.length || !middle) return undefined;
  const siteCost = (middle * SHORT_JOB) / LENGTH_UNITS[file.units.length];
  return { pipes: short.length, siteCost: Number(siteCost.toPrecision(1)) };
}
