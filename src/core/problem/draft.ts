import { z } from "zod";
import { InputError, type Issue } from "../issues";
import { validate } from "./read-problem";
import { problemFileSchema, type ProblemFile } from "./schema";

const { catalogues } = problemFileSchema.shape;

const unfinishedSchema = problemFileSchema.extend({
  catalogues: z.record(z.string().min(1), z.array(z.unknown())),
});

/** A problem file that is being edited: it may still lack groups, and its catalogues their sizes. */
export const draftSchema = z.custom<ProblemFile>((value) => {
  const draft = unfinishedSchema.safeParse(value);
  return draft.success && catalogues.safeParse(filledCatalogues(draft.data.catalogues)).success;
}, "expected a problem");

function filledCatalogues<Size>(all: Record<string, Size[]>): Record<string, Size[]> {
  return Object.fromEntries(Object.entries(all).filter(([, sizes]) => sizes.length));
}

/** The problem file that a draft stands for. Throws with what it still lacks. A study of the network as it stands needs no group. */
export function finishDraft(draft: ProblemFile, { mayDecideNothing = false } = {}): ProblemFile {
  const file = { ...draft, catalogues: filledCatalogues(draft.catalogues) };
  const lacking = (code: string, place: string, message: string): Issue => ({
    severity: "error",
    code,
    place,
    message,
  });
  const issues = Object.keys(draft.catalogues)
    .filter((name) => !draft.catalogues[name].length && draft.decisions.some((group) => group.catalogue === name))
    .map((name) => lacking("catalogue-empty", "catalogues", `The catalogue "${name}" has no sizes yet.`));
  if (!mayDecideNothing && !draft.decisions.length && !draft.assets?.length)
    issues.push(lacking("no-groups", "decisions", "No pipe may change yet. Make a group."));
  if (issues.length) throw new InputError(issues);
  validate(problemFileSchema, file);
  return file;
}
