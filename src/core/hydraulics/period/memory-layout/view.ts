import type { MemoryLayout } from "../../kernel/memory-layout/lay-out";

/** One loading's arrays, by their names in `assembly/model.ts`. Each runs on to the end of the memory. */
export class MemoryView {
  readonly memory: Float64Array;
  private readonly floatViews = new Map<string, Float64Array>();
  private readonly intViews = new Map<string, Int32Array>();

  /** The memory must have stopped growing. */
  constructor(
    private readonly buffer: ArrayBuffer,
    readonly layout: MemoryLayout,
  ) {
    this.memory = new Float64Array(buffer);
  }

  floats(name: string): Float64Array {
    if (!this.floatViews.has(name)) this.floatViews.set(name, new Float64Array(this.buffer, this.layout[name]));
    return this.floatViews.get(name)!;
  }

  ints(name: string): Int32Array {
    if (!this.intViews.has(name)) this.intViews.set(name, new Int32Array(this.buffer, this.layout[name]));
    return this.intViews.get(name)!;
  }

  /** A part of the state, as every run starts with it. */
  atStart(name: string): Float64Array {
    const { layout } = this;
    return new Float64Array(this.buffer, layout.startState + layout[name] - layout.clock);
  }
}
