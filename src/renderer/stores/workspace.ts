import { defineStore } from "pinia";
import { computed, ref, shallowRef, watch } from "vue";
import type { Workspace } from "../../shared/requests/start";
import type { RunProgress, RunSummary } from "../../study/runs/run";
import { call, useEvent } from "../api";
import { toast } from "../feedback";
import { usePreferences } from "./preferences";

export type ViewName = "start" | "problem" | "runs" | "compare" | "plan" | "operators";

/** The open study, the problem being worked on, the runs that are going, and the view on show. */
export const useWorkspace = defineStore("workspace", () => {
  const preferences = usePreferences();
  const state = shallowRef<Workspace>({ problems: [], activeRuns: [], recent: [] });
  const view = ref<ViewName>("start");
  const problemId = ref<string>();
  const progress = shallowRef<RunProgress>();

  /** Changes when another study is opened. The views are then built anew; stores must forget the old one. */
  const studyKey = computed(() => state.value.study?.path ?? "");
  const merges = ref(0);
  /** Changes after a merge too, when all that was read from the study must be read again. */
  const contentKey = computed(() => `${merges.value} ${studyKey.value}`);
  const problems = computed(() => state.value.problems);
  const problem = computed(() => problems.value.find(({ id }) => id === problemId.value));
  const activeRuns = computed<RunSummary[]>(() => state.value.activeRuns);

  /** Call after adding or renaming a problem. */
  async function refresh(): Promise<void> {
    state.value = await call("start.workspace");
    if (problem.value) return;
    problemId.value = (problems.value.find(({ id }) => id === state.value.lastProblem) ?? problems.value[0])?.id;
  }

  function show(name: ViewName): void {
    view.value = name;
  }

  async function openProblem(id: string): Promise<void> {
    await refresh();
    problemId.value = id;
    show("problem");
  }

  async function saveCopy(): Promise<void> {
    const saved = await call("start.copyStudy");
    if (saved) toast(`Saved ${saved.name}.`);
  }

  async function merge(): Promise<void> {
    const report = await call("start.mergeStudy");
    if (!report) return;
    merges.value++;
    const text = [report.additions, ...report.changes.map(({ message }) => message)].join("\n");
    toast(text, { kind: report.changes.length ? "warning" : "success" });
  }

  watch(problemId, async (id) => {
    if (id) preferences.problemSystem = await call("start.selectProblem", { problem: id });
  });
  useEvent("study.opened", () => {
    show("start");
    return refresh();
  });
  useEvent("study.changedOutside", refresh);
  useEvent("study.notice", (text) => (toast(text, { kind: "warning" }), refresh()));
  useEvent("study.runStatus", (run) => {
    if (run.id === progress.value?.run) progress.value = undefined;
    return refresh();
  });
  useEvent("study.runProgress", (latest) => (progress.value = latest));

  return {
    state,
    view,
    problemId,
    progress,
    studyKey,
    contentKey,
    problems,
    problem,
    activeRuns,
    refresh,
    show,
    openProblem,
    saveCopy,
    merge,
  };
});
