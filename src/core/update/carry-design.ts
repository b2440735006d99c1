import { formatNumber, named } from "../format/wording";
import { isWork } from "../problem/cost";
import { DECISION_KINDS } from "../problem/decisions/kinds";
import { pipeDecisions } from "../problem/decisions/pipes";
import { nearestDesign, selectionOf } from "../problem/design";
import type { Decision, Design, PipeOption, Problem } from "../problem/problem";
import { DIAMETER_UNITS } from "../units";
import type { ModelMatch } from "./match-models";

/** Diameters within this share of each other are one size, given in two units. */
const SAME_SIZE = 1e-3;

const isSameSize = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_SIZE * a;

/** What was chosen for a pipe, and the diameter that the pipe then had: 0 for a route. */
interface Earlier {
  option: PipeOption;
  existing: number;
}

function earlierChoices(problem: Problem, design: Design, links: ModelMatch["links"]): Map<string, Earlier> {
  return new Map(
    pipeDecisions(problem).flatMap((decision, d) =>
      decision.links.flatMap((link) => {
        const { id, diameter, candidate } = problem.network.links[link];
        const earlier = { option: decision.options[design[d]], existing: candidate ? 0 : diameter };
        return (links.get(id) ?? []).map((now): [string, Earlier] => [now, earlier]);
      }),
    ),
  );
}

/** The same work, or the same kind of work in the next size up that is offered; −1 if that kind is not offered. */
function likeOption({ options }: Decision<PipeOption>, { action, diameter }: PipeOption): number {
  const alike = options.filter((option) => option.action === action).sort((a, b) => a.diameter - b.diameter);
  return options.indexOf(alike.find((option) => option.diameter >= (1 - SAME_SIZE) * diameter) ?? alike.at(-1)!);
}

/**
 * A design of one problem as a design of a newer one, with a sentence for each kind of work that could not be kept.
 * `links` gives the newer problem's pipes for each of the older's.
 */
export function carryDesign(
  older: { problem: Problem; design: Design },
  problem: Problem,
  links: ModelMatch["links"],
): { design: Design; notes: string[] } {
  const earlier = earlierChoices(older.problem, older.design, links);
  const { assets } = selectionOf(older.problem, older.design);
  const design = nearestDesign(problem, { choices: {}, assets });
  const remarks = new Map<string, string[]>();
  const remark = (text: string, ids: string[]): unknown => remarks.set(text, [...(remarks.get(text) ?? []), ...ids]);
  const sizeText = ({ diameter }: PipeOption): string =>
    `${formatNumber(diameter / DIAMETER_UNITS[problem.units.diameter], 2)} ${problem.units.diameter}`;

  pipeDecisions(problem).forEach((decision, d) => {
    const pipes = decision.links.map((link) => problem.network.links[link]);
    const ids = DECISION_KINDS.pipes.names(problem, decision);
    const known = ids.flatMap((id) => earlier.get(id) ?? []);
    ids.forEach((id) => earlier.delete(id));
    // Pipes that now share one choice take the largest of the works that they had.
    const [{ option, existing } = {} as Partial<Earlier>] = known.sort(
      (a, b) => +isWork(b.option) - +isWork(a.option) || b.option.equivalentDiameter - a.option.equivalentDiameter,
    );
    if (!option) return;
    const kept = decision.options.findIndex(({ action }) => action === "keep");
    const isBuilt =
      option.action === "size" &&
      !isSameSize(option.diameter, existing!) &&
      pipes.every(({ diameter, candidate }) => !candidate && isSameSize(option.diameter, diameter));
    const pick = isBuilt && kept >= 0 ? kept : likeOption(decision, option);
    if (pick >= 0) design[d] = pick;
    if (!isWork(option)) return;
    if (isBuilt && kept >= 0) remark("The model already has the planned size, so no work is left on", ids);
    else if (pick < 0) remark("The planned work is no longer offered for", ids);
    else if (!isSameSize(option.diameter, decision.options[pick].diameter)) {
      remark(`${sizeText(option)} is no longer offered, so ${sizeText(decision.options[pick])} is taken for`, ids);
    }
  });
  const undecided = [...earlier].flatMap(([id, { option }]) => (isWork(option) ? id : []));
  if (undecided.length) remark("The problem no longer has work to decide on", undecided);

  const now = selectionOf(problem, design).assets;
  const lost = Object.entries(assets).filter(([name, option]) => option !== "keep" && now[name] !== option);
  return {
    design,
    notes: [
      ...[...remarks].map(([text, ids]) => `${text} ${named("pipe", ids)}.`),
      ...lost.map(([name, option]) => `The option “${option}” of ${name} is no longer offered.`),
    ],
  };
}
