import { computed, ref, watch } from "vue";
import { call, useEvent } from "../api";
import { attempt } from "../feedback";
import { commands, history, useCommands, type Command } from "./registry";
import { isEditingKey, matchesShortcut } from "../../shared/shortcuts";

const TEXT_FIELD = "textarea, input:not([type=checkbox], [type=radio], [type=range], [readonly])";

const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

/** A field commits when it loses focus. Menus, shortcuts and closing the window do not move the focus. */
function commitTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement) || !field.matches(TEXT_FIELD)) return;
  field.blur();
  if (document.activeElement === document.body) field.focus();
}

function run(command: Command | undefined): void {
  if (!command || !isEnabled(command)) return;
  if (command.group !== "history") commitTyping();
  void attempt(command.run);
}

/** Connects the registry to the keyboard and the native menus. */
export function wireCommands(): void {
  const typing = ref(false);
  const inTextField = (): boolean => document.activeElement?.matches(TEXT_FIELD) ?? false;
  // Once a field's value is taken, its own undo would change only the text on show, so the view's is the one to use.
  const isSettled = (): boolean => document.activeElement?.hasAttribute("data-settled") ?? false;
  document.addEventListener("focusin", () => (typing.value = inTextField()));
  document.addEventListener("focusout", () => (typing.value = false));
  window.addEventListener("beforeunload", commitTyping);

  const step = (action: "undo" | "redo", label: string, shortcut: string, can: "canUndo" | "canRedo"): Command => ({
    id: `edit.${action}`,
    label,
    menu: "edit",
    group: "history",
    shortcut,
    enabled: () => typing.value || (history.value?.[can]() ?? false),
    run: () => (inTextField() && !isSettled() ? call("app.editText", action) : history.value?.[action]()),
  });
  useCommands([step("undo", "Undo", "CmdOrCtrl+Z", "canUndo"), step("redo", "Redo", "CmdOrCtrl+Shift+Z", "canRedo")]);

  window.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || document.activeElement?.closest("[aria-modal=true]")) return;
    const command = matchesShortcut(event, "CmdOrCtrl+Y")
      ? commands.value.find(({ id }) => id === "edit.redo")
      : commands.value.find((other) => other.shortcut && matchesShortcut(event, other.shortcut) && isEnabled(other));
    if (!command) return;
    if (inTextField() && isEditingKey(command.shortcut!) && !(command.group === "history" && isSettled())) return;
    event.preventDefault();
    run(command);
  });

  useEvent("app.command", (id) => run(commands.value.find((command) => command.id === id)));

  // As text, so that the native menu is built again only when something in it changes.
  const menu = computed(() =>
    JSON.stringify(
      commands.value.map((command) => ({ ...command, enabled: isEnabled(command), checked: command.checked?.() })),
    ),
  );
  watch(menu, (text) => call("app.setMenu", JSON.parse(text)), { immediate: true, flush: "post" });
}
