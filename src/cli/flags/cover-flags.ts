import type { Option } from "commander";
import { PAPERS } from "../../core/report/document/cover";
import { choiceFlag, textFlag } from "./values";

/** For every command that writes a report. `coverSchema` reads them. */
export function coverFlags(): Option[] {
  return [
    textFlag("--client <name>", "for a report's first page"),
    textFlag("--author <name>", "likewise"),
    textFlag("--revision <text>", "likewise, and for the foot of each page"),
    choiceFlag("--paper <size>", "by default letter where lengths are in feet, and otherwise a4", Object.keys(PAPERS)),
  ];
}
