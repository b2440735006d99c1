/** A collection takes milliseconds. Where it takes longer, it comes less often, to stay within this share of the time. */
const TIME_SHARE = 0.004;
const LEAST_PAUSE_MILLISECONDS = 2000;

let next = performance.now() + LEAST_PAUSE_MILLISECONDS;

/**
 * Between jobs few objects are in use, so collecting is cheap. Left to itself, V8 frees unused typed arrays much later,
 * and the allocator never returns that memory to the system. Needs `--expose-gc`.
 */
export function collectGarbage(): void {
  const start = performance.now();
  if (start < next) return;
  globalThis.gc?.();
  next = start + Math.max(LEAST_PAUSE_MILLISECONDS, (performance.now() - start) / TIME_SHARE);
}
