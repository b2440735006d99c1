// The sparse algebra of one loop model, written out as straight-line code. With no indices to fetch and no loops to
// leave, it takes a fraction of the instructions. It does the very operations of the loops in `assembly/`, in the
// same order, so the results are the same to the last bit.

import { LEAST_PIVOT, LOSS } from "../assembly/layout";
import type { Loops } from "../loop-model";
import type { Elimination } from "../elimination";
import type { Arena } from "../memory-layout/arena";
import { loopTerms } from "../memory-layout/equations";
import type { MemoryLayout } from "../memory-layout/lay-out";
import { termsByRow, type Term } from "../memory-layout/sparse-matrix";
import { ABSOLUTE, ADD, constant, DIVIDE, encodeModule, load, MULTIPLY, store, SUBTRACT } from "./encoder";
import type { Cell, Code } from "./encoder";

/** Operations, over all loadings. More would no longer fit the processor's caches, and be slow to compile. */
export const MOST_UNROLLED = 40_000;

type Vector = (index: number) => Cell;

function vectorAt(address: number, relative = false): Vector {
  return (index) => ({ address: address + 8 * index, relative });
}

/** Every weight is 1 or −1. */
function sumOf(terms: Term[], source: Vector): Code {
  if (terms[0]?.[2] !== 1) return constant(0).concat(addAll(terms, source));
  return load(source(terms[0][1])).concat(addAll(terms.slice(1), source));
}

function addAll(terms: Term[], source: Vector): Code {
  return terms.flatMap(([, column, weight]) => load(source(column)).concat(weight > 0 ? ADD : SUBTRACT));
}

function lessProduct(a: Cell, b: Cell): Code {
  return load(a).concat(load(b), MULTIPLY, SUBTRACT);
}

function multiply(terms: Term[], source: Vector, product: Vector): Code[] {
  return [...termsByRow(terms)].map(([row, own]) => store(product(row), sumOf(own, source)));
}

function entriesOf({ columnStarts }: Elimination, column: number): number[] {
  return Array.from({ length: columnStarts[column + 1] - columnStarts[column] }, (_, i) => columnStarts[column] + i);
}

/** Each cell is finished in one statement. `unscaled` keeps the entries as they were before division by the pivot. */
function factorise(plan: Elimination, jacobian: Term[], gradient: Vector, factors: Vector, unscaled: Vector): Code[] {
  const terms = termsByRow(jacobian, plan.entryRow.length);
  const values = plan.entryRow.map((_, cell) => sumOf(terms.get(cell)!, gradient));
  return plan.turn.flatMap((_, column) => {
    const entries = entriesOf(plan, column);
    entries.forEach((a, i) => {
      for (const b of entries.slice(i)) {
        values[plan.cellAt(plan.entryRow[a], plan.entryRow[b])].push(...lessProduct(factors(a), unscaled(b)));
      }
    });
    return [
      store(factors(column), constant(1), values[column], ABSOLUTE, constant(LEAST_PIVOT), ADD, DIVIDE),
      ...entries.map((entry) => store(unscaled(entry), values[entry])),
      ...entries.map((entry) => store(factors(entry), load(unscaled(entry)), load(factors(column)), MULTIPLY)),
    ];
  });
}

function solve(plan: Elimination, factors: Vector, vector: Vector): Code[] {
  const columns = [...plan.turn.keys()];
  const updates = columns.map((): Code => []);
  for (const column of columns) {
    for (const entry of entriesOf(plan, column)) {
      updates[plan.entryRow[entry]].push(...lessProduct(factors(entry), vector(column)));
    }
  }
  const forward = updates.flatMap((code, row) => (code.length ? [store(vector(row), load(vector(row)), code)] : []));
  const backward = columns.reverse().map((column) => {
    const below = entriesOf(plan, column).reverse();
    const known = below.flatMap((entry) => lessProduct(factors(entry), vector(plan.entryRow[entry])));
    return store(vector(column), load(vector(column)), load(factors(column)), MULTIPLY, known);
  });
  return [...forward, ...backward];
}

function findHeads({ forest, seats }: Loops, rows: number, head: Vector): Code[] {
  return forest.branches.map(({ node, parent, edge, sign }) => {
    const loss = load({ address: rows + seats[edge].place + LOSS });
    return store(head(node), load(head(parent)), loss, sign === seats[edge].sign ? SUBTRACT : ADD);
  });
}

/** About how many operations the routines have. */
export function unrolledSize({ elimination, loopCrossings, forest }: Loops): number {
  const terms = loopCrossings.reduce((sum, { length }) => sum + 2 * length + (length * (length + 1)) / 2, 0);
  return terms + 4 * elimination.entryRow.length + elimination.updateTargets.length + forest.branches.length;
}

/** The module that `assembly/unrolled.ts` declares. */
export function unroll(arena: Arena, loopModel: Loops, memoryLayout: MemoryLayout): Uint8Array<ArrayBuffer> {
  const { elimination } = loopModel;
  const { flows, drops, jacobian } = loopTerms(loopModel);
  const given = vectorAt(0, true);
  const factors = vectorAt(memoryLayout.factors);
  const unscaled = vectorAt(arena.zeros(elimination.entryRow.length));
  return encodeModule({
    unrolledSegmentFlows: multiply(flows, vectorAt(memoryLayout.loopFlow), given),
    unrolledLoopDrops: multiply(drops, vectorAt(memoryLayout.segmentLoss), given),
    unrolledFactorise: factorise(elimination, jacobian, given, factors, unscaled),
    unrolledSolve: solve(elimination, factors, given),
    unrolledHeads: findHeads(loopModel, memoryLayout.rows, given),
  });
}
