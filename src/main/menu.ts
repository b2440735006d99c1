import { Menu, type MenuItemConstructorOptions as Item, type WebContents } from "electron";
import type { MenuCommand } from "../shared/requests/app";
import { matchesShortcut } from "../shared/shortcuts";

const SEPARATOR: Item = { type: "separator" };

let offered: MenuCommand[] = [];

/**
 * macOS has no `registerAccelerator: false`: keys that the page declines, as while the user types or a dialog is open,
 * go on to the menu. So the menu is told to ignore the page's shortcuts. Undo and redo are let through, because
 * text fields on macOS get them only from the menu.
 */
export function keepShortcutsFromMenu(page: WebContents): void {
  page.on("before-input-event", (_event, { type, key, code, control, meta, shift, alt }) => {
    const stroke = { key, code, ctrlKey: control, metaKey: meta, shiftKey: shift, altKey: alt };
    const command = offered.find(({ shortcut }) => shortcut && matchesShortcut(stroke, shortcut));
    if (type === "keyDown") page.setIgnoreMenuShortcuts(command !== undefined && command.group !== "history");
  });
}

/** Builds the native menus from the commands that the window offers at the moment. */
export function setMenu(commands: MenuCommand[], run: (id: string) => void): void {
  offered = commands;
  const toItem = ({ id, label, enabled, checked, shortcut }: MenuCommand): Item => ({
    id,
    label,
    enabled,
    type: checked === undefined ? "normal" : "radio",
    checked,
    accelerator: shortcut,
    // The page handles the keys, because it knows whether the user is typing.
    registerAccelerator: false,
    click: () => run(id),
  });
  const items = (menu: MenuCommand["menu"]): Item[] =>
    commands
      .filter((command) => command.menu === menu)
      .flatMap((command, i, all) => [...(i && all[i - 1].group !== command.group ? [SEPARATOR] : []), toItem(command)]);
  const submenu = (label: string, menu: MenuCommand["menu"]): Item => {
    const entries = items(menu);
    return { label, submenu: entries, enabled: entries.length > 0 };
  };
  const roles = (...names: Item["role"][]): Item[] => [SEPARATOR, ...names.map((role) => ({ role }))];
  const mac = process.platform === "darwin";

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? [{ role: "appMenu" } as Item] : []),
      {
        label: "&File",
        submenu: [...items("file"), SEPARATOR, submenu("Export", "export"), ...roles(mac ? "close" : "quit")],
      },
      { label: "&Edit", submenu: [...items("edit"), ...roles("cut", "copy", "paste", "selectAll")] },
      {
        label: "&View",
        submenu: [
          ...items("view"),
          SEPARATOR,
          submenu("Theme", "theme"),
          submenu("Units", "units"),
          ...roles("zoomIn", "zoomOut", "resetZoom", "togglefullscreen"),
        ],
      },
      submenu("&Run", "run"),
      ...(mac ? [{ role: "windowMenu" } as Item] : []),
      { label: "&Help", role: "help", submenu: [...items("help"), ...(mac ? [] : roles("about"))] },
    ]),
  );
}
