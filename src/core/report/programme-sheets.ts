import type { Problem } from "../problem/problem";
import type { Programme, StagedProject } from "../programme/programme";
import type { LinkPeaks } from "./link-peaks";
import { tidy, type ScheduleRow } from "./schedule";
import { pressureDecimals, scheduleSheet, sheetOf, solved, type Sheet } from "./sheets";

const LEFT_OUT = "Left out";

/** By stage, with those that are left out last. */
export function inStageOrder({ projects, stages }: Programme): StagedProject[] {
  return [...projects].sort((a, b) => (a.stage ?? stages.length + 1) - (b.stage ?? stages.length + 1));
}

export function stagesSheet(problem: Problem, programme: Programme): Sheet {
  const money = { unit: problem.file.currency, decimals: 0 };
  const rows = [
    { name: "Before", stage: undefined, ...programme.before },
    ...programme.stages.map((stage, index) => ({ name: `Stage ${index + 1}`, stage, ...stage })),
  ];
  const amount = (value?: number): number | null => (value === undefined ? null : tidy(value));
  return sheetOf("Stages", rows, [
    { heading: "Stage", value: (row) => row.name },
    { heading: "Budget", ...money, value: ({ stage }) => amount(stage?.budget) },
    { heading: "Spent", ...money, value: ({ stage }) => amount(stage?.cost) },
    { heading: "Carried forward", ...money, value: ({ stage }) => amount(stage?.carried) },
    { heading: "Demand growth", decimals: "given", value: ({ stage }) => stage?.growth ?? 1 },
    { heading: "Failing junctions", decimals: 0, value: (row) => row.failing },
    { heading: "Failing cases", decimals: 0, value: (row) => row.failingCases },
    {
      heading: "Deficit",
      unit: problem.units.pressure,
      decimals: pressureDecimals(problem),
      value: (row) => solved(row.deficit),
    },
    { heading: "Feasible", value: (row) => (row.feasible ? "Yes" : "No") },
    { heading: "Warnings", value: (row) => row.warnings.join(", ") },
  ]);
}

export function projectsSheet(problem: Problem, programme: Programme): Sheet {
  const money = { unit: problem.file.currency, decimals: 0 };
  const keys = ["worksCost", "contingency", "fees", "cost"] as const;
  const headings = ["Works", "Contingency", "Fees", "Cost"];
  const sheet = sheetOf("Projects", inStageOrder(programme), [
    { heading: "Project", value: ({ id }) => id },
    { heading: "Name", value: ({ name }) => name },
    { heading: "Stage", decimals: 0, value: ({ stage }) => stage ?? LEFT_OUT },
    ...keys.map((key, at) => ({ heading: headings[at], ...money, value: (one: StagedProject) => tidy(one[key]) })),
    { heading: "Description", value: ({ description }) => description },
    { heading: "Reason", value: ({ reason }) => reason },
    { heading: "Needs", value: ({ needs }) => needs.join(", ") },
    { heading: "Assets", value: ({ assets }) => assets.join(", ") },
  ]);
  const staged = programme.projects.filter(({ stage }) => stage);
  const totals = keys.map((key) => tidy(staged.reduce((sum, project) => sum + project[key], 0)));
  return {
    ...sheet,
    total: [
      "Total",
      programme.left.length ? "Without what is left out" : null,
      null,
      ...totals,
      null,
      null,
      null,
      null,
    ],
  };
}

/** The schedule of the pipes that are in some project. */
export function projectPipesSheet(
  problem: Problem,
  programme: Programme,
  schedule: ScheduleRow[],
  peaks: LinkPeaks,
): Sheet {
  const rowOf = new Map(schedule.map((row) => [row.pipe, row]));
  const rows = inStageOrder(programme).flatMap((project) => project.pipes.map((pipe) => ({ project, pipe })));
  const sheet = scheduleSheet(
    problem,
    rows.map(({ pipe }) => rowOf.get(pipe)!),
    peaks,
  );
  return {
    name: "Pipes",
    columns: [{ heading: "Project" }, { heading: "Stage", decimals: 0 }, ...sheet.columns],
    rows: sheet.rows.map((row, at) => [rows[at].project.id, rows[at].project.stage ?? LEFT_OUT, ...row]),
  };
}
