import { computed, onScopeDispose, ref, shallowRef, watch, type Ref } from "vue";

export interface Latest<Input, Output> {
  /** The newest answer, which may be to an earlier input while the next is on its way. */
  last: Readonly<Ref<{ input: Input; output: Output } | undefined>>;
  /** The answer to the present input. */
  current: Readonly<Ref<Output | undefined>>;
  /** Why the present input has no answer. */
  error: Readonly<Ref<unknown>>;
  pending: Readonly<Ref<boolean>>;
  retry(): void;
}

/**
 * Keeps an answer up to date with its input, which is JSON. One request is out at a time, and of the inputs
 * that come meanwhile only the newest is asked about, so a held key builds up no queue. `drop` asks for an early end
 * to a request whose answer is no longer wanted.
 */
export function useLatest<Input, Output>(
  input: () => Input | undefined,
  ask: (input: Input) => Promise<Output>,
  drop?: () => void,
): Latest<Input, Output> {
  const wanted = computed(() => JSON.stringify(input()));
  const last = shallowRef<{ key: string; input: Input; output: Output }>();
  const failure = shallowRef<{ key: string; error: unknown }>();
  const pending = ref(false);
  let [dropped, disposed] = [false, false];

  function dropRequest(): void {
    if (!drop || !pending.value || dropped) return;
    dropped = true;
    drop();
  }

  async function catchUp(): Promise<void> {
    if (pending.value) return dropRequest();
    pending.value = true;
    failure.value = undefined;
    for (let key: string | undefined; !disposed && wanted.value !== undefined && wanted.value !== key;) {
      key = wanted.value;
      dropped = false;
      const asked = input()!;
      try {
        last.value = { key, input: asked, output: await ask(asked) };
      } catch (error) {
        // An undo may have brought the dropped input back.
        if (dropped) key = undefined;
        else failure.value = { key, error };
      }
    }
    pending.value = false;
  }

  watch(wanted, catchUp, { immediate: true });
  onScopeDispose(() => {
    disposed = true;
    dropRequest();
  }, true);
  return {
    last,
    current: computed(() => (last.value && last.value.key === wanted.value ? last.value.output : undefined)),
    error: computed(() => (failure.value?.key === wanted.value ? failure.value?.error : undefined)),
    pending,
    retry: () => void catchUp(),
  };
}

const LEAST_REST_MILLISECONDS = 1000;
const REST_FACTOR = 5;

/** Rests between requests for several times as long as one takes, so as to leave the processor to a search. */
export function throttled<Input, Output>(ask: (input: Input) => Promise<Output>): (input: Input) => Promise<Output> {
  let rested = 0;
  return async (input) => {
    await new Promise((resolve) => setTimeout(resolve, rested - performance.now()));
    const start = performance.now();
    const output = await ask(input);
    rested = performance.now() + Math.max(LEAST_REST_MILLISECONDS, REST_FACTOR * (performance.now() - start));
    return output;
  };
}
