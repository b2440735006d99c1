import type { NetworkLink } from "../network/network";
import type { Choice } from "../problem/schema";

/** How work on a pipe is drawn, in the app and in every export, so that a colour means the same in both. */
export const WORK_MARKS = {
  laid: { label: "New pipe", colour: { light: "#00876c", dark: "#3ecfa8" }, line: "solid" },
  duplicated: { label: "Duplicated", colour: { light: "#7a4bc4", dark: "#b594f5" }, line: "double" },
  relined: { label: "Relined", colour: { light: "#8a5a44", dark: "#d2a48e" }, line: "solid" },
  route: { label: "New route", colour: { light: "#b5519c", dark: "#e9a3d6" }, line: "solid" },
  omitted: { label: "Not built", colour: { light: "#7b8794", dark: "#7d8894" }, line: "dashed" },
} as const;

export type WorkMark = keyof typeof WORK_MARKS;

/** It fills the symbol of a tank, a pump or a valve that has work. */
export const PLANT_WITH_WORK = { light: "#19c39b", dark: "#00876c" };

/** Work is what is paid for, so a new pipe is marked even where its size is the one in the network file. */
export function workMarkOf({ candidate }: Pick<NetworkLink, "candidate">, choice: Choice): WorkMark | undefined {
  if (typeof choice === "number") return candidate ? "route" : "laid";
  if (typeof choice === "object") return "duplicated";
  if (choice === "reline") return "relined";
  return choice === "omit" && !candidate ? "omitted" : undefined;
}
