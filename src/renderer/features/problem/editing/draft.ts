import { computed, shallowRef, type Ref } from "vue";
import { followChange } from "../../../../core/problem/edits/references";
import type { ProblemFile } from "../../../../core/problem/schema";
import { toast } from "../../../feedback";
import { commit, redo, startAt, undo } from "../../../history";

/** What the user has picked on the map. */
export interface Picked {
  /** Pipes. */
  selection: ReadonlySet<number>;
  /** Set while the tools pick the hydrants of a loading instead of pipes. */
  hydrants?: { loading: number; nodes: ReadonlySet<number> };
}

/** A problem and its history. Picking is a step too, so that a stray click cannot lose a careful selection. */
export interface Draft {
  file: Readonly<Ref<ProblemFile>>;
  picked: Readonly<Ref<Picked>>;
  undoLabel: Readonly<Ref<string | undefined>>;
  redoLabel: Readonly<Ref<string | undefined>>;
  /** Changes a copy of the problem, as one step that can be undone. What is picked stays, unless `picked` replaces it. */
  edit(label: string, change: (file: ProblemFile) => unknown, picked?: Picked): void;
  setPicked(picked: Picked): void;
  undo(): void;
  redo(): void;
}

export function useDraft(stored: ProblemFile): Draft {
  const history = shallowRef(startAt({ file: stored, picked: { selection: new Set() } as Picked }));
  const file = computed(() => history.value.present.file);
  const picked = computed(() => history.value.present.picked);

  /** Hydrants are picked for a loading by its place in the list, which moves up when an earlier loading goes. */
  function pickedIn(changed: ProblemFile, fire: unknown): Picked {
    const { selection, hydrants } = picked.value;
    const loading = changed.loadings?.findIndex((one) => one === fire && one.fireFlow) ?? -1;
    return { selection, hydrants: hydrants && loading >= 0 ? { ...hydrants, loading } : undefined };
  }

  function edit(label: string, change: (file: ProblemFile) => unknown, next?: Picked): void {
    const changed = structuredClone(file.value);
    const fire = changed.loadings?.[picked.value.hydrants?.loading ?? -1];
    change(changed);
    const consequences = followChange(file.value, changed);
    if (JSON.stringify(changed) === JSON.stringify(file.value)) return;
    history.value = commit(history.value, label, { file: changed, picked: next ?? pickedIn(changed, fire) });
    if (consequences.length) toast(consequences.join(" "), { kind: "info" });
  }

  return {
    file,
    picked,
    undoLabel: computed(() => history.value.past.at(-1)?.label),
    redoLabel: computed(() => history.value.future.at(-1)?.label),
    edit,
    setPicked: (next) => (history.value = commit(history.value, "selection", { file: file.value, picked: next })),
    undo: () => void (history.value = undo(history.value)),
    redo: () => void (history.value = redo(history.value)),
  };
}
