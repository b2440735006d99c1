// Patterns, and the demands and base flows that follow them.

import { evaluateRow } from "../../kernel/assembly/friction";
import { both, plus, times } from "../../kernel/assembly/lanes";
import { BASE_FLOW, FLOW, ROW_BYTES } from "../../kernel/assembly/layout";
import { bundleStarts, rowBytes, rows, segmentCount } from "../../kernel/assembly/model";
import { addedDemand, clearCase, drawCase } from "./cases";
import { BLOCK_BYTES, BLOCK_END, DEMAND_BYTES, DEMAND_TARGET } from "./layout";
import {
  baseDraw,
  baseInflow,
  demandBlocks,
  demandBlocksEnd,
  multiplier,
  patternCount,
  patternStart,
  patternStarts,
  patternStep,
  patternValues,
} from "./model";

/** The period of the patterns that the multipliers are of. */
let period = -1;

export function forgetDemands(): void {
  period = -1;
}

/** Returns the address of the next block. */
function sumBlock(block: usize, adds: bool): usize {
  const first = both(multiplier[load<i32>(block)]);
  const second = both(multiplier[load<i32>(block, 4)]);
  const third = both(multiplier[load<i32>(block, 8)]);
  const end = load<usize>(block, BLOCK_END);
  for (let term = block + BLOCK_BYTES; term < end; term += DEMAND_BYTES) {
    const target = load<usize>(term, DEMAND_TARGET);
    const two = plus(times(first, v128.load(term)), times(second, v128.load(term, 16)));
    const sum = plus(two, times(third, v128.load(term, 32)));
    v128.store(target, adds ? plus(sum, v128.load(target)) : sum);
  }
  return end;
}

/** A pipe on no loop carries its base flow, so its loss changes only with the demands. */
function evaluateBranches(): void {
  for (let row = rows + bundleStarts[segmentCount >> 1]; row < rows + rowBytes; row += ROW_BYTES) {
    evaluateRow(row, both(0));
    v128.store(row, v128.load(row, BASE_FLOW), FLOW);
  }
}

/** Returns whether the patterns have moved on. */
export function followPatterns(time: i32): bool {
  const wanted = (time + patternStart) / patternStep;
  if (wanted === period) return false;
  period = wanted;
  for (let pattern = 0; pattern < patternCount; pattern++) {
    const start = patternStarts[pattern];
    multiplier[pattern] = patternValues[start + (period % (patternStarts[pattern + 1] - start))];
  }
  clearCase();
  for (let block = demandBlocks; block < demandBlocksEnd;) block = sumBlock(block, block !== demandBlocks);
  drawCase();
  evaluateBranches();
  return true;
}

/** The sum of the positive demands, category by category. */
export function systemDemand(): f64 {
  let total = addedDemand;
  for (let pattern = 0; pattern < patternCount; pattern++) {
    total += max(multiplier[pattern] * baseDraw[pattern], multiplier[pattern] * baseInflow[pattern]);
  }
  return total;
}
