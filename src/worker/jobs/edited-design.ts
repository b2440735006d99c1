import { pipeDecisions } from "../../core/problem/decisions/pipes";
import { InputError } from "../../core/issues";
import { designFromChoices } from "../../core/problem/design";
import type { Decision, Design, PipeOption, Problem, ProblemSource } from "../../core/problem/problem";
import type { Choice, Selection } from "../../core/problem/schema";

export interface EditedDesign extends Selection {
  source: ProblemSource;
  /** Changes by hand, in order. Each carries over to the pipes that are decided together with its own. */
  edits: [pipeOrAsset: string, choice: Choice | { option: string }][];
}

export function decisionFor(problem: Problem, pipe: string): Decision<PipeOption> {
  const { network } = problem;
  const decision = pipeDecisions(problem).find(({ links }) => links.some((link) => network.links[link].id === pipe));
  if (!decision) throw InputError.of("choice-undecided", `The problem has no decision for pipe ${pipe}.`);
  return decision;
}

export function pipesOf({ network }: Problem, { links }: Decision): string[] {
  return links.map((link) => network.links[link].id);
}

export function withEdits(problem: Problem, { choices, assets, edits }: EditedDesign): Design {
  const changes = { choices: Object.entries(choices), assets: Object.entries(assets ?? {}) };
  for (const [name, choice] of edits) {
    if (typeof choice === "object" && "option" in choice) changes.assets.push([name, choice.option]);
    else for (const id of pipesOf(problem, decisionFor(problem, name))) changes.choices.push([id, choice]);
  }
  return designFromChoices(problem, {
    choices: Object.fromEntries(changes.choices),
    assets: Object.fromEntries(changes.assets),
  });
}
