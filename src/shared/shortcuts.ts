type Keystroke = Record<"key" | "code", string> & Record<"ctrlKey" | "metaKey" | "shiftKey" | "altKey", boolean>;

const KEY_NAMES: Record<string, string> = {
  " ": "Space",
  "+": "Plus",
  ArrowLeft: "Left",
  ArrowRight: "Right",
  ArrowUp: "Up",
  ArrowDown: "Down",
};

/** The key's name in Electron's notation. Digits, and letters on layouts that are not Latin, go by their place. */
function keyName({ key, code }: Keystroke): string {
  const place = /^(?:Digit|Key)(.)$/.exec(code)?.[1];
  if (place && (/\d/.test(place) || key > "~")) return place;
  return KEY_NAMES[key] ?? key;
}

export function matchesShortcut(stroke: Keystroke, shortcut: string): boolean {
  const parts = shortcut.split("+");
  return (
    keyName(stroke).toLowerCase() === parts.at(-1)!.toLowerCase() &&
    (stroke.ctrlKey || stroke.metaKey) === parts.includes("CmdOrCtrl") &&
    stroke.shiftKey === parts.includes("Shift") &&
    stroke.altKey === parts.includes("Alt")
  );
}

/** Whether a text field needs these keys for itself. */
export function isEditingKey(shortcut: string): boolean {
  return !/^(CmdOrCtrl\+|F\d+$)/.test(shortcut) || /\+([ACVXYZ]|Left|Right|Backspace|Delete)$/.test(shortcut);
}

export function describeShortcut(shortcut: string, mac: boolean): string {
  return shortcut.replace("CmdOrCtrl+", mac ? "⌘" : "Ctrl+");
}
