import { defineStore } from "pinia";
import { ref, shallowRef, watch } from "vue";
import type { Contestant } from "../../core/evolution/settings";
import type { LibraryOperator, OperatorRun } from "../../shared/requests/operators";
import type { RunSummary } from "../../study/runs/run";
import { call, useEvent } from "../api";
import { useWorkspace } from "./workspace";

export type OperatorRunKind = OperatorRun["tab"];

/** The library of operators, and the runs that evolve and test them. */
export const useOperators = defineStore("operators", () => {
  const workspace = useWorkspace();
  const tab = ref<"library" | OperatorRunKind>("tune");
  const library = shallowRef<LibraryOperator[]>([]);
  const runs = shallowRef<OperatorRun[]>([]);
  /** The operator that the library shows, by name, and the run that each of the other tabs shows. */
  const shown = ref<{ library?: string; tune?: string; evolve?: string; compare?: string }>({});
  /** Bred operators that are on offer for a test without being in the library. */
  const guests = shallowRef<Contestant[]>([]);
  const contestantNames = ref(["evolved", "GP1", "step"]);

  async function refresh(): Promise<void> {
    [library.value, runs.value] = await Promise.all([call("operators.list"), call("operators.runs")]);
  }

  async function open({ id }: RunSummary): Promise<void> {
    await refresh();
    tab.value = runs.value.find((run) => run.id === id)?.tab ?? "tune";
    shown.value[tab.value] = id;
    workspace.show("operators");
  }

  async function showInLibrary(name: string): Promise<void> {
    await refresh();
    tab.value = "library";
    shown.value.library = name;
    workspace.show("operators");
  }

  /** Sets up a test of these operators against the paper's best and the plain step. */
  function prepareTest(contestants: Contestant[]): void {
    const isListed = ({ name, code }: Contestant): boolean =>
      library.value.some((operator) => operator.name === name && operator.code === code);
    guests.value = contestants.filter((contestant) => !isListed(contestant));
    contestantNames.value = [...new Set([...contestants.map(({ name }) => name), "GP1", "step"])];
    tab.value = "compare";
  }

  useEvent("study.runStatus", (run) => run.kind !== "optimise" && refresh());
  useEvent("study.changedOutside", refresh);
  watch(
    () => workspace.studyKey,
    () => {
      runs.value = [];
      guests.value = [];
      shown.value = {};
    },
  );

  return { tab, library, runs, shown, guests, contestantNames, refresh, open, showInLibrary, prepareTest };
});
