import type { HeadlossFormula } from "../network";
import type { Draft } from "./draft";
import { listed } from "./issue-log";
import type { Options } from "./read-options";

/** Wide enough for calibrated models. Beyond these bounds a value belongs to another formula. */
const POSSIBLE: Record<HeadlossFormula, { least: number; most: number; usual: string }> = {
  "H-W": { least: 5, most: Infinity, usual: "Hazen-Williams, where 80 to 150" },
  "D-W": { least: 0, most: 50, usual: "Darcy-Weisbach, where 0.01 to 5" },
  "C-M": { least: 0.001, most: 0.1, usual: "Manning, where 0.009 to 0.02" },
};

/** Changing the head-loss formula in EPANET's editor leaves every pipe's roughness as it was. */
export function checkRoughness(draft: Draft, { headloss }: Options): void {
  const { least, most, usual } = POSSIBLE[headloss];
  const pipes = [...draft.links.byId.values()].flatMap(({ link }) => (link.type === "pipe" ? link : []));
  const odd = pipes.filter(({ roughness }) => roughness < least || roughness > most);
  if (!odd.length) return;
  const links = odd.map(({ id }) => id);
  const subject =
    odd.length > 1 ? `Pipes ${listed(links)} have a roughness such as` : `Pipe ${listed(links)} has a roughness of`;
  const message = `${subject} ${odd[0].roughness}, but the network uses ${usual} is usual. Check the option Headloss.`;
  draft.log.warning("roughness-implausible", odd[0].line, message, { links });
}
