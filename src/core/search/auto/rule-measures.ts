import { RuleReader } from "../rules";
import type { SearchContext, Solved } from "./move";

/** Metres. It stands for the slack of a pipe whose ends are not checked. */
const AMPLE_SLACK = 50;

/** Reads rules on a solved design. Each hydraulic measure is a pipe's worst over the loadings. */
export function ruleReaderFor({ problemIndex, random }: SearchContext, solved: Solved, tries: Uint16Array): RuleReader {
  const { problem, graph } = problemIndex;
  const { snapshots, design } = solved;
  const most = (amount: (link: number, loading: number) => number) => (d: number) =>
    snapshots.reduce((worst, _, l) => Math.max(worst, amount(problem.decisions[d].anchor, l)), -Infinity);
  const lack = (node: number, l: number): number =>
    problemIndex.requiredHead(problem.loadings[l], snapshots[l], node) - snapshots[l].head[node];
  const worstLack = most((link, l) => Math.max(lack(graph.from[link], l), lack(graph.to[link], l)));
  return new RuleReader(problemIndex, design, random, tries, {
    flow: most((link, l) => Math.abs(snapshots[l].flow[link])),
    headloss: most((link, l) => Math.abs(snapshots[l].head[graph.from[link]] - snapshots[l].head[graph.to[link]])),
    slack: (d) => Math.min(-worstLack(d), AMPLE_SLACK),
  });
}
