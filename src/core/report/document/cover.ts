import { z } from "zod";

export const PAPERS = { letter: "Letter", a4: "A4" } as const;
export type Paper = keyof typeof PAPERS;
export const LONGEST_ON_COVER = 200;

const line = z.string().trim().max(LONGEST_ON_COVER).optional();

/** What the engineer says about a document, as against what the study does. */
export const coverSchema = z.strictObject({
  client: line,
  author: line,
  revision: line,
  paper: z.enum(Object.keys(PAPERS) as Paper[]).optional(),
});

export type Cover = z.infer<typeof coverSchema>;

/** Those who measure in feet print on Letter. */
export function usualPaper({ length }: { length: string }): Paper {
  return length === "ft" ? "letter" : "a4";
}
