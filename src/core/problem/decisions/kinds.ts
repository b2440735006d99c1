import type { Decision } from "../problem";
import { assets } from "./assets/assets";
import type { DecisionKind } from "./kind";
import { pipes } from "./pipes";

/** A problem's decisions come in this order. */
export const DECISION_KINDS: Record<Decision["kind"], DecisionKind> = { pipes, assets };
