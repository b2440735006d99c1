import { capitalised, counted, flowUnitText, formatNumber, listed, moneyText } from "../../format/wording";
import type { HeadlossFormula } from "../../network/network";
import type { Loading, Problem, ProblemUnits } from "../../problem/problem";
import type { DecisionGroup, LimitsFile, LoadingFile } from "../../problem/schema";
import { LENGTH_UNITS } from "../../units";
import { markup, type Content } from "../markup";
import { groupName } from "../schedule";
import { sheetOf, unitCostColumn, withoutColumns } from "../sheets";
import { bullets, clockText, facts, issueList, table } from "./parts";
import type { ReportSubject } from "./report-subject";

const FORMULAE: Record<HeadlossFormula, string> = {
  "H-W": "Hazen-Williams",
  "D-W": "Darcy-Weisbach",
  "C-M": "Chezy-Manning",
};
const MOST_NAMED = 30;

function networkFacts({ network, units, fixedCost, file }: Problem): Content {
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

function groupsTable({ file, decisions, units }: Problem): Content {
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

function catalogueTables(problem: Problem): Content {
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
    return markup`<div class="catalogue"><h3>Catalogue “${name}”</h3>${table(shown)}</div>`;
  });
}

function byNodeText(values: Record<string, number> | undefined, unit: string): string {
  const entries = Object.entries(values ?? {}).map(([id, value]) => `${formatNumber(value, 3)} ${unit} at ${id}`);
  return listed(entries, MOST_NAMED);
}

function fireText(fire: NonNullable<LoadingFile["fireFlow"]>, { cases }: Loading, units: ProblemUnits): string {
  return [
    `${formatNumber(fire.flow, 3)} ${flowUnitText(units.flow)} at each of ${counted(cases!.length, "hydrant")} in turn`,
    byNodeText(fire.flowAt, flowUnitText(units.flow)),
    fire.residual !== undefined && `${fire.residual} ${units.pressure} at the hydrant`,
  ]
    .filter(Boolean)
    .join("; ");
}

function tanksText({ tanks }: LimitsFile): string {
  const rules = [
    tanks?.recover && "end no lower than they began",
    tanks?.reserve && `keep ${formatNumber(100 * tanks.reserve, 1)}% of their range`,
  ];
  return capitalised(listed(rules.filter((rule): rule is string => Boolean(rule))));
}

function loadingFacts({ file, units }: Problem, loading: Loading, given: LoadingFile = {}): Content {
  const limits: LimitsFile = { ...file.limits, ...given.limits };
  const pressure = (general: number | undefined, byNode?: Record<string, number>): string =>
    [general !== undefined && `${general} ${units.pressure}`, byNodeText(byNode, units.pressure)]
      .filter(Boolean)
      .join("; ");
  const exempt = limits.exempt?.length ? `, except ${listed(limits.exempt, MOST_NAMED)}` : "";
  return markup`<div class="together"><h3>Loading “${loading.name}”</h3>${facts([
    [
      "Period",
      loading.extended
        ? `Extended, lasting ${clockText(loading.duration)} h`
        : `Snapshot at ${clockText(loading.time)}`,
    ],
    [
      "Demand",
      loading.demandMultiplier === 1 ? "As in the network" : `${loading.demandMultiplier} times the network's`,
    ],
    ["Demand replaced by", byNodeText(given.demandAt, flowUnitText(units.flow))],
    ["Extra demand", byNodeText(given.extraDemandAt, flowUnitText(units.flow))],
    ["Closed links", listed(given.closedLinks ?? [], MOST_NAMED)],
    ["Fires", given.fireFlow && fireText(given.fireFlow, loading, units)],
    ["Outages", given.outages && `${counted(loading.cases!.length, "outage")}, one at a time`],
    ["Minimum pressure", pressure(limits.minPressure, limits.minPressureAt)],
    ["Maximum pressure", pressure(limits.maxPressure, limits.maxPressureAt)],
    ["Maximum velocity", limits.maxVelocity && `${limits.maxVelocity} ${units.velocity}`],
    ["Maximum head loss", limits.maxHeadloss && `${limits.maxHeadloss} in 1,000`],
    ["Limits on pipes", loading.newPipesOnly && "In new pipes only"],
    ["Tanks", loading.extended && tanksText(limits)],
    ["Checked at", `${loading.demandNodesOnly ? "Junctions that draw water" : "All junctions"}${exempt}`],
  ])}</div>`;
}

function assumptions({ decisions, loadings, network, energy }: Problem): Content {
  const duplicates = decisions.some(({ options }) => options.some(({ action }) => action === "duplicate"));
  const hasTanks = network.nodes.some(({ type }) => type === "tank");
  return bullets([
    "Pressures and velocities are EPANET's, from the model as it was given. Pressure is head minus elevation.",
    loadings.some(({ cases }) => cases) &&
      "The tables of fires and outages come from Mainsmith's own solver where it agrees with EPANET, which decides close calls.",
    `Cost is unit cost times length, with any assets, sites and fixed cost. ${energy ? "Pumping is counted, but no upkeep" : "No energy, upkeep or discounting is counted"}.`,
    "Head deficit is each checked junction's worst shortfall below its minimum pressure, summed over junctions and loadings.",
    "A design is feasible if it keeps every limit, and EPANET balances it.",
    "Catalogue diameters are taken as the bore. Whatever the problem does not offer to change stays as it is.",
    duplicates && "A duplicate runs beside its pipe, with the same length and no minor loss.",
    hasTanks &&
      loadings.some(({ extended }) => !extended) &&
      "A snapshot takes tank levels and link statuses as they start.",
  ]);
}

export function problemSection({ problem, checks }: ReportSubject): Content {
  return [
    networkFacts(problem),
    markup`<div class="together"><h3>What may change</h3>${groupsTable(problem)}</div><div class="catalogues">${catalogueTables(problem)}</div>`,
    problem.loadings.map((loading, at) => loadingFacts(problem, loading, problem.file.loadings?.[at])),
    markup`<h3>Assumptions</h3>${assumptions(problem)}`,
    checks.length > 0 && markup`<h3>Checks on the problem</h3>${issueList(checks)}`,
  ];
}
