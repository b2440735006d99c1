import { KERNEL_BINARY } from "./binary.generated";
import { fillBlanks, type Binary } from "./blanks";
import type { MemoryLayout } from "./memory-layout/lay-out";

/** What `assembly/index.ts` exports. WebAssembly's booleans are 0 and 1. */
export interface KernelInstance {
  prepare(): void;
  reset(): void;
  score(hasParent: number): number;
  applyChoices(): void;
  evaluatePipe(pipe: number): void;
  predictFlows(): void;
  solveCase(): number;
  findHeads(): void;
  findFigures(): void;
  tablePower(table: number, exponent: number, x: number): number;
  anyPower(table: number, x: number, exponent: number): number;
  tableLogarithm(table: number, x: number): number;
}

/** WebAssembly wants every import supplied, called or not. */
const NOT_UNROLLED = new Proxy({}, { get: (_, name) => (name === "isUnrolled" ? 0 : () => {}) });

/** `routines` is the loop model's unrolled module, if it has one. */
export async function instantiateBinary<Exports>(
  binary: Binary,
  memory: WebAssembly.Memory,
  memoryLayout: MemoryLayout,
  routines?: Uint8Array<ArrayBuffer>,
): Promise<Exports> {
  const env = { memory };
  const written = routines && (await WebAssembly.instantiate(routines, { env })).instance;
  const unrolled = written ? { isUnrolled: 1, ...written.exports } : NOT_UNROLLED;
  const { instance } = await WebAssembly.instantiate(fillBlanks(binary, memoryLayout), {
    env,
    model: memoryLayout,
    unrolled,
  });
  return instance.exports as Exports;
}

export function instantiate(
  memory: WebAssembly.Memory,
  memoryLayout: MemoryLayout,
  routines?: Uint8Array<ArrayBuffer>,
): Promise<KernelInstance> {
  return instantiateBinary(KERNEL_BINARY, memory, memoryLayout, routines);
}
