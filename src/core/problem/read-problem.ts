import type { z } from "zod";
import { InputError, type Issue } from "../issues";
import { parseJson } from "./json";
import { choicesSchema, problemFileSchema, selectionSchema, type ProblemFile, type Selection } from "./schema";
import { isDesign } from "./selection";

export { asSelection } from "./selection";

/** A JSON path as an engineer would write it: `decisions[0].pipes`. */
export function placeOf(path: readonly PropertyKey[]): string {
  return path
    .map((key, i) => {
      if (typeof key === "number") return `[${key}]`;
      return /^[A-Za-z]\w*$/.test(String(key)) ? `${i ? "." : ""}${String(key)}` : `[${JSON.stringify(key)}]`;
    })
    .join("");
}

/** What a value should have been, in plainer words than zod's. */
function expectation(fault: z.core.$ZodIssue): string {
  if (fault.code !== "too_small" && fault.code !== "too_big") {
    return fault.message.replace(/^Invalid (input|option): /, "").replace(/, received \w+$/, "");
  }
  const [bound, within, beyond] =
    fault.code === "too_small" ? [fault.minimum, "at least", "more than"] : [fault.maximum, "at most", "less than"];
  const noun = { array: " item", string: " character" }[fault.origin as string];
  return `expected ${fault.inclusive === false ? beyond : within} ${bound}${noun ?? ""}${noun && bound !== 1 ? "s" : ""}`;
}

function explain(fault: z.core.$ZodIssue): Issue[] {
  const issue = (code: string, path: PropertyKey[], message: string): Issue => ({
    severity: "error",
    code,
    message,
    ...(path.length ? { place: placeOf(path) } : {}),
  });
  if (fault.code === "unrecognized_keys") {
    return fault.keys.map((key) => issue("unknown-key", [...fault.path, key], `"${key}" is not a known key.`));
  }
  if (fault.input === undefined) return [issue("missing-key", fault.path, "This key is required.")];
  if (fault.path.length === 1 && fault.path[0] === "format" && Number(fault.input) > 1) {
    return [issue("newer-format", fault.path, `Format ${fault.input} needs a newer Mainsmith; this one reads 1.`)];
  }
  const cause = expectation(fault);
  const found = typeof fault.input === "object" && fault.input ? "" : `, found ${JSON.stringify(fault.input)}`;
  return [issue("invalid-value", fault.path, `${cause[0].toUpperCase()}${cause.slice(1)}${found.slice(0, 80)}.`)];
}

/** Checks data against a schema and reports every fault at its place. */
export function validate<T>(schema: z.ZodType<T>, data: unknown, fileName?: string): T {
  const parsed = schema.safeParse(data, { reportInput: true });
  if (!parsed.success) throw new InputError(parsed.error.issues.flatMap(explain), fileName);
  return parsed.data;
}

export function parseProblemFile(content: Uint8Array | string, fileName: string): ProblemFile {
  return validate(problemFileSchema, parseJson(content, fileName), fileName);
}

/** A problem with nothing to decide still serves to study fires and outages, but not for a search. */
export function requireDecisions({ decisions, assets }: ProblemFile, fileName: string): void {
  if (decisions.length || assets?.length) return;
  const message = "Nothing may change, so there is nothing to search. Add a group of pipes, or an asset.";
  throw InputError.of("invalid-value", message, { file: fileName, place: "decisions" });
}

/** Reads a map of choices, or a whole design as `optimise` and `evaluate` print it. */
export function parseSelection(content: Uint8Array | string, fileName: string): Selection {
  const data = parseJson(content, fileName);
  return isDesign(data)
    ? validate(selectionSchema, data, fileName)
    : { choices: validate(choicesSchema, data, fileName) };
}
