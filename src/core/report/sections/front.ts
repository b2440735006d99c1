import { cheapestFeasible, kneeOf, usefulPart } from "../../analysis/front-picks";
import { counted, formatNumber } from "../../format/wording";
import { nearestDesign, sameDesign } from "../../problem/design";
import { OBJECTIVES } from "../../problem/objectives";
import type { DesignRecord } from "../../problem/problem";
import { figure, paragraph, table, type Blocks } from "../document/document";
import { frontPicture } from "../front-picture";
import { frontSheet, withoutColumns } from "../sheets";
import type { SolvedSubject } from "../subject";

const FRONT_SAMPLES = 8;

export function frontSection(subject: SolvedSubject): Blocks {
  const { problem, results, run } = subject;
  if (!run || run.result.front.length < 2) return undefined;
  const { front, objective } = run.result;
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
  const { gain, label } = OBJECTIVES[objective];
  return [
    paragraph(
      `The run kept ${counted(front.length, "design")}. For each, it found no other that gives ${gain} for the same money.`,
      useful.length < front.length &&
        `The chart leaves out ${formatNumber(front.length - useful.length)} that fall too far short to consider.`,
      !own && "What this report builds is none of the run's designs.",
      problem.energy && "These costs include pumping.",
    ),
    figure(
      frontPicture(own ? subject : { ...subject, designName: "This report's works" }, run),
      `Cost against ${label.toLowerCase()}.${front.length > 2 ? " At the knee, more money starts to buy little." : ""}`,
    ),
    table({ ...sheet, columns, rows }, (row) => shown[row] === own && "own"),
  ];
}
