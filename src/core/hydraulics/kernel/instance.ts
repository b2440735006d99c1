import { KERNEL_BASE64 } from "./binary.generated";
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
  tablePower(table: number, exponent: number, x: number): number;
  tableLogarithm(table: number, x: number): number;
}

/** By binary. */
const compiled = new Map<string, Promise<WebAssembly.Module>>();

/** WebAssembly wants every import supplied, called or not. */
const NOT_UNROLLED = new Proxy({}, { get: (_, name) => (name === "isUnrolled" ? 0 : () => {}) });

/** `routines` is the loop model's unrolled module, if it has one. */
export async function instantiateBinary<Exports>(
  base64: string,
  memory: WebAssembly.Memory,
  memoryLayout: MemoryLayout,
  routines?: Uint8Array<ArrayBuffer>,
): Promise<Exports> {
  if (!compiled.has(base64))
    compiled.set(base64, WebAssembly.compile(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))));
  const env = { memory };
  const written = routines && (await WebAssembly.instantiate(routines, { env })).instance;
  const unrolled = written ? { isUnrolled: 1, ...written.exports } : NOT_UNROLLED;
  const { exports } = await WebAssembly.instantiate(await compiled.get(base64)!, {
    env,
    model: memoryLayout,
    unrolled,
  });
  return exports as Exports;
}

export function instantiate(
  memory: WebAssembly.Memory,
  memoryLayout: MemoryLayout,
  routines?: Uint8Array<ArrayBuffer>,
): Promise<KernelInstance> {
  return instantiateBinary(KERNEL_BASE64, memory, memoryLayout, routines);
}
