import type { Choices, Selection } from "./schema";

/** A pipe may be called "choices", but its choice is never a map of choices. */
export function isDesign(data: unknown): data is Selection {
  const inner = (data as { choices?: unknown } | null)?.choices;
  return typeof inner === "object" && inner !== null && !("duplicate" in inner);
}

/** Released programs give a design as its bare map of choices. */
export function asSelection(given: Choices | Selection): Selection {
  return isDesign(given) ? given : { choices: given };
}
