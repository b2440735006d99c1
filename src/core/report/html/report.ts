import { cheapestFeasible, kneeOf, usefulPart } from "../../analysis/front-picks";
import { counted, formatNumber } from "../../format/wording";
import { pipeDecisions } from "../../problem/decisions/pipes";
import { verbOf } from "../../programme/works";
import { nearestDesign, sameDesign } from "../../problem/design";
import { OBJECTIVES } from "../../problem/objectives";
import type { DesignRecord } from "../../problem/problem";
import { frontPicture } from "../front-picture";
import { backdropDefinition } from "../map-backdrop";
import { markup, type Content, type Markup } from "../markup";
import { isWork } from "../../problem/cost";
import { frontSheet, materialsSheet, scheduleSheet, withoutColumns } from "../sheets";
import { designTitle, type ExportedRun, type SolvedSubject } from "../subject";
import { firesSection, outagesSection } from "./cases-sections";
import { operationSection } from "./operation-section";
import { figureMaker, issueList, table, type Figure } from "./parts";
import { pressuresSection } from "./pressures-section";
import { problemSection } from "./problem-section";
import { projectsSection, worksFigure } from "./projects-section";
import { repeatSection } from "./repeat-section";
import { reportSubjectOf, type ReportSubject } from "./report-subject";
import { STYLE } from "./style";
import { summary } from "./summary";

/** About sixty pages. Beyond it a spreadsheet serves better. */
const MOST_SCHEDULED = 3000;
const FRONT_SAMPLES = 8;

function frontSection(subject: SolvedSubject, run: ExportedRun, figure: Figure): Content {
  const { front, objective } = run.result;
  const { problem, results } = subject;
  const own = front.find(
    (design) =>
      Math.abs(design.cost - results.design.cost) <= 1e-3 * design.cost &&
      sameDesign(nearestDesign(problem, design), subject.design),
  );
  const remarks: [DesignRecord | undefined, string][] = [
    [own, "This design"],
    [cheapestFeasible(front), "Cheapest feasible"],
    [front.length > 2 ? kneeOf(front, objective) : undefined, "Knee"],
  ];
  const remarkOn = (design: DesignRecord): string =>
    remarks.flatMap(([on, text]) => (on === design ? text : [])).join("; ");
  const useful = usefulPart(front, objective);
  const every = Math.ceil(useful.length / FRONT_SAMPLES);
  const spread = useful.filter((_, at) => at % every === 0 || at === useful.length - 1);
  const shown = front.filter((design) => spread.includes(design) || remarkOn(design));
  const unasked = ["Deficit", "Resilience"].filter((heading) => heading.toLowerCase() !== objective);
  const sheet = withoutColumns(frontSheet(problem, shown), ...unasked, "Worst shortfall", "Warnings");
  const columns = [...sheet.columns, { heading: "Remark" }];
  const rows = sheet.rows.map((row, at) => [...row, remarkOn(shown[at])]);
  const { gain } = OBJECTIVES[objective];
  return [
    markup`<p>The run kept ${counted(front.length, "design")}. For each, it found no other that gives ${gain} for the same money. ${
      useful.length < front.length &&
      `The chart leaves out ${formatNumber(front.length - useful.length)} that fall too far short to consider. `
    }${own ? "" : "This design is not one of them."}</p>`,
    figure(frontPicture(subject, run), `Cost against ${objective}. At the knee, more money starts to buy little.`),
    markup`<div class="together">${table({ ...sheet, columns, rows }, (row) => shown[row] === own && "own")}</div>`,
  ];
}

function scheduleSection({ problem, design, schedule, projects }: ReportSubject): Content {
  const works = schedule.filter(isWork);
  const dearest = new Set([...works].sort((a, b) => b.cost - a.cost).slice(0, MOST_SCHEDULED));
  const place = new Map(projects.flatMap(({ pipes }, at) => pipes.map((pipe) => [pipe, at])));
  const listed = works.filter((row) => dearest.has(row)).sort((a, b) => place.get(a.pipe)! - place.get(b.pipe)!);
  const sheet = withoutColumns(scheduleSheet(problem, listed), "Group", "Unit cost", "Flow", "Head loss");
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
  const part = `These are the ${formatNumber(dearest.size)} dearest of ${counted(works.length, "pipe")}; the CSV and XLSX schedules list them all.`;
  return (
    works.length > 0 && [
      markup`<p>Velocity is the highest in any loading or case. ${works.length > dearest.size && part}</p>`,
      markup`<div class="dense">${table({ ...sheet, columns, rows })}</div>`,
    ]
  );
}

function titleBlock(subject: SolvedSubject): Markup {
  const { problem, run } = subject;
  const line = [
    designTitle(subject),
    run && (run.name || `Run ${run.id}`),
    run?.created?.slice(0, 10),
    problem.network.name,
  ];
  return markup`<header><p class="kicker">Water network works</p><h1>${problem.name}</h1><p>${line.filter(Boolean).join(" · ")}</p></header>`;
}

/** One file with no scripts and no links to elsewhere, laid out for the screen and for A4. */
export async function reportOf(solved: SolvedSubject): Promise<string> {
  const subject = await reportSubjectOf(solved);
  const { problem, design, schedule, projects, fires, outages, run } = subject;
  const { issues } = problem.network;
  const backdrop = backdropDefinition(subject.backdrop);
  const figure = figureMaker();
  const works = worksFigure(subject, figure);
  const bill = materialsSheet(problem, design, schedule);
  // A change of controls costs nothing, and is no material.
  const materials = table({ ...bill, rows: bill.rows.filter((row) => row.slice(1).some(Boolean)) });
  const sections = Object.entries<Content>({
    [subject.programme ? "The programme" : "The projects"]: projects.length > 0 && projectsSection(subject),
    "Fire flow": fires.length > 0 && firesSection(subject, figure),
    Outages: outages.length > 0 && outagesSection(subject),
    Pressures: pressuresSection(subject, figure),
    [problem.energy ? "Storage and pumping" : "Storage"]: operationSection(subject, figure),
    "Bill of materials": projects.length > 0 && markup`<div class="together">${materials}</div>`,
    "Pipe schedule": scheduleSection(subject),
    "What other budgets would buy": run && run.result.front.length > 1 && frontSection(subject, run, figure),
    "Basis of the design": problemSection(subject),
    "Notes on the model": issues.length > 0 && issueList(issues),
    [run ? "Repeating the run" : "Checking the design"]: repeatSection(subject),
  }).filter(([, content]) => content);
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${problem.name}: ${designTitle(subject)}</title>
<style>${STYLE}</style>
</head>
<body>${backdrop && markup`<svg class="definitions" aria-hidden="true">${backdrop}</svg>`}
${titleBlock(subject)}
<main>
${summary(subject)}
${works}
<nav aria-label="Contents"><ol>${sections.map(([title], at) => markup`<li><a href="#section-${at + 1}">${title}</a></li>`)}</ol></nav>
${sections.map(([title, content], at) => markup`<section id="section-${at + 1}"><h2><span>${at + 1}</span> ${title}</h2>${content}</section>\n`)}
</main>
</body>
</html>
`.source;
}
