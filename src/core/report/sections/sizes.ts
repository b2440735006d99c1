import { whyThisOption, whyThisSize } from "../../analysis/why-this-size";
import { counted, listed } from "../../format/wording";
import { isWork } from "../../problem/cost";
import type { Problem } from "../../problem/problem";
import { verbOf, worksOf } from "../../programme/works";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../../units";
import { paragraph, table, type Blocks } from "../document/document";
import { tidy } from "../schedule";
import { lengthColumn, sheetOf, withoutEmptyColumns } from "../sheets";
import type { ReportedProject, ReportSubject } from "./report-subject";

/** Links times solves that the explanations may take. It is counted, not timed, so that a report repeats. */
const EFFORT = 2.5e7;
/** Putting a design in place and wording what fails take as long as this many solves. */
const SETTING_UP = 300;
const MOST_EXPLAINED = 150;
/** Seconds. Only for guessing what an extended period costs. */
const USUAL_STEP = 1800;

/** Each explanation has EPANET solve every loading and case once more. */
function allowance({ loadings, network }: Problem): number {
  const solves = loadings.reduce(
    (sum, { cases, duration }) => sum + (cases?.length ?? 1) * (1 + duration / USUAL_STEP),
    0,
  );
  return Math.min(MOST_EXPLAINED, Math.ceil(EFFORT / ((solves + SETTING_UP) * network.links.length)));
}

/** For each project, its works with the app's answer to "Why this size?". Where that would take long, the dearest get one. */
export function sizeTables({
  problem,
  solver,
  design,
  results,
  projects,
}: ReportSubject): (project: ReportedProject) => Blocks {
  const { decisions, network, units, file } = problem;
  const optionOf = (d: number): (typeof decisions)[number]["options"][number] => decisions[d].options[design[d]];
  const worksIn = (some: ReportedProject[]): number[] =>
    worksOf(problem, some)
      .flat()
      .filter((d) => isWork(optionOf(d)));
  const explained = new Set(
    worksIn(projects)
      .sort((a, b) => optionOf(b).cost - optionOf(a).cost)
      .slice(0, allowance(problem)),
  );
  const nameOf = (d: number): string =>
    decisions[d].kind === "assets"
      ? file.assets![decisions[d].group].name
      : listed(
          decisions[d].links.map((link) => network.links[link].id),
          1,
        );
  // The design's own results are known, which halves the work.
  const known = { results: (tried: typeof design) => (tried === design ? results : solver.results(tried)) };
  const why = (d: number): string =>
    decisions[d].kind === "assets"
      ? whyThisOption(problem, known, design, nameOf(d))
      : whyThisSize(problem, known, design, network.links[decisions[d].links[0]].id).message;

  return (project) => {
    const works = worksIn([project]);
    const rows = works.filter((d) => explained.has(d));
    const sheet = sheetOf(`Works of project ${project.id}`, rows, [
      { heading: project.assets.length ? "Item" : "Pipe", value: nameOf },
      {
        heading: "Work",
        value: (d) => (decisions[d].kind === "assets" ? String(optionOf(d).choice) : verbOf(decisions[d], optionOf(d))),
      },
      {
        heading: "Diameter",
        unit: units.diameter,
        decimals: "given",
        value: (d) => tidy(optionOf(d).diameter / DIAMETER_UNITS[units.diameter]) || null,
      },
      {
        ...lengthColumn(problem),
        value: (d) =>
          decisions[d].links.reduce((sum, link) => sum + network.links[link].length, 0) / LENGTH_UNITS[units.length] ||
          null,
      },
      { heading: "Cost", unit: file.currency, decimals: 0, value: (d) => optionOf(d).cost },
      { heading: "Why this size?", value: why },
    ]);
    const rest = works.length - rows.length;
    const others = project.worksCost - works.reduce((sum, d) => sum + optionOf(d).cost, 0);
    if (!rest && rows.length && Math.round(others)) {
      sheet.rows.push([
        project.required && problem.fixedCost ? "Fixed costs" : "Sites",
        null,
        null,
        null,
        others,
        null,
      ]);
    }
    return [
      table(withoutEmptyColumns(sheet)),
      rest > 0 &&
        paragraph(
          `Only the report's ${explained.size} dearest items are explained, which leaves ${counted(rest, "item")} of this project to the appendices.`,
        ),
    ];
  };
}
