import { formatNumber, moneyText } from "../../format/wording";
import { heightUnit, LENGTH_UNITS } from "../../units";
import { figure, paragraph, table, type Blocks } from "../document/document";
import { sheetOf, withoutColumns } from "../sheets";
import { tanksPicture } from "../tanks-picture";
import type { ReportSubject } from "./report-subject";

/** They fill a page. */
const TANKS_IN_A_FIGURE = 14;

function pumpingText({ problem, results, before }: ReportSubject): Blocks {
  const { loadings, energy, file } = problem;
  if (!energy) return undefined;
  const money = (amount = 0): string => moneyText(Math.round(amount), file.currency);
  const { years = 1, discountRate } = file.energy ?? {};
  const discounted = discountRate ? ` discounted at ${formatNumber(100 * discountRate, 2)}%` : "";
  return paragraph(
    `Pumping costs ${money(results.design.energyCost)} with the works, and ${money(before.design.energyCost)} in the network as it stands${before.design.feasible ? "" : ", which does not meet the limits"}.`,
    `That is the bill of “${loadings[energy.loading].name}” counted ${formatNumber(energy.presentWorth, 2)} times, for ${years === 1 ? "one year" : `${years} years`}${discounted}.`,
    `The works and their pumping together cost ${money(results.design.cost)}, without contingency or fees.`,
  );
}

function tanksTable({ problem, results, before, tanks }: ReportSubject): Blocks {
  const { network, loadings, units } = problem;
  const level = { unit: heightUnit(units), decimals: 2 };
  const inUnit = (metres: number): number => metres / LENGTH_UNITS[level.unit];
  const rows = tanks.map((levels) => ({
    ...levels,
    id: network.nodes[levels.node].id,
    ...network.nodes[levels.node].tank!,
  }));
  const sheet = sheetOf("Tank levels", rows, [
    { heading: "Tank", value: ({ id }) => id },
    { heading: "Loading", value: ({ loading }) => loadings[loading].name },
    { heading: "Empty at", ...level, value: ({ minLevel }) => inUnit(minLevel) },
    { heading: "Full at", ...level, value: ({ maxLevel }) => inUnit(maxLevel) },
    { heading: "Starts at", ...level, value: ({ after }) => inUnit(after[0][1]) },
    {
      heading: "Lowest before",
      ...level,
      value: ({ node, loading }) => inUnit(before.loadings[loading].lowestPressure[node]),
    },
    {
      heading: "Lowest after",
      ...level,
      value: ({ node, loading }) => inUnit(results.loadings[loading].lowestPressure[node]),
    },
    { heading: "At the end before", ...level, value: (row) => inUnit(row.before.at(-1)![1]) },
    { heading: "At the end after", ...level, value: (row) => inUnit(row.after.at(-1)![1]) },
  ]);
  return table(withoutColumns(sheet, loadings.length === 1 && "Loading"));
}

function tankFigures({ problem, tanks }: ReportSubject): Blocks {
  return problem.loadings.map(({ name }, at) => {
    const own = tanks.filter(({ loading }) => loading === at);
    return Array.from({ length: Math.ceil(own.length / TANKS_IN_A_FIGURE) }, (_, page) =>
      figure(
        tanksPicture(problem, own.slice(page * TANKS_IN_A_FIGURE, (page + 1) * TANKS_IN_A_FIGURE)),
        `Tank levels (${heightUnit(problem.units)}) through “${name}”.`,
      ),
    );
  });
}

/** Of extended periods: how each tank fares, and what the pumping costs. */
export function operationSection(subject: ReportSubject): Blocks {
  return [pumpingText(subject), tanksTable(subject), tankFigures(subject)];
}
