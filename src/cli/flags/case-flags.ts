import { Option } from "commander";
import { choiceFlag, textFlag } from "./values";

export function caseFlags(): Option[] {
  return [
    textFlag("--design <file>", "JSON: each pipe's ID and choice; by default, the existing network"),
    choiceFlag("--engine <name>", "`epanet` solves every case with EPANET, which is slower", ["auto", "epanet"]),
    new Option("--leave-out", "leave out the junctions and pipes that fail even with no fire or outage"),
    new Option("--all", "list every row, not only the worst"),
  ];
}

export const leaveOutFlag = (): Option =>
  new Option("--leave-out", "leave out the hydrants, outages and junctions that no pipe can rescue").helpGroup(
    "Problem:",
  );
