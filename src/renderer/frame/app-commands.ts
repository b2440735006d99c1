import { ref, type Ref } from "vue";
import type { Preferences } from "../../shared/requests/app";
import { call } from "../api";
import { useCommands, type Command } from "../commands/registry";
import { toast } from "../feedback";
import { usePreferences } from "../stores/preferences";
import { useWorkspace, type ViewName } from "../stores/workspace";
import { VIEWS } from "./views";

const THEMES = { system: "As the system", light: "Light", dark: "Dark" };
const UNITS = { auto: "As the problem", si: "SI", us: "US customary" };

function choices<Key extends "theme" | "units">(menu: Key, labels: Record<Preferences[Key], string>): Command[] {
  const preferences = usePreferences();
  return Object.entries<string>(labels).map(([value, label]) => ({
    id: `${menu}.${value}`,
    label,
    menu,
    checked: () => preferences.chosen[menu] === value,
    run: () => preferences.choose({ [menu]: value }),
  }));
}

/** The commands that every view has. */
export function useAppCommands(): { showingShortcuts: Ref<boolean> } {
  const workspace = useWorkspace();
  const showingShortcuts = ref(false);

  async function copyDiagnostics(): Promise<void> {
    await call("app.copyDiagnostics");
    toast("Copied the versions and the end of the log.");
  }

  useCommands([
    { id: "file.open", label: "Open…", menu: "file", shortcut: "CmdOrCtrl+O", run: () => call("start.open") },
    {
      id: "file.newStudy",
      label: "New study…",
      menu: "file",
      shortcut: "CmdOrCtrl+N",
      run: () => call("start.newStudy"),
    },
    { id: "file.copyStudy", label: "Save a copy of the study…", menu: "file", run: workspace.saveCopy },
    { id: "file.mergeStudy", label: "Merge a colleague's study…", menu: "file", run: workspace.merge },
    ...Object.entries(VIEWS).map(([name, { label }], index): Command => ({
      id: `view.${name}`,
      label,
      menu: "view",
      group: "views",
      shortcut: `CmdOrCtrl+${index + 1}`,
      run: () => workspace.show(name as ViewName),
    })),
    ...choices("theme", THEMES),
    ...choices("units", UNITS),
    {
      id: "help.shortcuts",
      label: "Keyboard shortcuts",
      menu: "help",
      shortcut: "F1",
      run: () => (showingShortcuts.value = true),
    },
    { id: "help.diagnostics", label: "Copy diagnostics", menu: "help", run: copyDiagnostics },
    { id: "help.log", label: "Show the log file", menu: "help", run: () => call("app.showLog") },
  ]);
  return { showingShortcuts };
}
