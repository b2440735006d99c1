import { BASE_FLOW } from "../../kernel/assembly/layout";
import { forestFlows } from "../../kernel/graph";
import { evenUp, startsOf, type Arena } from "../../kernel/memory-layout/arena";
import { BLOCK_BYTES, BLOCK_END, DEMAND_BYTES, DEMAND_TARGET, PATTERNS_IN_BLOCK } from "../assembly/layout";
import type { PeriodModel } from "../period-model";

const PAIR_BYTES = 16;

/** By address: what a demand or a base flow takes for each unit of the pattern. */
function weightsOf(
  model: PeriodModel,
  demands: PeriodModel["operation"]["demands"],
  rows: number,
  demand: number,
): Map<number, number> {
  const { problem, elements, forest, seats } = model;
  const byNode = new Float64Array(problem.network.nodes.length);
  for (const { node, flow } of demands) byNode[node] += flow;
  const weights = new Map(demands.map(({ node }) => [demand + 8 * node, byNode[node]]));
  forestFlows(elements.length, forest, byNode).forEach((flow, element) => {
    if (flow) weights.set(rows + seats[element].place + BASE_FLOW, seats[element].sign * flow);
  });
  return weights;
}

/** The first block sets every pair that any pattern reaches, so it has the patterns that reach most. */
function layOutBlocks(
  arena: Arena,
  reaches: [pattern: number, weights: Map<number, number>][],
): Record<string, number> {
  const pairsOf = (some: typeof reaches): number[] => {
    const pairs = some.flatMap(([, weights]) => [...weights.keys()].map((address) => address - (address % PAIR_BYTES)));
    return [...new Set(pairs)].sort((a, b) => a - b);
  };
  reaches.sort(([, a], [, b]) => b.size - a.size);
  const blocks = Array.from({ length: Math.ceil(reaches.length / PATTERNS_IN_BLOCK) }, (_, i) => {
    const own = reaches.slice(i * PATTERNS_IN_BLOCK, (i + 1) * PATTERNS_IN_BLOCK);
    return { own, pairs: pairsOf(i ? own : reaches) };
  });
  const starts = startsOf(blocks.map(({ pairs }) => BLOCK_BYTES + pairs.length * DEMAND_BYTES));
  const address = arena.reserve(starts.at(-1)!);
  const view = new DataView(arena.memory.buffer, address);
  blocks.forEach(({ own, pairs }, block) => {
    own.forEach(([pattern], i) => view.setInt32(starts[block] + 4 * i, pattern, true));
    view.setUint32(starts[block] + BLOCK_END, address + starts[block + 1], true);
    pairs.forEach((pair, index) => {
      const term = starts[block] + BLOCK_BYTES + index * DEMAND_BYTES;
      view.setUint32(term + DEMAND_TARGET, pair, true);
      own.forEach(([, weights], i) => {
        for (const lane of [0, 8]) view.setFloat64(term + i * PAIR_BYTES + lane, weights.get(pair + lane) ?? 0, true);
      });
    });
  });
  return { demandBlocks: address, demandBlocksEnd: address + starts.at(-1)! };
}

export function layOutDemands(arena: Arena, model: PeriodModel, rows: number): Record<string, number> {
  const { patterns, demands, outflows } = model.operation;
  const following = patterns.map((): typeof demands => []);
  for (const entry of demands) following[entry.pattern].push(entry);
  const totals = (pick: (a: number, b: number) => number): number[] =>
    following.map((own) => own.reduce((sum, { flow }) => sum + pick(0, flow), 0));
  const demand = arena.zeros(evenUp(model.junctionCount));
  const branchAbove = new Int32Array(model.problem.network.nodes.length).fill(-1);
  model.forest.branches.forEach(({ node }, branch) => (branchAbove[node] = branch));
  return {
    branchAbove: arena.ints(branchAbove),
    cutOffNode: arena.reserve(4 * model.junctionCount),
    changedNode: arena.zeros(model.junctionCount + 1),
    patternCount: patterns.length,
    patternStarts: arena.ints(startsOf(patterns.map(({ length }) => length))),
    patternValues: arena.floats(patterns.flat()),
    multiplier: arena.zeros(patterns.length),
    baseDraw: arena.floats(totals(Math.max)),
    baseInflow: arena.floats(totals(Math.min)),
    demand,
    delivered: outflows.length ? arena.zeros(evenUp(model.junctionCount)) : demand,
    ...layOutBlocks(
      arena,
      following.flatMap((own, pattern) => (own.length ? [[pattern, weightsOf(model, own, rows, demand)]] : [])),
    ),
  };
}
