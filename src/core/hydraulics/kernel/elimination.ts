import { minimumDegree } from "../../network/minimum-degree";
import { NotCovered } from "./coverage";

/** The pattern of a sparse LDLᵀ factorisation. Cells 0 to n − 1 are the diagonal; the columns below it follow. */
export interface Elimination {
  /** For each unknown, its turn. All else is numbered by turn. */
  turn: number[];
  columnStarts: number[];
  /** By cell. */
  entryRow: number[];
  entryColumn: number[];
  /** For each column, and each two of its entries in order: the cell that their product is taken from. */
  updateTargets: number[];
  cellAt(a: number, b: number): number;
}

/** The list of updates would outgrow the memory that a worker may use. */
const MOST_UPDATES = 8_000_000;

function eliminate(neighbours: Set<number>[]): [number, number[]][] {
  let updates = 0;
  return Array.from(minimumDegree(neighbours), (step) => {
    updates += (step[1].length * (step[1].length - 1)) / 2;
    if (updates > MOST_UPDATES) throw new NotCovered("networks with so many interlocking loops");
    return step;
  });
}

/** For a symmetric matrix with an entry wherever two unknowns share one of `cliques`. */
export function planElimination(count: number, cliques: number[][]): Elimination {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  for (const clique of cliques) for (const a of clique) for (const b of clique) if (a !== b) neighbours[a].add(b);
  const order = eliminate(neighbours);
  const turn = new Array<number>(count);
  order.forEach(([unknown], i) => (turn[unknown] = i));
  const columns = order.map(([, below]) => below.map((unknown) => turn[unknown]).sort((a, b) => a - b));

  const entryRow = [...order.keys()];
  const entryColumn = [...order.keys()];
  const columnStarts = [count];
  const cells = columns.map((rows, column) => {
    const start = entryRow.length;
    columnStarts.push(entryRow.push(...rows));
    entryColumn.push(...rows.map(() => column));
    return new Map(rows.map((row, i) => [row, start + i]));
  });
  const cellAt = (a: number, b: number): number => (a === b ? a : cells[Math.min(a, b)].get(Math.max(a, b))!);
  const updateTargets = columns.flatMap((rows) => rows.flatMap((a, i) => rows.slice(i + 1).map((b) => cellAt(a, b))));
  return { turn, columnStarts, entryRow, entryColumn, updateTargets, cellAt };
}
