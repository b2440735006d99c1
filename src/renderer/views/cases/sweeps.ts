import { LRUCache } from "lru-cache";
import { computed, onScopeDispose, shallowRef, triggerRef, watch, type Ref } from "vue";
import type { Hydrant, Outage, Sweep } from "../../../shared/sweep";

/** The cases that have been solved so far, or why no more can be. */
export interface SweepProgress extends Sweep {
  solved: number;
  failing: number;
  done: boolean;
  error?: unknown;
}

const NOT_BEGUN: SweepProgress = { total: 0, hydrants: [], outages: [], solved: 0, failing: 0, done: false };
/** Enough to go back over a few designs or undo a few edits without solving again. */
const MOST_KEPT = 24;

/** Failing cases first: hydrants by the share of their flow that they deliver, outages by their harm. */
export function worstFirst({ hydrants, outages }: Sweep): (Hydrant | Outage)[] {
  return [
    ...[...hydrants].sort(
      (a, b) => a.available / a.required - b.available / b.required || a.residual - b.residual || 0,
    ),
    ...[...outages].sort((a, b) => b.worstShortfall - a.worstShortfall || b.demandLost - a.demandLost),
  ].sort((a, b) => Number(a.passes) - Number(b.passes));
}

function extended(known: SweepProgress, slice: Sweep): SweepProgress {
  const [hydrants, outages] = [known.hydrants.concat(slice.hydrants), known.outages.concat(slice.outages)];
  const cases = [...hydrants, ...outages];
  const failing = cases.filter(({ passes }) => !passes).length;
  return { total: slice.total, hydrants, outages, solved: cases.length, failing, done: cases.length >= slice.total };
}

/**
 * Solves the cases of each input, which is JSON, a slice at a time. The map fills in as slices arrive, and an input
 * that is no longer wanted costs at most one more slice. The input at `first` is served before the others.
 */
export function useSweeps<Input>(
  inputs: () => (Input | undefined)[],
  ask: (input: Input, from: number) => Promise<Sweep>,
  first: () => number = () => 0,
): Readonly<Ref<(SweepProgress | undefined)[]>> {
  const known = shallowRef(new LRUCache<string, SweepProgress>({ max: MOST_KEPT }));
  const wanted = computed(() => inputs().map((input) => input && { input, key: JSON.stringify(input) }));
  const progressOf = (key: string): SweepProgress => known.value.get(key) ?? NOT_BEGUN;
  let [working, disposed] = [false, false];

  function next(): { input: Input; key: string } | undefined {
    const queue = [wanted.value[first()], ...wanted.value.slice(0, MOST_KEPT - 1)];
    return queue.find((entry) => entry && !progressOf(entry.key).done) || undefined;
  }

  async function catchUp(): Promise<void> {
    if (working) return;
    working = true;
    for (let entry = next(); entry && !disposed; entry = next()) {
      const before = progressOf(entry.key);
      const after = await ask(entry.input, before.solved).then(
        (slice) => extended(before, slice),
        (error: unknown) => ({ ...before, done: true, error }),
      );
      known.value.set(entry.key, after);
      triggerRef(known);
    }
    working = false;
  }

  watch([wanted, first], catchUp, { immediate: true });
  onScopeDispose(() => (disposed = true));
  return computed(() => wanted.value.map((entry) => (entry ? progressOf(entry.key) : undefined)));
}
