import type { Document } from "./document";
import { toHtml } from "./to-html";

export type DocumentFormat = "docx" | "html";

/** The app makes a PDF by printing the HTML. */
export async function writeDocument(format: DocumentFormat, document: Document): Promise<Uint8Array> {
  if (format === "html") return new TextEncoder().encode(toHtml(document));
  // Slow to load, and most exports do not need it.
  const { toWord } = await import("./to-word");
  return toWord(document);
}
