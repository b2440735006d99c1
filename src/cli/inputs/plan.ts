import { InputError } from "../../core/issues";
import type { Plan } from "../../core/plan/plan";
import type { Study } from "../../study/study";

/** Finds a plan by its ID or its name. `last` is the one that was changed last. */
export function findPlan(study: Study, reference: string): { id: string; plan: Plan } {
  const plans = study.plans.list();
  const readings = [
    plans.filter(({ id }) => id === reference),
    reference === "last" ? plans.slice(0, 1) : [],
    plans.filter(({ name }) => name === reference),
  ];
  const matches = readings.find((found) => found.length)?.map(({ id }) => id) ?? [];
  if (matches.length === 1) return { id: matches[0], plan: study.plans.get(matches[0]) };
  const [code, message] = matches.length
    ? ["ambiguous-plan", `"${reference}" fits ${matches.length} plans. Give one ID: ${matches.join(", ")}.`]
    : ["unknown-plan", `The study has no plan "${reference}". \`mainsmith plan list\` lists them.`];
  throw InputError.of(code, message, { file: study.path });
}
