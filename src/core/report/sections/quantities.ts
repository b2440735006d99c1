import { counted, formatNumber } from "../../format/wording";
import { isWork } from "../../problem/cost";
import { pipeDecisions } from "../../problem/decisions/pipes";
import { verbOf } from "../../programme/works";
import { paragraph, table, type Blocks } from "../document/document";
import { linkPeaks } from "../link-peaks";
import { materialsSheet, scheduleSheet, withoutColumns } from "../sheets";
import type { ReportSubject } from "./report-subject";

/** About sixty pages. Beyond it a spreadsheet serves better. */
const MOST_SCHEDULED = 3000;

export function materialsSection({ problem, design, schedule, projects, programme }: ReportSubject): Blocks {
  const bill = materialsSheet(problem, design, schedule);
  return (
    projects.length > 0 && [
      Boolean(programme?.settings.contingency || programme?.settings.fees) &&
        paragraph("These costs are without contingency or fees."),
      // A change of controls costs nothing, and is no material.
      table({ ...bill, rows: bill.rows.filter((row) => row.slice(1).some(Boolean)) }),
    ]
  );
}

export function scheduleSection(subject: ReportSubject): Blocks {
  const { problem, design, schedule, projects } = subject;
  const works = schedule.filter(isWork);
  if (!works.length) return undefined;
  const dearest = new Set([...works].sort((a, b) => b.cost - a.cost).slice(0, MOST_SCHEDULED));
  const place = new Map(projects.flatMap(({ pipes }, at) => pipes.map((pipe) => [pipe, at])));
  const listed = works.filter((row) => dearest.has(row)).sort((a, b) => place.get(a.pipe)! - place.get(b.pipe)!);
  const sheet = withoutColumns(
    scheduleSheet(problem, listed, linkPeaks(subject)),
    "Group",
    "Unit cost",
    "Head loss",
    "Roughness",
  );
  const verbs = new Map(
    pipeDecisions(problem).flatMap((decision, d) =>
      decision.links.map((link) => [problem.network.links[link].id, verbOf(decision, decision.options[design[d]])]),
    ),
  );
  const [action, existing] = ["Action", "Existing diameter"].map((wanted) =>
    sheet.columns.findIndex(({ heading }) => heading === wanted),
  );
  sheet.rows.forEach((row, at) => {
    row[action] = verbs.get(listed[at].pipe)!;
    // The model's diameter for a pipe that is yet to be laid is only a placeholder.
    if (row[action] === "Lay") row[existing] = null;
  });
  const columns = [{ heading: "Project" }, ...sheet.columns];
  const rows = sheet.rows.map((row, at) => [projects[place.get(listed[at].pipe)!].id, ...row]);
  const isAllNew = sheet.rows.every((row) => row[existing] === null);
  return [
    paragraph(
      "Flow and velocity are the highest in any loading or case.",
      works.length > dearest.size &&
        `These are the ${formatNumber(dearest.size)} dearest of ${counted(works.length, "pipe")}; the CSV and XLSX schedules list them all.`,
    ),
    table(withoutColumns({ ...sheet, columns, rows }, isAllNew && "Existing diameter")),
  ];
}
