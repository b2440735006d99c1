import { brokenLimits } from "../../analysis/faults";
import { exemptionsText } from "../../checks/exemptions";
import { counted, formatNumber, listed, moneyText, pressureText } from "../../format/wording";
import type { DesignResults } from "../../hydraulics/design-results";
import { programmeIssues } from "../../programme/issues";
import { describeWorks, worksOf } from "../../programme/works";
import { assetPlaces } from "../assets";
import {
  lead,
  paragraph,
  spaced,
  strong,
  tiles,
  verdict,
  type Blocks,
  type Text,
  type Tile,
} from "../document/document";
import { worstDeficits } from "../map-picture";
import { cutOffText, failingCount, type Passing } from "./cases";
import { extremeWarnings } from "./extremes";
import type { ReportSubject } from "./report-subject";

const MOST_DOUBTS = 10;
/** Metres. A smaller margin is worth no figure, and the app shows it as 0.00 m. */
const NEXT_TO_NONE = 0.005;
/** An estimate at this stage of planning is good to no more digits than this. */
const DIGITS_OF_THE_TOTAL = 3;

export function warning(message: string): Text {
  return spaced(strong("Warning:"), message);
}

export function tightestText({ problem, results }: Pick<ReportSubject, "problem" | "results">): string {
  const { network, units, loadings } = problem;
  let tightest = { margin: Infinity, node: -1, at: -1 };
  results.loadings.forEach(({ margin: margins }, at) =>
    margins.forEach((margin, node) => {
      if (margin < tightest.margin) tightest = { margin, node, at };
    }),
  );
  const { margin, node, at } = tightest;
  if (node < 0) return "";
  const { name, pressureMargin } = loadings[at];
  const where = `${network.nodes[node].id}${loadings.length > 1 ? ` in loading “${name}”` : ""}`;
  const inHand = pressureMargin ? `the margin of ${pressureText(pressureMargin, units)}` : "";
  const state =
    margin < NEXT_TO_NONE
      ? `is at its minimum pressure${inHand && ` plus ${inHand}`}`
      : `has ${pressureText(margin, units)} to spare${inHand && `, on top of ${inHand}`}`;
  return `The tightest junction, ${where}, ${state}.`;
}

function headline(subject: ReportSubject, passes: boolean): Text {
  const { results, programme, projects } = subject;
  const works = projects.length ? "With these works" : "As it stands";
  if (passes) return spaced(strong(`${works}, the network meets every limit that was set.`), tightestText(subject));
  if (!programme) return strong("This design does not meet its limits.");
  return spaced(
    strong("The network does not meet its limits at the end of this programme."),
    results.design.feasible && "The figures above are for today's demand, at which it does.",
  );
}

/** The verdict never stands without the exempt junctions and the warnings. */
function verdictBox(subject: ReportSubject): Blocks {
  const { problem, results, programme, checks, outages } = subject;
  const broken = new Set(brokenLimits(problem, results).map(({ message }) => message));
  const doubts = [...checks, ...problem.network.issues].filter(({ severity }) => severity === "warning");
  const faults = [
    ...subject.faults,
    ...doubts.slice(0, MOST_DOUBTS),
    ...(programme ? programmeIssues(programme, problem.file.currency) : []),
  ];
  const passes = results.design.feasible && (programme?.stages.at(-1)!.feasible ?? true);
  return verdict(passes, headline(subject, passes), [
    ...faults.map(({ message }) => (broken.has(message) ? message : warning(message))),
    ...extremeWarnings(problem, results).map(warning),
    doubts.length > MOST_DOUBTS &&
      `${counted(doubts.length - MOST_DOUBTS, "more warning")} on the model and its limits are in the appendices.`,
    cutOffText(outages),
    spaced(
      exemptionsText(problem, results, Infinity) || "No junction is exempt.",
      !subject.faults.some(({ message }) => !broken.has(message)) && "EPANET gives no warning.",
    ),
  ]);
}

function keyFigures({ problem, results, before, projects, programme, fires, outages }: ReportSubject): Blocks {
  const total = projects.reduce((sum, { cost }) => sum + cost, 0);
  const extras = listed((["contingency", "fees"] as const).filter((key) => programme?.settings[key]));
  const short = (of: DesignResults): string => formatNumber(worstDeficits(of).filter((gap) => gap > 0).length);
  const failing = (label: string, cases: Passing[]): Tile | false => {
    const count = (when: "before" | "after"): string => formatNumber(failingCount(cases, when));
    return (
      cases.length > 0 && {
        label,
        value: `${count("after")} of ${formatNumber(cases.length)}`,
        note: `Today: ${count("before")}`,
      }
    );
  };
  return tiles([
    {
      label: "Capital cost, rounded",
      value: moneyText(Number(total.toPrecision(DIGITS_OF_THE_TOTAL)), problem.file.currency),
      note: extras ? `With ${extras}` : "No contingency or fees",
    },
    failing("Fires that fail", fires),
    failing("Outages that fail", outages),
    { label: "Junctions short of pressure", value: short(results), note: `Today: ${short(before)}` },
  ]);
}

function whatToBuild({ problem, design, projects, programme }: ReportSubject): Text {
  if (!projects.length) return "Nothing is built.";
  const pipes = worksOf(problem, projects)
    .flat()
    .filter((d) => problem.decisions[d].kind === "pipes");
  const assets = assetPlaces(problem, design);
  const plant = (["tank", "pump", "valve"] as const).flatMap((type) => {
    const count = new Set(assets.filter((asset) => asset.type === type).map(({ id }) => id)).size;
    return count ? counted(count, type) : [];
  });
  const stages = programme ? `, in ${counted(programme.stages.length, "stage")}` : "";
  return spaced(
    describeWorks(problem, design, pipes).description,
    plant.length > 0 && `Change the plant or its controls at ${listed(plant)}.`,
    `The works make ${counted(projects.length, "project")}${stages}.`,
  );
}

/** What a reader who stops at the first page should know: what to build, what it costs and what it achieves. */
export function summary(subject: ReportSubject): Blocks {
  return [lead(whatToBuild(subject)), keyFigures(subject), verdictBox(subject), paragraph(subject.run?.notes)];
}
