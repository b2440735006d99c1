import { shallowRef } from "vue";
import { InputError } from "../core/issues";
import { CANCELLED } from "../shared/contract";
import { call } from "./api";

interface Toast {
  id: number;
  kind: "success" | "info" | "warning" | "error";
  text: string;
  action?: { label: string; run: () => unknown };
}

interface Question {
  title: string;
  text: string;
  /** The label of the button that says yes, such as "Delete". */
  action: string;
}

const TOAST_MILLISECONDS = 6000;
const MOST_TOASTS = 4;
let lastId = 0;

export const toasts = shallowRef<Toast[]>([]);
export const question = shallowRef<Question & { answer: (yes: boolean) => void }>();

export function dismiss(id: number): void {
  toasts.value = toasts.value.filter((other) => other.id !== id);
}

/** Errors about the user's input are out of date once the input changes. The others offer diagnostics, and stay. */
export function dismissRefusals(): void {
  toasts.value = toasts.value.filter(({ kind, action }) => kind !== "error" || action);
}

/** A short message in the corner. A warning or an error stays until it is dismissed. */
export function toast(text: string, { kind = "success", action }: Partial<Pick<Toast, "kind" | "action">> = {}): void {
  const id = ++lastId;
  const others = toasts.value.filter((other) => other.text !== text);
  toasts.value = [...others, { id, kind, text, action }].slice(-MOST_TOASTS);
  if (kind === "success" || kind === "info") setTimeout(() => dismiss(id), TOAST_MILLISECONDS);
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showError(error: unknown): void {
  if (error instanceof InputError && error.issues[0]?.code === CANCELLED) return;
  if (error instanceof InputError) return toast(error.message, { kind: "error" });
  console.error(error);
  const details = (error instanceof Error && error.stack) || errorText(error);
  call("app.logError", details.slice(0, 10_000)).catch(() => undefined);
  const action = { label: "Copy diagnostics", run: () => call("app.copyDiagnostics") };
  toast(`Something went wrong. ${errorText(error)}`, { kind: "error", action });
}

/** Does something for the user. If it fails, shows why and gives undefined. */
export async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (error) {
    showError(error);
    return undefined;
  }
}

/** Asks before something that cannot be undone. */
export function confirm(asked: Question): Promise<boolean> {
  question.value?.answer(false);
  return new Promise((resolve) => {
    const answer = (yes: boolean): void => {
      question.value = undefined;
      resolve(yes);
    };
    question.value = { ...asked, answer };
  });
}
