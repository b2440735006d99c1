import { REPORT_FORMATS, type ReportFormat } from "../../../shared/requests/comparisons";
import { call } from "../../api";
import type { Command } from "../../commands/registry";
import { announce } from "../../commands/saving";
import { programmeExports } from "../../programme/export-commands";
import { askForCover } from "../../runs/cover";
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

/** The report in each format, or the page on what follows `without` a project. */
export function documentExports(label: string, without?: () => string): Command[] {
  const shown = useShownPlan();
  return Object.entries(REPORT_FORMATS).map(([format, name]) => ({
    ...{
      id: `export.${without ? "without" : "plan"}-${format}`,
      label: `${label} (${name})…`,
      menu: "export",
      group: "report",
    },
    enabled: () => shown.plan !== undefined && !shown.editor.working,
    async run() {
      const asked = { plan: shown.plan!.id, without: without?.(), format: format as ReportFormat };
      const cover = await askForCover(shown.plan!.name);
      if (cover) await announce(call("plans.exportDocument", { ...asked, cover }));
    },
  }));
}

export function planExports(): Command[] {
  const shown = useShownPlan();
  return [
    ...documentExports("Report"),
    ...programmeExports(shown.editor, (format) => call("plans.exportProgramme", { plan: shown.plan!.id, format })),
  ];
}
