import { defineStore } from "pinia";
import { ref, shallowRef, watch } from "vue";
import type { Contestant } from "../../core/evolution/settings";
import type { LibraryOperator, OperatorRun } from "../../shared/requests/operators";
import type { RunSummary } from "../../study/runs/run";
import { call, useEvent, type InputOf } from "../api";
import { useRunSettings } from "./run-settings";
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
    const [listed, made] = await Promise.all([call("operators.list"), call("operators.runs")]);
    const { advanced } = useRunSettings();
    // The next run takes the library's operator as it is now, and none if that has been deleted.
    if (advanced.operator && isListed(advanced.operator)) {
      const now = listed.find(({ name }) => name === advanced.operator!.name);
      advanced.operator = now && { name: now.name, code: now.code };
    }
    [library.value, runs.value] = [listed, made];
  }

  function isListed({ name, code }: Contestant): boolean {
    return library.value.some((operator) => operator.name === name && operator.code === code);
  }

  /** The next run and the next test follow an operator that is renamed. */
  async function save(operator: InputOf<"operators.save">): Promise<void> {
    await call("operators.save", operator);
    const { replaces, code } = operator;
    const name = operator.name.trim();
    const { advanced } = useRunSettings();
    const chosen = advanced.operator;
    if (chosen && chosen.name === replaces && isListed(chosen)) advanced.operator = { name, code };
    contestantNames.value = contestantNames.value.map((other) => (other === replaces ? name : other));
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

  return { tab, library, runs, shown, guests, contestantNames, refresh, save, open, showInLibrary, prepareTest };
});
