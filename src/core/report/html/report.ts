import { OBJECTIVES } from "../../problem/objectives";
import { solveAsItStands } from "../../advice/as-it-stands";
import { cheapestFeasible, kneeOf } from "../../advice/front-picks";
import { counted, formatNumber, listed } from "../../advice/wording";
import type { DesignResults } from "../../hydraulics/design-results";
import { sameChoice } from "../../problem/design";
import type { DesignRecord } from "../../problem/problem";
import { frontPicture } from "../front-picture";
import { mapPicture, widestPipe, worstDeficits } from "../map-picture";
import { markup, type Content, type Markup } from "../markup";
import { isWork, scheduleOf, type ScheduleRow } from "../schedule";
import { frontSheet, materialsSheet, scheduleSheet, withoutColumns } from "../sheets";
import { designTitle, type ExportedRun, type SolvedSubject } from "../subject";
import { criticalSection } from "./critical-section";
import { figureMaker, issueList, table } from "./parts";
import { problemSection } from "./problem-section";
import { repeatSection } from "./repeat-section";
import { STYLE } from "./style";
import { summary } from "./summary";

type Figure = ReturnType<typeof figureMaker>;

/** About sixty pages. Beyond it a spreadsheet serves better. */
const MOST_SCHEDULED = 3000;
const MOST_NAMED = 300;
const FRONT_SAMPLES = 8;
/** Two such maps, with legends and captions, fill a page. */
const MAP_HEIGHT = 400;

function worksFigure({ problem, results }: SolvedSubject, schedule: ScheduleRow[], figure: Figure): Markup {
  const marked = schedule.filter(({ action }) => action !== "keep");
  const focus = problem.decisions.flatMap(({ links }) => links);
  const request = {
    title: "Map of the works",
    tallest: 540,
    results,
    marked,
    focus,
    widest: widestPipe(problem, results),
  };
  const caption = `The works. Lines widen with diameter; figures, where there is room, are new diameters (${problem.units.diameter}).`;
  return figure(mapPicture(problem, request), caption);
}

function mapsSection(subject: SolvedSubject, schedule: ScheduleRow[], before: DesignResults, figure: Figure): Content {
  const { problem, results } = subject;
  const widest = Math.max(widestPipe(problem, before), widestPipe(problem, results));
  const worst = problem.loadings.length > 1 ? ", each node in its worst loading" : "";
  const map = (caption: string, of: DesignResults, marked: ScheduleRow[]): Markup =>
    figure(
      mapPicture(problem, {
        title: caption,
        tallest: MAP_HEIGHT,
        results: of,
        deficits: worstDeficits(of),
        marked,
        widest,
      }),
      `${caption}${worst}.`,
    );
  return [
    map("Before: head deficit in the network as it stands", before, []),
    map(
      "After: head deficit with this design",
      results,
      schedule.filter(({ changed }) => changed),
    ),
  ];
}

function frontSection(subject: SolvedSubject, run: ExportedRun, figure: Figure): Content {
  const { front, objective } = run.result;
  const { choices } = subject.results.design;
  const pipes = Object.keys(choices);
  const own = front.find((design) => pipes.every((pipe) => sameChoice(design.choices[pipe], choices[pipe])));
  const remarks: [DesignRecord | undefined, string][] = [
    [own, "This design"],
    [cheapestFeasible(front), "Cheapest feasible"],
    [front.length > 2 ? kneeOf(front, objective) : undefined, "Knee"],
  ];
  const remarkOn = (design: DesignRecord): string =>
    remarks.flatMap(([on, text]) => (on === design ? text : [])).join("; ");
  const every = Math.ceil(front.length / FRONT_SAMPLES);
  const shown = front.filter((design, at) => at % every === 0 || at === front.length - 1 || remarkOn(design));
  const sheet = frontSheet(subject.problem, shown);
  const columns = [...sheet.columns, { heading: "Remark" }];
  const rows = sheet.rows.map((row, at) => [...row, remarkOn(shown[at])]);
  const { gain } = OBJECTIVES[objective];
  return [
    markup`<p>The run kept ${counted(front.length, "design")}. For each, it found no other that gives ${gain} for the same money. ${
      own ? "" : "This design is not one of them."
    }</p>`,
    figure(frontPicture(subject, run), `Cost against ${objective}. At the knee, more money starts to buy little.`),
    markup`<div class="together">${table({ ...sheet, columns, rows }, (row) => shown[row] === own && "own")}</div>`,
  ];
}

function scheduleSection({ problem }: SolvedSubject, schedule: ScheduleRow[]): Content {
  const works = schedule.filter(isWork);
  const dearest = new Set([...works].sort((a, b) => b.cost - a.cost).slice(0, MOST_SCHEDULED));
  const sheet = scheduleSheet(
    problem,
    works.filter((row) => dearest.has(row)),
  );
  const others = (label: string, action: ScheduleRow["action"]): Content => {
    const ids = schedule.filter((row) => row.action === action).map(({ pipe }) => pipe);
    return ids.length > 0 && markup`<p><b>${label}:</b> ${listed(ids, MOST_NAMED)}.</p>`;
  };
  const part = `These are the ${formatNumber(dearest.size)} dearest of ${counted(works.length, "pipe")}; the CSV and XLSX schedules list them all.`;
  return [
    works.length > 0 && [
      markup`<p>Velocity and head loss are the highest over the loadings, and of a duplicated pair. ${works.length > dearest.size && part}</p>`,
      markup`<div class="dense">${table(withoutColumns(sheet, "Group", "Unit cost", "Flow"))}</div>`,
    ],
    others("Kept as they are", "keep"),
    others("Not built", "omit"),
  ];
}

function titleBlock(subject: SolvedSubject): Markup {
  const { problem, run } = subject;
  const line = [
    designTitle(subject),
    run && (run.name || `Run ${run.id}`),
    run?.created?.slice(0, 10),
    problem.network.name,
  ];
  return markup`<header><p class="kicker">Pipe sizing report</p><h1>${problem.name}</h1><p>${line.filter(Boolean).join(" · ")}</p></header>`;
}

/** One file with no scripts and no links to elsewhere, laid out for the screen and for A4. */
export async function reportOf(subject: SolvedSubject): Promise<string> {
  const { problem, design, results, run } = subject;
  const { issues } = problem.network;
  const before = (await solveAsItStands(problem.file, problem.network)).results;
  const schedule = scheduleOf(problem, design, results);
  const figure = figureMaker();
  const works = worksFigure(subject, schedule, figure);
  const sections = Object.entries<Content>({
    "Problem and assumptions": await problemSection(subject),
    "Import notices": issues.length
      ? issueList(issues)
      : markup`<p>The network was read as it stands. Nothing was repaired or assumed.</p>`,
    ...(run && { "The front": frontSection(subject, run, figure) }),
    "Maps before and after": mapsSection(subject, schedule, before, figure),
    "Critical nodes": criticalSection(subject, before),
    "Bill of materials": markup`<div class="together">${table(materialsSheet(problem, schedule))}</div>`,
    "Pipe schedule": scheduleSection(subject, schedule),
    [run ? "Repeating the run" : "Checking the design"]: repeatSection(subject),
  });
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${problem.name}: ${designTitle(subject)}</title>
<style>${STYLE}</style>
</head>
<body>
${titleBlock(subject)}
<main>
${summary(subject, schedule, before)}
${works}
<nav aria-label="Contents"><ol>${sections.map(([title], at) => markup`<li><a href="#section-${at + 1}">${title}</a></li>`)}</ol></nav>
${sections.map(([title, content], at) => markup`<section id="section-${at + 1}"><h2><span>${at + 1}</span> ${title}</h2>${content}</section>\n`)}
</main>
</body>
</html>
`.source;
}
