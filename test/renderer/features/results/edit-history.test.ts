import { expect, it } from "vitest";
import * as history from "../../../../src/renderer/history";
import { edit, select, without } from "../../../../src/renderer/features/results/edit-history";

const { undo, redo } = history;
const startAt = (design) => history.startAt({ design, edits: [] });
const edited = edit(edit(startAt("7"), "P1", 100), "P1", 150);

it("undoes and redoes one change at a time, and stops at the ends", () => {
  expect(edited.present.edits).toEqual([["P1", 150]]);
  expect(undo(edited).present.edits).toEqual([["P1", 100]]);
  expect(undo(undo(undo(edited))).present).toEqual({ design: "7", edits: [] });
  expect(redo(redo(undo(edited)))).toEqual(edited);
  expect(edit(undo(edited), "P2", "keep").future).toEqual([]);
});

it("brings an edited design back with one undo, however far the user has wandered", () => {
  expect(undo(select(select(edited, "8"), "9")).present).toEqual(edited.present);
  expect(select(startAt("7"), "8").past).toEqual([]);
});

it("never leads back to a design that was deleted", () => {
  expect(without(undo(edited), "7", "1")).toEqual(startAt("1"));
});
