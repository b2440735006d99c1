import { CANNOT_BE_SUPPLIED, listed, moneyText, pressureText } from "../../core/format/wording";
import type { Issue } from "../../core/issues";
import { gapText } from "../../core/plan/gap-text";
import { gapSinceAdoption, latestOf, type Plan } from "../../core/plan/plan";
import type { Problem } from "../../core/problem/problem";
import { programmeIssues } from "../../core/programme/issues";
import type { WithoutProject } from "../../core/programme/without-project";
import { PRESSURE_UNITS } from "../../core/units";
import { remarkOn, type Outcome } from "../output";
import { programmeText } from "./programme";
import { paragraphs, table } from "./table";

const MOST_JUNCTIONS_SHOWN = 20;

export function planOutcome(
  id: string,
  plan: Plan,
  { files, issues: ofFiles }: { files: string[]; issues: Issue[] } = { files: [], issues: [] },
): Outcome {
  const { source, design, programme } = latestOf(plan);
  const { currency } = source.file;
  const steps = plan.versions.map(({ step }) => step);
  const [gap, last] = [gapSinceAdoption(steps), steps.at(-1)!];
  const issues = [...programmeIssues(programme, currency), ...ofFiles];
  remarkOn(issues);
  const verdict = design.feasible
    ? "It meets every limit."
    : "It does not meet every limit: see `mainsmith plan mend`.";
  return {
    json: { plan: id, name: plan.name, network: source.networkName, design, programme, steps, gap, files, issues },
    text: paragraphs(
      `Plan ${id}, "${plan.name}", on ${source.networkName}. Its design costs ${moneyText(design.cost, currency)}. ${verdict}`,
      programmeText(programme, source.file),
      [`${last.title}.`, ...last.changes, last.gap && gapText(last.gap, currency)].filter(Boolean).join("\n  "),
      gap && steps.length > 2 && `Since it was adopted:\n  ${gapText(gap, currency)}`,
      files.map((file) => `Wrote ${file}.`).join("\n"),
    ),
  };
}

export function withoutOutcome(
  { units, file }: Problem,
  { project, headline, junctions, cases, failures, energyCost }: WithoutProject,
  files: string[],
): Outcome {
  const size = PRESSURE_UNITS[units.pressure];
  const inUnits = junctions.map(({ pressure, pressureWith, shortfall, ...rest }) => ({
    ...rest,
    pressure: pressure / size,
    pressureWith: pressureWith / size,
    shortfall: shortfall / size,
  }));
  const supply = (metres: number): string => (metres < 0 ? CANNOT_BE_SUPPLIED : pressureText(metres, units));
  return {
    json: { project, junctions: inUnits, cases, failures, energyCost, files },
    text: paragraphs(
      `Project ${project.id}, ${project.name}: ${moneyText(Math.round(project.cost), file.currency)}. ${headline}`,
      failures.join("\n"),
      cases.length > 0 && `Cases that pass only with it: ${listed(cases, MOST_JUNCTIONS_SHOWN)}.`,
      junctions.length > 0 &&
        table(junctions.slice(0, MOST_JUNCTIONS_SHOWN), [
          ["Junction", ({ junction }) => junction],
          ["With it", ({ pressureWith }) => supply(pressureWith), "right"],
          ["Without it", ({ pressure }) => supply(pressure), "right"],
          ["When", (one) => [one.loading, one.case].filter(Boolean).join(", ")],
        ]),
      files.map((name) => `Wrote ${name}.`).join("\n"),
    ),
  };
}
