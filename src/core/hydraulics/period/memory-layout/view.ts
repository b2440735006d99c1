import type { MemoryLayout } from "../../kernel/memory-layout/lay-out";

/** One loading's arrays, by their names in `assembly/model.ts`. Each runs on to the end of the memory. */
export class MemoryView {
  /** The memory must have stopped growing. */
  constructor(
    private readonly buffer: ArrayBuffer,
    readonly layout: MemoryLayout,
  ) {}

  floats(name: string): Float64Array {
    return new Float64Array(this.buffer, this.layout[name]);
  }

  ints(name: string): Int32Array {
    return new Int32Array(this.buffer, this.layout[name]);
  }

  /** A part of the state, as every run starts with it. */
  atStart(name: string): Float64Array {
    const { layout } = this;
    return new Float64Array(this.buffer, layout.startState + layout[name] - layout.clock);
  }
}
