import { defineStore } from "pinia";
import { computed, ref, shallowReactive, watch } from "vue";
import type { ProgrammeSettings, ProjectChange } from "../../../../core/programme/programme";
import type { ShownProgramme } from "../../../../shared/requests/programmes";
import { call } from "../../../api";
import { attempt } from "../../../feedback";
import { useLatest } from "../../../latest";
import { useExploration } from "./exploration";
import { useRuns } from "../../../stores/runs";

/** The programme of the design on show, while its tab is open. */
export const useProgramme = defineStore("programme", () => {
  const [exploration, runs] = [useExploration(), useRuns()];
  const open = ref(false);
  /** A design that is changed by hand has none until it is saved. */
  const subject = computed(() => {
    const { address, isEdited } = exploration;
    return address && !isEdited ? { run: address.run, design: address.design } : undefined;
  });
  /** A run that is resumed numbers its designs anew. */
  const key = computed(() => JSON.stringify([subject.value, runs.selected?.updated]));
  const known = shallowReactive(new Map<string, ShownProgramme | null>());
  const working = shallowReactive(new Map<string, "planning" | "scoring">());
  const reading = useLatest(
    () => (open.value && subject.value ? { asked: subject.value, key: key.value } : undefined),
    async ({ asked, key: own }) => void known.set(own, await call("programmes.get", asked)),
  );
  const shown = computed(() => (open.value && subject.value ? known.get(key.value) : undefined));

  const chosen = ref<string>();
  watch(key, () => (chosen.value = undefined));

  let queue: Promise<unknown> = Promise.resolve();
  /** Changes go one after another, because each builds on what the last one saved. */
  function work(what: "planning" | "scoring", ask: () => Promise<ShownProgramme>): Promise<unknown> {
    const own = key.value;
    return (queue = queue.then(async () => {
      working.set(own, what);
      await attempt(async () => known.set(own, await ask()));
      working.delete(own);
    }));
  }

  function plan(settings: ProgrammeSettings): Promise<unknown> {
    const asked = { ...subject.value!, settings };
    return work("planning", () => call("programmes.plan", asked));
  }

  function cancel(): Promise<unknown> {
    return attempt(() => call("programmes.cancel", subject.value!));
  }

  function change(one: ProjectChange): Promise<unknown> {
    const asked = { ...subject.value!, changes: [one] };
    return work("scoring", () => call("programmes.change", asked));
  }

  return {
    ...{ open, subject, shown, chosen, plan, cancel, change },
    error: reading.error,
    working: computed(() => working.get(key.value)),
    project: computed(() => shown.value?.programme.projects.find(({ id }) => id === chosen.value)),
  };
});
