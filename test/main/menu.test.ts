import { EventEmitter } from "node:events";
import { expect, it, vi } from "vitest";
import { keepShortcutsFromMenu, setMenu } from "../../src/main/menu";

// The behaviour is that of macOS alone, so the menu and the page are stand-ins.
vi.mock("electron", () => ({ Menu: { setApplicationMenu() {}, buildFromTemplate() {} } }));

it.each([
  ["the page's own shortcut", { key: "e", code: "KeyE", meta: true }, true],
  ["a plain letter of the page's", { key: "t", code: "KeyT" }, true],
  ["copy, which is the system's", { key: "c", code: "KeyC", meta: true }, false],
  ["undo, which text fields need", { key: "z", code: "KeyZ", meta: true }, false],
])("decides whether the menu ignores %s", (_, keys, ignored) => {
  const page = Object.assign(new EventEmitter(), { setIgnoreMenuShortcuts: vi.fn() });
  const command = (shortcut, group) => ({
    id: shortcut,
    label: shortcut,
    menu: "edit",
    enabled: true,
    shortcut,
    group,
  });
  setMenu([command("CmdOrCtrl+E"), command("T"), command("CmdOrCtrl+Z", "history")], () => {});
  keepShortcutsFromMenu(page);
  page.emit(
    "before-input-event",
    {},
    { type: "keyDown", control: false, meta: false, shift: false, alt: false, ...keys },
  );
  expect(page.setIgnoreMenuShortcuts).toHaveBeenCalledExactlyOnceWith(ignored);
});
