import type { Choice } from "../../../core/problem/schema";
import type { DesignAddress } from "../../../shared/requests/runs";
import { commit, type History } from "../../history";

/** Which design is on show, and what has been done to it by hand. */
export type EditHistory = History<Omit<DesignAddress, "run">>;

/** Leaving an edited design is a step that can be undone, so a stray click loses no work. */
export function select(history: EditHistory, design: string): EditHistory {
  const present = { design, edits: [] };
  return history.present.edits.length ? commit(history, "design", present) : { ...history, present, future: [] };
}

export function edit(history: EditHistory, pipe: string, choice: Choice): EditHistory {
  const { design, edits } = history.present;
  return commit(history, "size", { design, edits: [...edits.filter(([other]) => other !== pipe), [pipe, choice]] });
}

/** Drops every step that rests on a design that has gone. */
export function without({ past, present, future }: EditHistory, design: string, instead: string): EditHistory {
  const [before, after] = [past, future].map((steps) => steps.filter(({ state }) => state.design !== design));
  return { past: before, present: present.design === design ? { design: instead, edits: [] } : present, future: after };
}
