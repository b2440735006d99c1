import { roundedTo } from "../../compare/cost-gap";
import { formatNumber } from "../../format/wording";
import type { Programme } from "../../programme/programme";
import { heading, paragraph, table, type Blocks, type RowMark } from "../document/document";
import { stagesSheet } from "../programme-sheets";
import { sheetOf, withoutColumns, type Value } from "../sheets";
import type { ReportedProject, ReportSubject } from "./report-subject";

const sumOf = (projects: ReportedProject[], key: "cost" | "worksCost"): number =>
  projects.reduce((sum, project) => sum + project[key], 0);

function costTable({ problem }: ReportSubject, name: string, projects: ReportedProject[]): Blocks {
  const costs = roundedTo(
    Math.round(sumOf(projects, "cost")),
    projects.map(({ cost }) => cost),
  );
  const sheet = sheetOf(
    name,
    [...projects.entries()],
    [
      { heading: "Project", value: ([, { id }]) => id },
      { heading: "Name", value: ([, project]) => project.name },
      { heading: "Works", value: ([, { description }]) => description },
      { heading: "Cost", unit: problem.file.currency, decimals: 0, value: ([at]) => costs[at] },
    ],
  );
  return table({ ...sheet, total: projects.length > 1 ? ["Total", null, null, sumOf(projects, "cost")] : undefined });
}

/** Each stage's projects and their sum. */
function capitalTable({ problem, projects }: ReportSubject, { stages, settings }: Programme): Blocks {
  const money = { unit: problem.file.currency, decimals: 0 };
  const amounts = (some: ReportedProject[]): Value[] => {
    const [works, cost] = [Math.round(sumOf(some, "worksCost")), Math.round(sumOf(some, "cost"))];
    return [works, cost - works, cost];
  };
  const lines = stages.flatMap((_, at): { row: Value[]; mark?: RowMark }[] => {
    const own = projects.filter(({ stage }) => stage === at + 1);
    return [
      ...own.map((project) => ({ row: [String(at + 1), project.id, project.name, ...amounts([project])] })),
      {
        row: [String(at + 1), null, own.length ? `Stage ${at + 1} in all` : "Nothing is built", ...amounts(own)],
        mark: "subtotal",
      },
    ];
  });
  const sheet = {
    name: "Capital by stage",
    columns: [
      ...["Stage", "Project", "Name"].map((heading) => ({ heading })),
      ...["Works", "Contingency and fees", "Cost"].map((heading) => ({ heading, ...money })),
    ],
    rows: lines.map(({ row }) => row),
    total: ["Total", null, null, ...amounts(projects)],
  };
  const isPlain = !settings.contingency && !settings.fees;
  return table(
    isPlain ? withoutColumns(sheet, "Works", "Contingency and fees") : sheet,
    (at) => lines[at].mark ?? false,
  );
}

export function capitalSection(subject: ReportSubject): Blocks {
  const { problem, programme, projects, leftOut } = subject;
  if (!programme) return costTable(subject, "Projects", projects);
  const { contingency = 0, fees = 0, growth } = programme.settings;
  const stages = withoutColumns(
    stagesSheet(problem, programme),
    ...["Deficit", "Warnings"],
    ...(growth ? [] : ["Demand growth"]),
    ...(programme.before.failingCases === null ? ["Failing cases"] : []),
  );
  const added = Object.entries({ contingency, fees }).flatMap(([name, percent]) =>
    percent ? `${formatNumber(percent, 2)}% for ${name}` : [],
  );
  return [
    paragraph(added.length > 0 && `Costs include ${added.join(", and then ")}.`),
    capitalTable(subject, programme),
    heading("What each stage achieves"),
    paragraph(
      "Each row gives the network as it stands after that stage.",
      programme.before.failingCases !== null && "A case is one fire or one outage.",
      "What a stage does not spend is added to the next one's budget.",
    ),
    table(stages),
    leftOut.length > 0 && [
      heading("Left out"),
      paragraph("These are in no stage. No total, map or result in this report counts them."),
      costTable(subject, "Left out", leftOut),
    ],
  ];
}
