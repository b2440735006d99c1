import { setFlagsFromString } from "node:v8";

const FIRST_V8_WITH_SYSTEM_POWERS = 13;

/**
 * Node 24 takes powers from the system's library, whose last bit differs from that of earlier Nodes and may differ
 * between systems. One bit can turn a search, so a worker goes back to V8's own routine.
 */
export function usePortableArithmetic(): void {
  if (parseInt(process.versions.v8) >= FIRST_V8_WITH_SYSTEM_POWERS) setFlagsFromString("--no-use-std-math-pow");
}
