import { LRUCache } from "lru-cache";
import { computed, onScopeDispose, shallowRef, triggerRef, watch, type Ref } from "vue";
import type { NetworkOutline } from "../../core/network/network";
import type { LoadingFile, ProblemFile } from "../../core/problem/schema";
import type { Hydrant, Outage, Sweep } from "../../shared/sweep";
import { canonical } from "../canonical";

/** The cases that have been solved so far, or why no more can be. */
export interface SweepProgress extends Sweep {
  solved: number;
  failing: number;
  done: boolean;
  error?: unknown;
}

const NOT_BEGUN: SweepProgress = {
  total: 0,
  hydrants: [],
  outages: [],
  failingAnyway: [],
  solved: 0,
  failing: 0,
  done: false,
};
/** Enough to go back over a few designs or undo a few edits without solving again. */
const MOST_KEPT = 24;
/** The views share it, so that a run's "before" is what the Problem view has already solved. */
const known = shallowRef(new LRUCache<string, SweepProgress>({ max: 2 * MOST_KEPT }));
const networkNumbers = new WeakMap<NetworkOutline, number>();
let networkCount = 0;

/** A sweep to be made. Those of one `key` give the same. */
export interface Wanted<Input> {
  key: string;
  input: Input;
}

/** The key of a loading's sweep in the existing network. */
export function existingKey(network: NetworkOutline, { units, limits }: ProblemFile, loading: LoadingFile): string {
  if (!networkNumbers.has(network)) networkNumbers.set(network, networkCount++);
  return canonical([networkNumbers.get(network), units, limits, { ...loading, name: undefined }]);
}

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
  return { ...slice, hydrants, outages, solved: cases.length, failing, done: cases.length >= slice.total };
}

/**
 * Solves the cases of each input a slice at a time. The map fills in as slices arrive, and an input
 * that is no longer wanted costs at most one more slice. The input at `first` is served before the others.
 */
export function useSweeps<Input>(
  inputs: () => (Wanted<Input> | undefined)[],
  ask: (input: Input, from: number) => Promise<Sweep>,
  first: () => number = () => 0,
): Readonly<Ref<(SweepProgress | undefined)[]>> {
  const wanted = computed(inputs);
  const progressOf = (key: string): SweepProgress => known.value.get(key) ?? NOT_BEGUN;
  let [working, disposed] = [false, false];

  function next(): Wanted<Input> | undefined {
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
      // Another view may have gone further meanwhile.
      if (progressOf(entry.key).solved <= after.solved) known.value.set(entry.key, after);
      triggerRef(known);
    }
    working = false;
  }

  watch(
    [wanted, first],
    () => {
      // A failure may have been a passing one, such as a worker that was killed.
      for (const entry of wanted.value) if (entry && progressOf(entry.key).error) known.value.delete(entry.key);
      return catchUp();
    },
    { immediate: true },
  );
  onScopeDispose(() => (disposed = true));
  return computed(() => wanted.value.map((entry) => (entry ? progressOf(entry.key) : undefined)));
}
