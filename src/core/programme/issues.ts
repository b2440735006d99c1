import { counted, listed, moneyText } from "../format/wording";
import type { Issue } from "../issues";
import type { Programme } from "./programme";

/** Of money: less than this is not worth a warning. */
const ROUNDING = 0.5;

/** What a reader of the programme must be told. */
export function programmeIssues({ projects, stages, left }: Programme, currency?: string): Issue[] {
  const warning = (code: string, message: string): Issue => ({ severity: "warning", code, message });
  const stageOf = new Map(projects.map(({ id, stage }) => [id, stage ?? Infinity]));
  const leftCost = projects.reduce((sum, { stage, cost }) => (stage ? sum : sum + cost), 0);
  const issues = stages.flatMap(({ carried }, index) =>
    carried < -ROUNDING
      ? warning("stage-overspent", `By the end of stage ${index + 1}, ${moneyText(-carried, currency)} is overspent.`)
      : [],
  );
  for (const { id, stage, needs } of projects) {
    const later = needs.filter((other) => stage && stageOf.get(other)! > stage);
    const message = `Project ${id} does little until ${later.length > 1 ? "projects" : "project"} ${listed(later)} ${later.length > 1 ? "are" : "is"} built.`;
    if (later.length) issues.push(warning("project-too-early", message));
  }
  if (left.length) {
    const message = `${counted(left.length, "project")} ${left.length > 1 ? "are" : "is"} in no stage: ${listed(left, 20)}. Building ${left.length > 1 ? "them" : "it"} takes ${moneyText(leftCost, currency)}.`;
    issues.push(warning("projects-left", message));
  } else if (!stages.at(-1)!.feasible) {
    const growth = stages.at(-1)!.growth;
    const when = growth === 1 ? "" : ` at ${growth} times the demand that it was sized for`;
    issues.push(warning("infeasible", `With every project built, the design does not meet every limit${when}.`));
  }
  return issues;
}
