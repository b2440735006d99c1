import { defineStore } from "pinia";
import { nextTick, ref, shallowRef } from "vue";
import type { ImportReport } from "../../shared/requests/start";
import { call, useEvent } from "../api";
import { toast } from "../feedback";
import { useOperators } from "./operators";
import { useWorkspace } from "./workspace";

/** The file that is being opened, and the import panel that tells what became of it. */
export const useOpening = defineStore("opening", () => {
  const workspace = useWorkspace();
  const operators = useOperators();
  const reading = ref<string>();
  const report = shallowRef<ImportReport>();

  /** Shows again what was repaired or assumed in a problem's network. */
  async function review(problem: string): Promise<void> {
    report.value = await call("start.importReport", { problem });
  }

  /** The network's names change, so the problem's editor is closed and built anew. */
  async function setEncoding(problem: string, encoding: string): Promise<void> {
    workspace.problemId = undefined;
    workspace.show("problem");
    await nextTick();
    await call("start.setEncoding", { problem, encoding });
    await Promise.all([review(problem), workspace.openProblem(problem)]);
  }

  useEvent("start.opening", (name) => {
    reading.value = name;
    report.value = undefined;
  });
  useEvent("start.opened", async (outcome) => {
    reading.value = undefined;
    if (outcome?.known) toast(`${outcome.file} is already in this study, as you left it.`, { kind: "info" });
    else if (outcome?.issues.length) report.value = outcome;
    if (outcome?.problem) await workspace.openProblem(outcome.problem);
    if (outcome?.operator) await operators.showInLibrary(outcome.operator);
  });

  return { reading, report, review, setEncoding };
});
