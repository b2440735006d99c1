import { computed, proxyRefs, ref, shallowReactive, watch } from "vue";
import type { ProgrammeSettings, ProjectChange } from "../../core/programme/programme";
import type { ShownProgramme } from "../../shared/requests/programmes";
import { attempt } from "../feedback";

/** How to change one programme. Each call saves the change, and has the outcome shown. */
interface ProgrammeOwner {
  order(settings: ProgrammeSettings): Promise<unknown>;
  change(change: ProjectChange): Promise<unknown>;
  cancel(): Promise<unknown>;
}

/** What is being done, as the user is told it. A brief task leaves the projects on show. */
interface Task {
  text: string;
  brief?: boolean;
}

interface Step {
  made: ProjectChange;
  undoing: ProjectChange;
}

const ORDERING: Task = { text: "Ordering the projects, and solving each stage with EPANET…" };
const SCORING: Task = { text: "Solving the stages…", brief: true };

/**
 * Edits the programme on show, be it a design's or a plan's. `key` tells one from another, and `owner` is asked at the
 * moment of each edit, since another programme may be on show by the time that the edit's turn comes.
 */
/* eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `ProgrammeEditor` is derived from this. */
export function useProgrammeEditor(
  key: () => string,
  shown: () => ShownProgramme | null | undefined,
  owner: () => ProgrammeOwner,
) {
  const tasks = shallowReactive(new Map<string, Task>());
  const histories = shallowReactive(new Map<string, { past: Step[]; future: Step[] }>());
  const history = computed(() => histories.get(key()) ?? { past: [], future: [] });
  const chosen = ref<string>();
  watch(key, () => (chosen.value = undefined));
  const projectOf = (id?: string): ShownProgramme["programme"]["projects"][number] | undefined =>
    shown()?.programme.projects.find((project) => project.id === id);

  let queue: Promise<unknown> = Promise.resolve();
  /** Tasks go one after another, because each builds on what the last one saved. Gives true if this one was done. */
  function perform(task: Task, work: () => Promise<unknown>): Promise<boolean> {
    const own = key();
    const turn = queue.then(async () => {
      tasks.set(own, task);
      const done = await attempt(() => work().then(() => true));
      tasks.delete(own);
      // After anything larger, an earlier move may name a stage or a project that is gone.
      if (done && !task.brief) histories.delete(own);
      return done ?? false;
    });
    queue = turn;
    return turn;
  }

  async function apply(change: ProjectChange, next: typeof history.value): Promise<void> {
    const [own, before, target] = [key(), history.value, owner()];
    histories.set(own, next);
    if (!(await perform(SCORING, () => target.change(change)))) histories.set(own, before);
  }

  function change(made: ProjectChange): Promise<void> {
    const { id, name, stage } = projectOf(made.id)!;
    const undoing = made.name === undefined ? { id, stage } : { id, name };
    return apply(made, { past: [...history.value.past, { made, undoing }], future: [] });
  }

  async function undo(): Promise<void> {
    const { past, future } = history.value;
    const step = past.at(-1);
    if (step) await apply(step.undoing, { past: past.slice(0, -1), future: [...future, step] });
  }

  async function redo(): Promise<void> {
    const { past, future } = history.value;
    const step = future.at(-1);
    if (step) await apply(step.made, { past: [...past, step], future: future.slice(0, -1) });
  }

  function order(settings: ProgrammeSettings): Promise<boolean> {
    const target = owner();
    return perform(ORDERING, () => target.order(settings));
  }

  return proxyRefs({
    ...{ chosen, perform, order, change, undo, redo },
    key: computed(key),
    shown: computed(shown),
    working: computed(() => tasks.get(key())),
    project: computed(() => projectOf(chosen.value)),
    canUndo: computed(() => history.value.past.length > 0),
    canRedo: computed(() => history.value.future.length > 0),
    choose: (id?: string) => void (chosen.value = id),
    cancel: () => attempt(() => owner().cancel()),
  });
}

export type ProgrammeEditor = ReturnType<typeof useProgrammeEditor>;
