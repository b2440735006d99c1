import { expect, test } from "vitest";
import { isEditingKey, matchesShortcut } from "../../../src/shared/shortcuts";

const stroke = (key, code, held = {}) => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  shiftKey: false,
  altKey: false,
  ...held,
});

test("modifiers must match exactly", () => {
  const redo = stroke("Z", "KeyZ", { metaKey: true, shiftKey: true });
  expect(matchesShortcut(redo, "CmdOrCtrl+Shift+Z")).toBe(true);
  expect(matchesShortcut(redo, "CmdOrCtrl+Z")).toBe(false);
  expect(matchesShortcut(stroke("ArrowLeft", "ArrowLeft"), "Left")).toBe(true);
});

test("German, French and Russian keyboards reach the same commands", () => {
  expect(matchesShortcut(stroke("z", "KeyY", { ctrlKey: true }), "CmdOrCtrl+Z")).toBe(true);
  expect(matchesShortcut(stroke("é", "Digit2", { ctrlKey: true }), "CmdOrCtrl+2")).toBe(true);
  expect(matchesShortcut(stroke("щ", "KeyO", { ctrlKey: true }), "CmdOrCtrl+O")).toBe(true);
});

test("a text field keeps plain keys and its own editing keys", () => {
  expect(["L", "Delete", "CmdOrCtrl+A", "CmdOrCtrl+Shift+Z"].every(isEditingKey)).toBe(true);
  expect(["F1", "CmdOrCtrl+S", "CmdOrCtrl+Enter"].some(isEditingKey)).toBe(false);
});
