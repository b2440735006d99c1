const PAGE_BYTES = 65_536;
const VECTOR_BYTES = 16;

/** Lays arrays out in a WebAssembly memory, one after another, and returns their addresses. Nothing is ever freed. */
export class Arena {
  /** The first page is the compiler's own. */
  readonly memory = new WebAssembly.Memory({ initial: 1 });
  private used = PAGE_BYTES;
  private readonly shared = new Map<string, number>();

  /** Zeroed, aligned and padded for SIMD. */
  reserve(bytes: number): number {
    const address = this.used;
    this.used += Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;
    const missing = this.used - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  zeros(count: number): number {
    return this.reserve(8 * count);
  }

  floats(values: ArrayLike<number>): number {
    const address = this.zeros(values.length);
    new Float64Array(this.memory.buffer, address).set(values);
    return address;
  }

  ints(values: ArrayLike<number>): number {
    const address = this.reserve(4 * values.length);
    new Int32Array(this.memory.buffer, address).set(values);
    return address;
  }

  /** Lays out only once what several loadings have in common. */
  once(key: string, layOut: () => number): number {
    if (!this.shared.has(key)) this.shared.set(key, layOut());
    return this.shared.get(key)!;
  }
}

/** Where each list starts when they are laid end to end, and where the last one ends. */
export function startsOf(lengths: number[]): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts.at(-1)! + length);
  return starts;
}

export function evenUp(count: number): number {
  return count + (count % 2);
}
