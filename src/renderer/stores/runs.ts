import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import type { RunAnnotation, RunProgress, RunSummary } from "../../study/runs/run";
import { call, useEvent } from "../api";
import { attempt, confirm } from "../feedback";
import { useWorkspace } from "./workspace";

export const MOST_COMPARED = 4;

/** The study's optimise runs, the one on show, and those chosen for comparison. */
export const useRuns = defineStore("runs", () => {
  const workspace = useWorkspace();
  /** Newest first. */
  const list = shallowRef<RunSummary[]>([]);
  const loaded = ref(false);
  const selectedId = ref<string>();
  const comparedIds = shallowRef<string[]>([]);
  const awaitedPair = shallowRef<[string, string]>();
  /** Kept after its run ends, so that the front stays on show until the result has been read. */
  const progress = shallowRef<RunProgress & { kind: "optimise" }>();

  const find = (id?: string): RunSummary | undefined => list.value.find((run) => run.id === id);
  const selected = computed((): RunSummary | undefined => find(selectedId.value) ?? list.value[0]);
  const compared = computed(() => comparedIds.value.flatMap((id) => find(id) ?? []));

  async function refresh(): Promise<void> {
    list.value = (await attempt(() => call("runs.list"))) ?? list.value;
    loaded.value = true;
  }

  function put(run: RunSummary): void {
    if (run.kind !== "optimise") return;
    list.value = find(run.id) ? list.value.map((other) => (other.id === run.id ? run : other)) : [run, ...list.value];
  }

  function open(id: string): void {
    selectedId.value = id;
    workspace.show("runs");
  }

  function setCompared(id: string, chosen: boolean): void {
    const others = compared.value.map((run) => run.id).filter((other) => other !== id);
    comparedIds.value = (chosen ? [...others, id] : others).slice(0, MOST_COMPARED);
  }

  /** Opens Compare on two runs when the second finishes, if the user is still watching it. */
  function compareWhenDone(pair: [string, string]): void {
    awaitedPair.value = pair;
  }
  watch(selected, (run) => {
    if (run?.status !== "finished" || run.id !== awaitedPair.value?.[1]) return;
    comparedIds.value = awaitedPair.value;
    awaitedPair.value = undefined;
    if (workspace.view === "runs") workspace.show("compare");
  });

  async function annotate(run: string, annotation: RunAnnotation): Promise<void> {
    const { name, note, starred } = await call("runs.annotate", { run, ...annotation });
    const known = find(run);
    if (known) put({ ...known, name, note, starred });
  }

  async function remove({ id, name }: RunSummary): Promise<void> {
    const text = `“${name}” will be deleted, with its front, its named designs and their programmes. A plan that was adopted from it stays. This cannot be undone.`;
    if (!(await confirm({ title: "Delete this run?", text, action: "Delete" }))) return;
    await call("runs.delete", { run: id });
    const place = list.value.findIndex((run) => run.id === id);
    list.value = list.value.filter((run) => run.id !== id);
    selectedId.value = (list.value[place] ?? list.value.at(-1))?.id;
    await workspace.refresh();
  }

  useEvent("study.runStatus", put);
  useEvent("study.runProgress", (latest) => latest.kind === "optimise" && (progress.value = latest));
  useEvent("study.changedOutside", refresh);
  watch(
    () => workspace.studyKey,
    () => {
      list.value = [];
      loaded.value = false;
      progress.value = selectedId.value = undefined;
      comparedIds.value = [];
      return refresh();
    },
    { immediate: true },
  );
  // A run that arrives from elsewhere must not take the place of the one being looked at.
  watch(selected, (run) => (selectedId.value ??= run?.id));

  return {
    list,
    loaded,
    selectedId,
    selected,
    compared,
    comparedIds,
    progress,
    open,
    setCompared,
    compareWhenDone,
    annotate,
    remove,
  };
});
