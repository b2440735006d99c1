import { call } from "../../api";
import type { Command } from "../../commands/registry";
import { programmeExports } from "../../programme/export-commands";
import { useShownPlan } from "./shown-plan";

/** What can be done to the plan on show. */
export function planCommands(): Record<"updateModel" | "editProblem" | "mend" | "copy" | "delete", Command> {
  const shown = useShownPlan();
  const command = (id: string, label: string, run: () => unknown, applies = (): boolean => true): Command => ({
    ...{ id: `plan.${id}`, menu: "edit", group: "plan", label, run },
    enabled: () => shown.plan !== undefined && !shown.editor.working && applies(),
  });
  return {
    updateModel: command("updateModel", "Update the model…", shown.updateModel),
    editProblem: command("editProblem", "Edit prices and limits", shown.editProblem),
    mend: command(
      "mend",
      "Mend with the fewest changes",
      () => shown.mend(),
      () => !shown.plan!.design.feasible,
    ),
    copy: command("copy", "Make a copy of the plan", () => shown.copy(shown.plan!.steps.length)),
    delete: command("delete", "Delete plan…", shown.remove),
  };
}

export function planExports(): Command[] {
  const shown = useShownPlan();
  return programmeExports(shown.editor, (format) => call("plans.exportProgramme", { plan: shown.plan!.id, format }));
}
