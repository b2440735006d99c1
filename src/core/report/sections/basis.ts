import { capitalised, counted, formatNumber, listed, moneyText } from "../../format/wording";
import { describeIssue, type Issue } from "../../issues";
import type { HeadlossFormula } from "../../network/network";
import type { Problem } from "../../problem/problem";
import type { DecisionGroup } from "../../problem/schema";
import { LENGTH_UNITS } from "../../units";
import { bullets, facts, heading, table, type Blocks } from "../document/document";
import { groupName } from "../schedule";
import { sheetOf, unitCostColumn, withoutColumns } from "../sheets";
import type { ReportSubject } from "./report-subject";
import { warning } from "./summary";

const MOST_ISSUES = 200;
const FORMULAE: Record<HeadlossFormula, string> = {
  "H-W": "Hazen-Williams",
  "D-W": "Darcy-Weisbach",
  "C-M": "Chezy-Manning",
};
const MOST_NAMED = 30;

function networkFacts({ network, units, fixedCost, file }: Problem): Blocks {
  const [nodes, links] = [
    network.nodes.filter((node) => !node.candidate),
    network.links.filter((link) => !link.candidate),
  ];
  const count = (items: { type: string }[], types: string[]): string =>
    listed(
      types.flatMap((type) => {
        const number = items.filter((item) => item.type === type).length;
        return number ? counted(number, type) : [];
      }),
    );
  const length = links.reduce((sum, link) => sum + link.length, 0) / LENGTH_UNITS[units.length];
  return facts([
    ["Network", network.name],
    ["Title", network.title],
    ["Nodes", count(nodes, ["junction", "reservoir", "tank"])],
    ["Links", count(links, ["pipe", "pump", "valve"])],
    ["Length of pipe", `${formatNumber(length, units.length === "km" ? 2 : 0)} ${units.length}`],
    ["Head loss", FORMULAE[network.headloss]],
    ["Cost of each site", file.siteCost ? moneyText(file.siteCost, file.currency) : ""],
    ["Assets considered", listed(file.assets?.map(({ name }) => name) ?? [], MOST_NAMED)],
    ["Fixed cost", fixedCost > 0 && moneyText(fixedCost, file.currency)],
  ]);
}

function groupsTable({ file, decisions, units }: Problem): Blocks {
  const pipes = file.decisions.map(() => 0);
  for (const { group, links } of decisions) if (links.length) pipes[group] += links.length;
  const actions = ({ actions, reline, together, byRun, noSmaller }: DecisionGroup): string => {
    const relining =
      reline &&
      `reline (${moneyText(reline.cost, file.currency)} per ${units.length}, to roughness ${reline.roughness})`;
    const texts = actions.map((action) => (action === "reline" ? relining : action));
    const rules = [
      together && "one choice for all",
      byRun && "one size for each run",
      noSmaller && "no smaller than now",
    ];
    return [capitalised(texts.join(", ")), ...rules.filter(Boolean)].join("; ");
  };
  return table(
    sheetOf(
      "Groups",
      [...file.decisions.entries()],
      [
        { heading: "Group", value: ([at, group]) => groupName(group, at) },
        { heading: "Pipes", decimals: 0, value: ([at]) => pipes[at] },
        { heading: "Actions allowed", value: ([, group]) => actions(group) },
        { heading: "Catalogue", value: ([, group]) => group.catalogue ?? null },
      ],
    ),
  );
}

function catalogueTables(problem: Problem): Blocks {
  const { file, units } = problem;
  const used = Object.entries(file.catalogues).filter(([name]) =>
    file.decisions.some((group) => group.catalogue === name),
  );
  return used.map(([name, sizes]) => {
    const sheet = sheetOf(
      name,
      [...sizes].sort((a, b) => a.diameter - b.diameter),
      [
        { heading: "Diameter", unit: units.diameter, decimals: "given", value: (size) => size.diameter },
        { ...unitCostColumn(problem), value: (size) => size.cost },
        { heading: "Roughness", decimals: "given", value: (size) => size.roughness ?? "The pipe's own" },
      ],
    );
    const shown = sizes.some(({ roughness }) => roughness) ? sheet : withoutColumns(sheet, "Roughness");
    return [heading(`Catalogue “${name}”`), table(shown)];
  });
}

function assumptions({ decisions, loadings, energy }: Problem): Blocks {
  const duplicates = decisions.some(({ options }) => options.some(({ action }) => action === "duplicate"));
  return bullets([
    "Pressures and velocities are EPANET's, from the model as it was given. Pressure is head minus elevation.",
    loadings.some(({ cases }) => cases) &&
      "The tables of fires and outages come from Mainsmith's own solver where it agrees with EPANET, which decides close calls.",
    `Cost is unit cost times length, with any assets, sites and fixed cost. ${energy ? "Pumping is counted, but no upkeep" : "No energy, upkeep or discounting is counted"}.`,
    "Head deficit is each checked junction's worst shortfall below its minimum pressure, summed over junctions and loadings.",
    "A design is feasible if it keeps every limit, and EPANET balances it.",
    "Catalogue diameters are taken as the bore. Whatever the problem does not offer to change stays as it is.",
    duplicates && "A duplicate runs beside its pipe, with the same length and no minor loss.",
  ]);
}

export function basisSection(problem: Problem): Blocks {
  return [
    networkFacts(problem),
    problem.file.decisions.length > 0 && [heading("What may change"), groupsTable(problem)],
    catalogueTables(problem),
    heading("Assumptions"),
    assumptions(problem),
  ];
}

function issueList(title: string, issues: Issue[]): Blocks {
  const items = issues
    .slice(0, MOST_ISSUES)
    .map((issue) => (issue.severity === "notice" ? describeIssue(issue) : warning(describeIssue(issue))));
  const rest = issues.length - items.length;
  return issues.length > 0 && [heading(title), bullets([...items, rest > 0 && `And ${formatNumber(rest)} more.`])];
}

export function notesSection({ problem, faults, checks }: ReportSubject): Blocks {
  return [
    issueList("On this design", faults),
    issueList("On the problem", checks),
    issueList("On the model", problem.network.issues),
  ];
}
