import { exemptionsText } from "../../checks/exemptions";
import { brokenLimits, faultsOf } from "../../analysis/faults";
import { counted, formatNumber, listed, moneyText, pressureText } from "../../format/wording";
import type { DesignResults } from "../../hydraulics/design-results";
import { programmeIssues } from "../../programme/issues";
import { describeWorks, worksOf } from "../../programme/works";
import { assetPlaces } from "../assets";
import { worstDeficits } from "../map-picture";
import { markup, type Content, type Markup } from "../markup";
import type { ReportSubject } from "./report-subject";
import { cutOffText } from "./cases-sections";
import { bullets } from "./parts";

const MOST_DOUBTS = 10;
/** Metres. No model is accurate enough for a smaller margin to be worth a figure. */
const NEXT_TO_NONE = 0.01;

function tightestText({ problem, results }: ReportSubject): string {
  let tightest = { margin: Infinity, text: "" };
  for (const { name, margin: margins } of results.loadings) {
    margins.forEach((margin, node) => {
      if (!(margin < tightest.margin)) return;
      const where = `${problem.network.nodes[node].id}${results.loadings.length > 1 ? ` in loading “${name}”` : ""}`;
      const state =
        margin < NEXT_TO_NONE ? "is at its minimum pressure" : `has ${pressureText(margin, problem.units)} to spare`;
      tightest = { margin, text: `The tightest junction, ${where}, ${state}.` };
    });
  }
  return tightest.text;
}

/** The verdict never stands without the exempt junctions and the warnings. */
function verdict(subject: ReportSubject): Markup {
  const { problem, results, programme, checks, outages } = subject;
  const { feasible } = results.design;
  const broken = new Set(brokenLimits(problem, results).map(({ message }) => message));
  const doubts = [...checks, ...problem.network.issues].filter(({ severity }) => severity === "warning");
  const faults = [
    ...faultsOf(problem, results),
    ...doubts.slice(0, MOST_DOUBTS),
    ...(programme ? programmeIssues(programme, problem.file.currency) : []),
  ];
  const items = faults.map(({ message }) => [!broken.has(message) && markup`<b>Warning:</b> `, message]);
  const exemptions = exemptionsText(problem, results, Infinity) || "No junction is exempt.";
  const endsShort = programme !== undefined && !programme.stages.at(-1)!.feasible;
  const headline = feasible
    ? endsShort
      ? markup`<b>The network does not meet its limits at the end of this programme.</b> The figures above are for the whole design, with no growth, which does.`
      : markup`<b>With these works, the network meets every limit that was set.</b> ${tightestText(subject)}`
    : markup`<b>This design does not meet its limits.</b>`;
  return markup`<div class="verdict${(!feasible || endsShort) && " fails"}"><p>${headline}</p>${bullets([
    ...items,
    doubts.length > MOST_DOUBTS &&
      `${counted(doubts.length - MOST_DOUBTS, "more warning")} on the model and its limits are near the end of this report.`,
    cutOffText(outages),
    exemptions,
    !results.design.warnings?.length && "EPANET gives no warning.",
  ])}</div>`;
}

function tile(label: string, value: string, note: string): Markup {
  return markup`<div><dt>${label}</dt><dd>${value} <small>${note}</small></dd></div>`;
}

function tiles(subject: ReportSubject): Markup {
  const { problem, results, before, projects, programme, fires, outages } = subject;
  const money = (amount = 0): string => moneyText(Math.round(amount), problem.file.currency);
  const works = projects.reduce((sum, { worksCost }) => sum + worksCost, 0);
  const inAll = programme?.projects.reduce((sum, { cost }) => sum + cost, 0) ?? works;
  const extras = listed((["contingency", "fees"] as const).filter((key) => programme?.settings[key]));
  const short = (of: DesignResults): string => formatNumber(worstDeficits(of).filter((gap) => gap > 0).length);
  const failing = (label: string, cases: { before: { passes: boolean }; after: { passes: boolean } }[]): Content => {
    const count = (when: "before" | "after"): string => formatNumber(cases.filter((one) => !one[when].passes).length);
    const of = `of ${formatNumber(cases.length)}`;
    return cases.length > 0 && tile(label, `${count("after")} ${of}`, `Before: ${count("before")}`);
  };
  return markup`<dl class="tiles">${[
    tile(
      "Cost of the works",
      money(works),
      inAll > works ? `${money(inAll)} with ${extras}` : "No contingency or fees",
    ),
    problem.energy && [
      tile("Pumping", money(results.design.energyCost), `Before: ${money(before.design.energyCost)}`),
      tile("Works and pumping", money(results.design.cost), inAll > works ? `Without ${extras}` : ""),
    ],
    failing("Hydrants that fail", fires),
    failing("Outages that fail", outages),
    tile("Junctions short of pressure", short(results), `Before: ${short(before)}`),
  ]}</dl>`;
}

function whatToBuild({ problem, design, projects, programme }: ReportSubject): string {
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
  return [
    describeWorks(problem, design, pipes).description,
    plant.length > 0 && `Change the plant or its controls at ${listed(plant)}.`,
    `The works make ${counted(projects.length, "project")}${stages}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What a reader who stops at the first page should know: what to build, what it costs and what it achieves. */
export function summary(subject: ReportSubject): Content {
  return [
    markup`<p class="lead">${whatToBuild(subject)}</p>`,
    tiles(subject),
    verdict(subject),
    subject.run?.notes && markup`<p class="notes">${subject.run.notes}</p>`,
  ];
}
