import type { AssetChange } from "./decisions/assets/schema";
import { DECISION_KINDS } from "./decisions/kinds";
import { shrunkPipes } from "./decisions/pipes";
import { isFeasible, type Score } from "./score";
import { UNSUPPLIED, warningCodes } from "./warnings";
import { InputError, type Issue } from "../issues";
import type { Random } from "../random";
import { PRESSURE_UNITS } from "../units";
import { Pricing } from "./cost";
import type { Change, Decision, Design, DesignRecord, Figures, Option, Problem, ProblemUnits } from "./problem";
import type { Choices, Selection } from "./schema";

const SAME_DIAMETER = 1e-6;

/** All of a design's cost but energy, which takes a solve. */
export function costOf(problem: Problem, design: Design): number {
  return Pricing.of(problem).capital(design);
}

export function sameDesign(a: Design, b: Design): boolean {
  for (let d = 0; d < a.length; d++) if (a[d] !== b[d]) return false;
  return true;
}

export function randomDesign(problem: Problem, random: Random): Design {
  return Uint8Array.from(problem.decisions, ({ options }) => random.below(options.length));
}

export function largestDesign(problem: Problem): Design {
  return Uint8Array.from(problem.decisions, (decision) => DECISION_KINDS[decision.kind].largest(decision));
}

function extremeDesign(problem: Problem, pick: (...costs: number[]) => number): Design {
  return Uint8Array.from(problem.decisions, ({ options }) => {
    const costs = options.map((option) => option.cost);
    return costs.indexOf(pick(...costs));
  });
}

export function cheapestDesign(problem: Problem): Design {
  return extremeDesign(problem, Math.min);
}

export function dearestDesign(problem: Problem): Design {
  return extremeDesign(problem, Math.max);
}

/** The options that come nearest to changing nothing. */
export function existingDesign(problem: Problem): Design {
  return nearestDesign(problem, { choices: {} });
}

export function changesOf(problem: Problem, design: Design): Change[] {
  return problem.decisions.flatMap((decision, d) =>
    DECISION_KINDS[decision.kind].changes(problem, decision, decision.options[design[d]]),
  );
}

export function assetChangesOf({ decisions }: Problem, design: Design): AssetChange[] {
  return decisions.flatMap(({ options }, d) => {
    const option = options[design[d]];
    return "changes" in option ? option.changes : [];
  });
}

export function selectionOf(problem: Problem, design: Design): Required<Selection> {
  const entries: Record<keyof Selection, [string, Option["choice"]][]> = { choices: [], assets: [] };
  problem.decisions.forEach((decision, d) => {
    const { key, names } = DECISION_KINDS[decision.kind];
    for (const name of names(problem, decision)) entries[key].push([name, decision.options[design[d]].choice]);
  });
  return {
    choices: Object.fromEntries(entries.choices) as Choices,
    assets: Object.fromEntries(entries.assets) as Record<string, string>,
  };
}

export function figuresOf(units: Pick<ProblemUnits, "pressure">, score: Score): Figures {
  const scale = PRESSURE_UNITS[units.pressure];
  return {
    cost: score.cost,
    deficit: score.deficit / scale,
    resilience: Number.isNaN(score.resilience) ? null : score.resilience,
    feasible: isFeasible(score),
    worstShortfall: Math.max(0, -score.margin) / scale,
    failing: score.failing,
    energyCost: score.energyCost,
  };
}

/** `score` must be EPANET's, because only that carries warnings. */
export function recordOf(problem: Problem, design: Design, score: Score): Omit<DesignRecord, "id"> {
  const warnings = warningCodes(score.warnings);
  if (shrunkPipes(problem, design).length) warnings.push("pipe-shrunk");
  return {
    ...figuresOf(problem.units, score),
    supplied: !(score.warnings & UNSUPPLIED),
    warnings,
    ...selectionOf(problem, design),
  };
}

export function sameChoice(a: Option["choice"], b: Option["choice"]): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) < SAME_DIAMETER;
  if (typeof a === "object" && typeof b === "object") return sameChoice(a.duplicate, b.duplicate);
  return a === b;
}

/** What a selection gives under one of a decision's names, and the index of that option or -1. */
function lookUp(selection: Selection, decision: Decision, name: string): { choice?: Option["choice"]; pick: number } {
  const given = selection[DECISION_KINDS[decision.kind].key] ?? {};
  if (!Object.hasOwn(given, name)) return { pick: -1 };
  return { choice: given[name], pick: decision.options.findIndex(({ choice }) => sameChoice(choice, given[name])) };
}

/** Reads a user's choices, and reports all that do not fit the problem. */
export function designFromChoices(problem: Problem, selection: Selection, file?: string): Design {
  const issues: Issue[] = [];
  const design = new Uint8Array(problem.decisions.length);
  for (const [kind, { key, noun, names }] of Object.entries(DECISION_KINDS)) {
    const refuse = (code: string, name: string, message: string): void => {
      issues.push({
        severity: "error",
        code,
        place: `${noun} ${name}`,
        message,
        ...(key === "choices" && { links: [name] }),
      });
    };
    const undecided = new Set(Object.keys(selection[key] ?? {}));
    problem.decisions.forEach((decision, d) => {
      if (decision.kind !== kind) return;
      const ids = names(problem, decision);
      const picks = ids.map((id) => {
        undecided.delete(id);
        const { choice, pick } = lookUp(selection, decision, id);
        if (pick >= 0) return pick;
        const allowed = decision.options.map((option) => JSON.stringify(option.choice)).join(", ");
        if (choice === undefined) refuse("choice-missing", id, `It has no choice. Give one of ${allowed}.`);
        else refuse("choice-not-allowed", id, `${JSON.stringify(choice)} is not one of ${allowed}.`);
        return -1;
      });
      if (!picks.includes(-1) && new Set(picks).size > 1) {
        refuse("choices-differ", ids[0], `Pipes ${ids.join(", ")} are decided together and need the same choice.`);
      }
      design[d] = picks[0];
    });
    for (const id of undecided) refuse("choice-undecided", id, `The problem has no decision for this ${noun}.`);
  }
  if (issues.length) throw new InputError(issues, file);
  return design;
}

/** Reads choices made for a similar problem. What does not fit takes the nearest option, or stays as it is. */
export function nearestDesign(problem: Problem, selection: Selection): Design {
  return Uint8Array.from(problem.decisions, (decision) => {
    const kind = DECISION_KINDS[decision.kind];
    const { choice, pick } = lookUp(selection, decision, kind.names(problem, decision)[0]);
    return pick >= 0 ? pick : kind.nearest(problem, decision, choice);
  });
}
