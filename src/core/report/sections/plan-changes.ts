import { gapText } from "../../plan/gap-text";
import { gapSinceAdoption } from "../../plan/plan";
import { bullets, heading, paragraph, type Blocks } from "../document/document";
import type { ExportSubject } from "../subject";

/** How a plan has been revised since it was adopted, and what that did to its cost. */
export function planChangesSection({ planSteps = [], problem }: ExportSubject): Blocks {
  const { currency } = problem.file;
  const gap = gapSinceAdoption(planSteps);
  return (
    gap && [
      paragraph(
        `The plan was adopted on ${planSteps[0].made.slice(0, 10)}, and has been revised since.`,
        gapText(gap, currency),
        "These figures are for the whole design, without contingency and fees.",
        "Prices are the earlier works at the later prices, and scope is what is built otherwise.",
      ),
      planSteps
        .slice(1)
        .map(({ title, made, changes, gap: own }) => [
          heading(`${made.slice(0, 10)}: ${title}`),
          paragraph(own && gapText(own, currency)),
          bullets(changes),
        ]),
    ]
  );
}
