import { faultsOf } from "../../advice/faults";
import { counted, formatNumber, moneyText, pressureText } from "../../advice/wording";
import type { DesignResults } from "../../hydraulics/design-results";
import { PRESSURE_UNITS } from "../../units";
import { NO_SUPPLY, worstDeficits } from "../map-picture";
import { markup, type Content, type Markup } from "../markup";
import { isWork, type ScheduleRow } from "../schedule";
import type { SolvedSubject } from "../subject";
import { bullets } from "./parts";

function verdict({ problem, results }: SolvedSubject): Markup {
  if (!results.design.feasible) {
    const faults = faultsOf(problem, results).map(({ message }) => message);
    return markup`<div class="verdict fails"><p><b>This design does not meet its limits.</b></p>${bullets(faults)}</div>`;
  }
  let tightest = { margin: Infinity, text: "" };
  for (const { name, margin: margins } of results.loadings) {
    margins.forEach((margin, node) => {
      if (!(margin < tightest.margin)) return;
      const where = `${problem.network.nodes[node].id}${results.loadings.length > 1 ? ` in loading “${name}”` : ""}`;
      tightest = { margin, text: `The tightest node, ${where}, has ${pressureText(margin, problem.units)} to spare.` };
    });
  }
  return markup`<div class="verdict"><p><b>This design meets every limit.</b> ${tightest.text}</p></div>`;
}

function tile(label: string, value: string, note: string): Markup {
  return markup`<div><dt>${label}</dt><dd>${value} <small>${note}</small></dd></div>`;
}

/** What a reader who stops at the first page should know. */
export function summary(subject: SolvedSubject, schedule: ScheduleRow[], before: DesignResults): Content {
  const { problem, results, run } = subject;
  const { units } = problem;
  const works = schedule.filter(isWork);
  const length = works.reduce((sum, row) => sum + row.length, 0);
  const failing = (of: DesignResults): string =>
    formatNumber(worstDeficits(of).filter((deficit) => deficit > 0).length);
  const deficit = (of: DesignResults): string =>
    worstDeficits(of).some((metres) => metres > NO_SUPPLY)
      ? "Unsupplied"
      : pressureText(of.design.deficit * PRESSURE_UNITS[units.pressure], units);
  const resilience = ({ design }: DesignResults): string =>
    design.resilience !== null && Math.abs(design.resilience) <= 10 ? formatNumber(design.resilience, 3, 3) : "–";
  const tiles = [
    tile(
      "Cost",
      moneyText(results.design.cost, problem.file.currency),
      `${counted(works.length, "pipe")}, ${formatNumber(length, units.length === "km" ? 2 : 0)} ${units.length}`,
    ),
    tile("Head deficit", deficit(results), `Before: ${deficit(before)}`),
    tile("Nodes short of pressure", failing(results), `Before: ${failing(before)}`),
    tile("Resilience", resilience(results), `Before: ${resilience(before)}`),
  ];
  return [
    verdict(subject),
    markup`<dl class="tiles">${tiles}</dl>`,
    run?.notes && markup`<p class="notes">${run.notes}</p>`,
  ];
}
