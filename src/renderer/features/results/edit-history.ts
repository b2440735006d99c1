import type { Choice } from "../../../core/problem/schema";
import type { DesignAddress, Edit } from "../../../shared/requests/runs";
import { commit, type History } from "../../history";

/** Which design is on show, and what has been done to it by hand. */
export type EditHistory = History<Omit<DesignAddress, "run">>;

/** Leaving an edited design is a step that can be undone, so a stray click loses no work. */
export function select(history: EditHistory, design: string): EditHistory {
  const present = { design, edits: [] };
  return history.present.edits.length ? commit(history, "design", present) : { ...history, present, future: [] };
}

export function isOfPipe(edit: Edit): edit is [string, Choice] {
  return typeof edit[1] !== "object" || "duplicate" in edit[1];
}

export function edit(history: EditHistory, ...made: Edit): EditHistory {
  const { design, edits } = history.present;
  const others = edits.filter((other) => other[0] !== made[0] || isOfPipe(other) !== isOfPipe(made));
  return commit(history, "size", { design, edits: [...others, made] });
}

/** Drops every step that rests on a design that has gone. */
export function without({ past, present, future }: EditHistory, design: string, instead: string): EditHistory {
  const [before, after] = [past, future].map((steps) => steps.filter(({ state }) => state.design !== design));
  return { past: before, present: present.design === design ? { design: instead, edits: [] } : present, future: after };
}
