import { sameChoice } from "../problem/design";
import type { Choice, Choices } from "../problem/schema";
import { DIAMETER_UNITS, type DiameterUnit } from "../units";

export interface PipeDifference {
  pipe: string;
  /** One for each design, in its own unit; null where its problem does not decide the pipe. */
  choices: (Choice | null)[];
}

function inMillimetres(choice: Choice, unit: DiameterUnit): Choice {
  const scale = DIAMETER_UNITS[unit] / DIAMETER_UNITS.mm;
  if (typeof choice === "number") return choice * scale;
  return typeof choice === "object" ? { duplicate: choice.duplicate * scale } : choice;
}

/** The pipes on which designs disagree. They may solve different problems: an undecided pipe counts as kept, and one of `routes` as unbuilt. */
export function differingPipes(
  designs: { choices: Choices; unit: DiameterUnit }[],
  routes = new Set<string>(),
): PipeDifference[] {
  const pipes = new Set(designs.flatMap(({ choices }) => Object.keys(choices)));
  return [...pipes].flatMap((pipe) => {
    const choices = designs.map((design) => (Object.hasOwn(design.choices, pipe) ? design.choices[pipe] : null));
    const built = choices.map((choice, index) =>
      inMillimetres(choice ?? (routes.has(pipe) ? "omit" : "keep"), designs[index].unit),
    );
    return built.every((choice) => sameChoice(choice, built[0])) ? [] : [{ pipe, choices }];
  });
}
