import type { DesignResults, HydraulicResults } from "../hydraulics/design-results";
import { Graph } from "../network/graph";
import type { Network } from "../network/network";
import type { Problem } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";
import { PRESSURE_UNITS } from "../units";
import { readAsItStands } from "./as-it-stands";
import type { Variant } from "./follow-loading";
import { suggestForCases, type PipeSuggestions } from "./suggest-for-cases";
import { tooHighIn, tooHighText } from "./too-high";
import { counted, formatNumber, pressureText } from "../format/wording";

export type { PipeSuggestions };

const ENOUGH_SHARE = 0.9;
/** m³/s. Less is the solver's noise. */
const STAGNANT = 1e-7;
/** Metres. A pressure-reducing valve that loses more is holding its setting, and would take up any head gained above it. */
const THROTTLING = 0.5;

/** For each node, the links that flow into it; for a stagnant one, the nearest node that has some. */
function supplyOf({ nodes, links }: Network, { flow }: HydraulicResults): { inflows: number[][]; fedBy: number[] } {
  const inflows = nodes.map((): number[] => []);
  const flows = (link: number): boolean => Math.abs(flow[link]) > STAGNANT;
  links.forEach(({ from, to }, link) => flows(link) && inflows[flow[link] > 0 ? to : from].push(link));
  // Whatever fills a tank does not raise its head within one step.
  nodes.forEach(({ type }, node) => type !== "junction" && (inflows[node] = []));
  const fedBy = nodes.map(({ type }, node) => (type !== "junction" || inflows[node].length ? node : -1));
  const graph = new Graph({ nodes, links });
  graph.reach(
    fedBy.filter((node) => node >= 0),
    (link, from) => {
      if (flows(link) || links[link].closed || links[link].type === "pump") return false;
      fedBy[graph.across(link, from)] = fedBy[from];
      return true;
    },
  );
  return { inflows, fedBy };
}

/** Traces each node's deficit upstream in proportion to flow. A pipe scores its head loss times the deficit traced through it. */
function blameOf(network: Network, at: HydraulicResults, needs: Float64Array): Float64Array {
  const { nodes, links } = network;
  const { inflows, fedBy } = supplyOf(network, at);
  const upstream = (link: number): number => (at.flow[link] > 0 ? links[link].from : links[link].to);
  const carried = new Float64Array(nodes.length);
  needs.forEach((need, node) => fedBy[node] >= 0 && (carried[fedBy[node]] += need));

  const outflows = new Int32Array(nodes.length);
  for (const link of inflows.flat()) outflows[upstream(link)]++;
  const blame = new Float64Array(links.length);
  const done = new Uint8Array(nodes.length);
  const visitFrom = (start: number): void => {
    const ready = [start];
    for (const node of ready) {
      if (done[node]++) continue;
      const total = inflows[node].reduce((sum, link) => sum + Math.abs(at.flow[link]), 0);
      for (const link of inflows[node]) {
        const need = (carried[node] * Math.abs(at.flow[link])) / total;
        if (links[link].type === "pipe") blame[link] = need * at.headloss[link];
        if (links[link].valveKind !== "PRV" || at.headloss[link] < THROTTLING) carried[upstream(link)] += need;
        if (--outflows[upstream(link)] === 0) ready.push(upstream(link));
      }
    }
  };
  nodes.forEach((_, node) => !done[node] && outflows[node] === 0 && visitFrom(node));
  // Water that circles through a pump leaves some nodes waiting. Lowest head first is downstream first.
  const waiting = [...nodes.keys()].filter((node) => !done[node]).sort((a, b) => at.head[a] - at.head[b]);
  for (const node of waiting) if (!done[node]) visitFrom(node);
  return blame;
}

/** The network as it stands, and by loading the failing junctions that no pipe can help, the worst first. */
function survey(
  existing: Variant,
  problem: Problem,
): { problem: Problem; results: DesignResults; tooHigh: Map<string, string>[] } {
  const results = existing.solver.results(existing.design);
  const tooHigh = results.loadings.map(({ margin }, loading) => {
    const failing = [...margin.keys()].filter((node) => margin[node] < 0).sort((a, b) => margin[a] - margin[b]);
    const ids = failing.map((node) => problem.network.nodes[node].id);
    return tooHighIn(problem, existing, loading, ids);
  });
  return { problem, results, tooHigh };
}

/** The pipes that lose most head on the way to the nodes that fail, or to the weakest node if none does. */
export async function suggestPipes(file: ProblemFile, network: Network, most = 100): Promise<PipeSuggestions> {
  if (file.loadings?.some(({ fireFlow, outages }) => fireFlow ?? outages)) return suggestForCases(file, network);
  const { problem, results, tooHigh } = await readAsItStands(file, network, survey);
  const { nodes, links } = network;
  const failingNodes = nodes.filter((_, node) => results.loadings.some(({ margin }) => margin[node] < 0));
  let weakest = { margin: Infinity, node: -1 };
  for (const loading of results.loadings) {
    loading.margin.forEach((margin, node) => margin < weakest.margin && (weakest = { margin, node }));
  }

  const scores = links.map(({ id }) => ({ id, blame: 0, headloss: 0 }));
  for (const { at, margin } of results.loadings) {
    const needs = margin.map((metres) => (metres < 0 ? -metres : Number(metres === weakest.margin)));
    blameOf(network, at, needs).forEach((blame, link) => {
      if (!(blame > 0)) return;
      scores[link].blame += blame;
      scores[link].headloss = Math.max(scores[link].headloss, at.headloss[link]);
    });
  }
  const total = scores.reduce((sum, { blame }) => sum + blame, 0);
  const pipes: PipeSuggestions["pipes"] = [];
  let covered = 0;
  for (const { id, blame, headloss } of scores.sort((a, b) => b.blame - a.blame)) {
    if (blame === 0 || covered >= ENOUGH_SHARE || pipes.length >= most) break;
    pipes.push({ id, headloss: headloss / PRESSURE_UNITS[problem.units.pressure], share: blame / total });
    covered += blame / total;
  }

  const cause = `${counted(pipes.length, "pipe")} ${pipes.length === 1 ? "causes" : "cause"} ${formatNumber(100 * covered)}% of the head loss on the way to`;
  let message = `${cause} ${counted(failingNodes.length, "failing node")}.`;
  if (weakest.node < 0) message = "No node is checked, so there is nothing to suggest.";
  else if (!pipes.length)
    message = "No pipe loses head on the way to the weakest nodes, so larger pipes would not help.";
  else if (!failingNodes.length) {
    message = `No node fails. ${cause} the weakest, ${nodes[weakest.node].id}, which has ${pressureText(weakest.margin, problem.units)} to spare.`;
  }
  const beyond = new Map(tooHigh.flatMap((causes) => [...causes]));
  if (beyond.size) message += ` ${tooHighText([...beyond])}`;
  return { pipes, failingNodes: failingNodes.map(({ id }) => id), message };
}
