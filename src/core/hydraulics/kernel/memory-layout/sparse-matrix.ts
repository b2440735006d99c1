import { STRIP_BYTES, STRIP_END, STRIP_TARGETS, TERM_BYTES, TERM_SOURCES, TERM_WEIGHTS } from "../assembly/layout";
import type { Arena } from "./arena";

export type Term = [row: number, column: number, weight: number];

const NOTHING: Term = [0, 0, 0];

/** The first `keptRows` are there even if they have no terms. */
export function termsByRow(terms: Term[], keptRows = 0): Map<number, Term[]> {
  const byRow = new Map(Array.from({ length: keptRows }, (_, row): [number, Term[]] => [row, []]));
  for (const term of terms) {
    if (!byRow.has(term[0])) byRow.set(term[0], []);
    byRow.get(term[0])!.push(term);
  }
  return byRow;
}

/**
 * Lays out a matrix for `SparseMatrix` in `assembly/arrays.ts`. Rows of like length share a strip, which wastes little
 * on padding and lets the processor predict where each ends. The product's rows with no terms stay as they are,
 * but for the first `zeroedRows`.
 */
export function layOutSparse(arena: Arena, terms: Term[], zeroedRows = 0): number {
  const rows = [...termsByRow(terms, zeroedRows)].sort(([, a], [, b]) => b.length - a.length);
  const strips = rows.flatMap((row, i) =>
    i % 2 ? [] : { lanes: [row, rows[i + 1] ?? row], length: Math.max(1, row[1].length) },
  );
  const bytes = strips.reduce((sum, { length }) => sum + STRIP_BYTES + length * TERM_BYTES, STRIP_BYTES);
  const address = arena.reserve(bytes);
  const view = new DataView(arena.memory.buffer);
  view.setUint32(address, address + bytes, true);
  let strip = address + STRIP_BYTES;
  for (const { lanes, length } of strips) {
    const end = strip + STRIP_BYTES + length * TERM_BYTES;
    view.setUint32(strip + STRIP_END, end, true);
    lanes.forEach(([row, own], lane) => {
      view.setUint32(strip + STRIP_TARGETS + 4 * lane, 8 * row, true);
      for (let i = 0; i < length; i++) {
        const [, column, weight] = own[i] ?? NOTHING;
        const term = strip + STRIP_BYTES + i * TERM_BYTES;
        view.setUint32(term + TERM_SOURCES + 4 * lane, 8 * column, true);
        view.setFloat64(term + TERM_WEIGHTS + 8 * lane, weight, true);
      }
    });
    strip = end;
  }
  return address;
}
