import { listed } from "../format/wording";
import type { NetworkOutline } from "../network/network";
import type { StatedProblem } from "./problem-settings";
import type { StatedSearch } from "./search-settings";
import type { DifferingSetting } from "./settings";

export const LETTERS = ["A", "B", "C", "D"];

/** Whether two networks have the same nodes and links, so that one can be laid over the other. */
export function sameLayout(a: NetworkOutline, b: NetworkOutline): boolean {
  const alike = (these: { id: string }[], those: { id: string }[]): boolean =>
    these.length === those.length && these.every(({ id }, index) => id === those[index].id);
  const sameEnds = (): boolean => a.links.every(({ from, to }, i) => from === b.links[i].from && to === b.links[i].to);
  return a === b || (alike(a.nodes, b.nodes) && alike(a.links, b.links) && sameEnds());
}

/** Each `network` is as its file has it, without a problem's routes. */
export function onOneNetwork(runs: Pick<StatedProblem, "network">[]): boolean {
  return runs.every(({ network }) => sameLayout(network, runs[0].network));
}

/** Whether one run's cost can be taken from another's. */
export function costsCompare(runs: Pick<StatedProblem, "network" | "file">[]): boolean {
  return onOneNetwork(runs) && runs.every(({ file }) => file.currency === runs[0].file.currency);
}

/** Plain words on why the runs' figures do not measure the same thing; none if they do. */
export function cautionsFor(runs: (StatedProblem & StatedSearch)[], differences: DifferingSetting[]): string[] {
  const topics = [...new Set(differences.map(({ topic }) => (topic === "network" ? "network file" : topic)))];
  const cautions: string[] = [];
  if (!onOneNetwork(runs)) {
    cautions.push("These runs are on different networks, so their costs and deficits do not measure the same thing.");
  } else if (topics.length) {
    cautions.push(
      `These runs solve different problems. They differ in ${listed(topics, Infinity)}. A lower cost need not mean a better search.`,
    );
  }
  if (topics.includes("currency")) cautions.push("Their currencies differ, and costs are not converted.");
  if (runs.some(({ settings }) => settings.objective !== runs[0].settings.objective)) {
    cautions.push("Their objectives differ, so their fronts were not searched for the same trade-off.");
  }
  return cautions;
}
