import { TextRun } from "docx";
import { printable } from "../markup";
import { runsOf, type Text } from "./document";

/** Word shows a line break in a run's text as a space, so each line is a run of its own. */
export function wordRuns(text: Text, style?: "Bold" | "Label"): TextRun[] {
  return runsOf(text).flatMap((run) =>
    printable(run.text)
      .split(/\r?\n/)
      .map((line, at) => new TextRun({ text: line, break: Math.min(at, 1), style: run.strong ? "Bold" : style })),
  );
}
