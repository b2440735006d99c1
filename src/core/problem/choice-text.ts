import { capitalised } from "../format/wording";
import type { DiameterUnit } from "../units";
import type { Choice } from "./schema";

export function choiceText(choice: Choice, unit: DiameterUnit): string {
  if (typeof choice === "number") return `${choice} ${unit}`;
  return typeof choice === "object" ? `Duplicate, ${choice.duplicate} ${unit}` : capitalised(choice);
}
