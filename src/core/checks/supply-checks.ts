import type { Issue } from "../issues";
import { Graph, isOneWay } from "../network/graph";
import type { Action } from "../problem/schema";
import type { Loading, Problem } from "../problem/problem";
import { inLoading } from "../analysis/violations";
import { capitalised, listed, named } from "../format/wording";

/** The links of the decisions that offer an action. */
export function pipesThatMay(problem: Problem, action: Action): number[] {
  return problem.decisions.flatMap(({ links, options }) => (options.some((one) => one.action === action) ? links : []));
}

/** Which nodes water can reach from a reservoir or tank. A link that a control may open counts as open. */
function reached(problem: Problem, graph: Graph, loading: Loading, omitting: boolean): boolean[] {
  const { nodes, links } = problem.network;
  const omittable = new Set(pipesThatMay(problem, "omit"));
  const opened = new Set(problem.decisions.flatMap(({ links, sizeOpens }) => (sizeOpens ? links : [])));
  const duplicable = new Set(pipesThatMay(problem, "duplicate"));
  const closedByLoading = new Set(loading.closedLinks);
  const wet = nodes.map(() => false);
  const passes = (link: number, from: number): boolean => {
    if (omitting && omittable.has(link)) return false;
    const { closed, controlled } = links[link];
    const open = !closedByLoading.has(link) && (!closed || controlled || opened.has(link));
    return duplicable.has(link) || (open && (from === links[link].from || !isOneWay(links[link])));
  };
  for (const node of graph.reach(graph.sources, passes)) wet[node] = true;
  return wet;
}

/** Names the links that stand between the nodes that water reaches and the rest. */
function causeOfCutOff(
  { network: { nodes, links } }: Problem,
  loading: Loading,
  wet: boolean[],
): { cause: string; ids: string[] } {
  const barriers = [...links.keys()].filter((link) => wet[links[link].from] !== wet[links[link].to]);
  const ids = barriers.map((link) => links[link].id);
  const causes = barriers.map((link) => {
    const { id, type, closed, checkValve, from, to } = links[link];
    if (loading.closedLinks.includes(link)) return `closing ${id}`;
    if (closed) return `closed ${type} ${id}`;
    return `${checkValve ? "check valve" : type} ${id} (which passes water only from ${nodes[from].id} to ${nodes[to].id})`;
  });
  return { cause: `${capitalised(listed(causes))} ${causes.length === 1 ? "cuts" : "cut"}`, ids };
}

function drawingNodes({ network }: Problem, loading: Loading): number[] {
  const demands = network.nodes.map(({ baseDemand }) => baseDemand);
  for (const { node, flow, replaces } of loading.fixedDemands) demands[node] = flow + (replaces ? 0 : demands[node]);
  return [...demands.keys()].filter((node) => demands[node] > 0);
}

/** Demand that a loading cuts off whatever is built, and demand that hangs on pipes that may be omitted. */
export function supplyChecks(problem: Problem): Issue[] {
  const { nodes, links } = problem.network;
  const nodeIds = (indices: number[]): string[] => indices.map((node) => nodes[node].id);
  const omittable = pipesThatMay(problem, "omit");
  const graph = new Graph(problem.network);
  const issues: Issue[] = [];
  const [dependent, unwatched, lifelines] = [new Set<number>(), new Set<number>(), new Set<string>()];

  for (const loading of problem.loadings) {
    const drawing = drawingNodes(problem, loading);
    const wet = reached(problem, graph, loading, false);
    const dry = nodeIds(drawing.filter((node) => !wet[node]));
    if (dry.length) {
      const { cause, ids } = causeOfCutOff(problem, loading, wet);
      const message = `${cause} off the demand at ${listed(dry)} from every source${inLoading(problem, loading)}. No design can supply it.`;
      issues.push({ severity: "warning", code: "demand-cut-off", message, nodes: dry, links: ids });
    }
    if (!omittable.length) continue;
    const stillWet = reached(problem, graph, loading, true);
    for (const node of drawing.filter((one) => wet[one] && !stillWet[one])) {
      dependent.add(node);
      if (!loading.checked[node]) unwatched.add(node);
    }
    for (const { id, from, to } of omittable.map((link) => links[link])) {
      if (!stillWet[from] || !stillWet[to]) lifelines.add(id);
    }
  }

  if (dependent.size) {
    const outcome = unwatched.size
      ? `Pressure is not checked at ${listed(nodeIds([...unwatched]))}, so a design that does this may pass.`
      : "Designs that do so will fail their limits.";
    issues.push({
      severity: "warning",
      code: "omitting-cuts-off-demand",
      message: `Omitting ${named("pipe", [...lifelines])} cuts off the demand at ${listed(nodeIds([...dependent]))} from every source. ${outcome}`,
      nodes: nodeIds([...dependent]),
      links: [...lifelines],
    });
  }
  return issues;
}
