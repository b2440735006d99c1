import type { Option } from "commander";
import type { StudyFlags } from "./run-flags";
import { listFlag, numberFlag, numbersFlag, repeatedFlag, textFlag } from "./values";

export interface ProgrammeFlags extends StudyFlags {
  design?: string;
  budgets?: number[];
  growth?: number[];
  contingency?: number;
  fees?: number;
  move?: string[];
  rename?: string[];
  out?: string[];
}

export function designFlag(): Option {
  return textFlag("--design <id>", "an ID on the front, a named design, `cheapest-feasible` (default) or `knee`");
}

export function stagingFlags(): Option[] {
  return [
    numbersFlag("--budgets <a,b,…>", "one for each stage; without it, the saved programme is shown"),
    numbersFlag("--growth <a,b,…>", "what demand is multiplied by in each stage"),
    numberFlag("--contingency <percent>", "added to the works"),
    numberFlag("--fees <percent>", "added to the works and their contingency"),
    listFlag("--move <project=stage>", "put a project in another stage, or in `none`"),
    repeatedFlag("--rename <project=name>", "name a project"),
  ];
}

export function programmeFlags(): Option[] {
  const out = repeatedFlag("--out <file>", "write an .xlsx, a .geojson, or an .inp for each stage");
  return [designFlag(), ...stagingFlags(), out];
}
