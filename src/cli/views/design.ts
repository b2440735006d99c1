import { exemptionsText, exemptJunctions } from "../../core/checks/exemptions";
import { CANNOT_BE_SUPPLIED, counted, formatNumber, moneyText } from "../../core/format/wording";
import type { DesignResults, LoadingResults } from "../../core/hydraulics/design-results";
import type { Issue } from "../../core/issues";
import { nearestDesign } from "../../core/problem/design";
import type { Loading, Problem } from "../../core/problem/problem";
import { describeWorks, requiredWorks, unbuiltOf } from "../../core/programme/works";
import { DIAMETER_UNITS, FLOW_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../../core/units";
import { issueLines, type Outcome } from "../output";
import { paragraphs, table } from "./table";

const NODES_SHOWN = 5;

/** In the problem's units. `margin` and `deficit` are null where no minimum is checked. */
interface NodeRow {
  id: string;
  type: string;
  head: number;
  pressure: number;
  demand: number;
  margin: number | null;
  deficit: number | null;
}

/** Heads are lengths, so they cannot be given in a unit such as psi. */
function headUnit({ units }: Problem): "m" | "ft" {
  return units.pressure === "ft" || units.pressure === "psi" ? "ft" : "m";
}

function nodeRows(problem: Problem, { at, margin }: LoadingResults): NodeRow[] {
  const { units, network } = problem;
  const perPressure = PRESSURE_UNITS[units.pressure];
  return network.nodes.map(({ id, type }, i) => ({
    id,
    type,
    head: at.head[i] / PRESSURE_UNITS[headUnit(problem)],
    pressure: at.pressure[i] / perPressure,
    demand: at.demand[i] / FLOW_UNITS[units.flow],
    margin: Number.isNaN(margin[i]) ? null : margin[i] / perPressure,
    deficit: Number.isNaN(margin[i]) ? null : Math.max(0, -margin[i]) / perPressure,
  }));
}

function pipeRows(problem: Problem, results: DesignResults, { at }: LoadingResults): object[] {
  const { units, network } = problem;
  const diameter = (metres: number): number => Number((metres / DIAMETER_UNITS[units.diameter]).toPrecision(12));
  const rows = network.links.map(({ id }, i) => ({
    id,
    diameter: diameter(results.diameter[i]),
    duplicate: diameter(results.duplicateDiameter[i]) || null,
    flow: at.flow[i] / FLOW_UNITS[units.flow],
    velocity: at.velocity[i] / VELOCITY_UNITS[units.velocity],
    headloss: at.headloss[i] / PRESSURE_UNITS[headUnit(problem)],
  }));
  return rows.filter((_, i) => network.links[i].type === "pipe");
}

function tightest(nodes: NodeRow[]): NodeRow[] {
  const checked = nodes.filter(({ margin }) => margin !== null);
  return checked.sort((a, b) => a.margin! - b.margin!).slice(0, NODES_SHOWN);
}

/** A margin is a node's worst over all steps or cases, so the pressure beside it must be too. */
function atTheirLowest(nodes: NodeRow[], problem: Problem, results: DesignResults, loading: number): NodeRow[] {
  const { cases, lowestPressure, margin } = results.loadings[loading];
  const { minPressure } = problem.loadings[loading];
  return nodes.map((node, i) => ({
    ...node,
    pressure: (cases ? lowestPressure[i] : minPressure[i] + margin[i]) / PRESSURE_UNITS[problem.units.pressure],
  }));
}

function casesText({ name, cases }: Loading, results: LoadingResults): string | [] {
  if (!cases) return [];
  const failing = results.cases!.margin.filter((margin) => margin < 0).length;
  const [noun, command] = cases[0].hydrant ? ["fire", "fireflow"] : ["outage", "outages"];
  return `${name}: a junction falls short in ${failing || "none"} of ${counted(cases.length, noun)}. \`${command}\` lists them.`;
}

export function designOutcome(id: string, problem: Problem, results: DesignResults, faults: Issue[]): Outcome {
  const { units, file } = problem;
  const loadings = results.loadings.map((loading) => ({
    name: loading.name,
    converged: loading.converged,
    time: loading.at.time,
    nodes: nodeRows(problem, loading),
    pipes: pipeRows(problem, results, loading),
  }));
  const margins = loadings.map(({ nodes }) => tightest(nodes)[0]?.margin ?? Infinity);
  const { name: loading, nodes, pipes } = loadings[margins.indexOf(Math.min(...margins))];
  const { cost, deficit, resilience, feasible, supplied, failing = 0, energyCost = 0 } = results.design;
  const design = nearestDesign(problem, results.design);
  const unbuilt = unbuiltOf(problem, design);
  const works = [...requiredWorks(problem), ...[...design.keys()].filter((d) => design[d] !== unbuilt[d])];
  const pumping = problem.energy ? ` (${moneyText(energyCost, file.currency)} of it pumping)` : "";
  const shortfall = supplied
    ? `deficit ${formatNumber(deficit, 3)} ${units.pressure}`
    : `${counted(failing, "junction")} short, of which some ${CANNOT_BE_SUPPLIED}`;
  return {
    json: {
      id,
      ...results.design,
      units: { ...units, head: headUnit(problem) },
      faults,
      exempt: exemptJunctions(problem, results).map(({ id, pressure }) => ({
        id,
        pressure: pressure / PRESSURE_UNITS[units.pressure],
      })),
      loading,
      nodes,
      pipes,
      loadings,
    },
    text: paragraphs(
      `${problem.name}: this design is ${feasible ? "feasible" : "not feasible"}.\n` +
        `Cost ${moneyText(cost, file.currency)}${pumping}, ${shortfall}` +
        (resilience === null || !supplied ? "." : `, resilience ${formatNumber(resilience, 5)}.`),
      describeWorks(problem, design, works).description,
      results.loadings.flatMap((one, at) => casesText(problem.loadings[at], one)).join("\n"),
      exemptionsText(problem, results),
      issueLines(faults).join("\n"),
      ...loadings.flatMap((each, at) => [
        `The nodes with least to spare${loadings.length > 1 ? ` in ${each.name}` : ""}:`,
        table(tightest(atTheirLowest(each.nodes, problem, results, at)), [
          ["Node", (node) => node.id],
          [
            `Pressure (${units.pressure})`,
            ({ pressure }) => (pressure < 0 ? CANNOT_BE_SUPPLIED : formatNumber(pressure, 2, 2)),
            "right",
          ],
          [
            "Above its minimum",
            ({ pressure, margin }) => (pressure < 0 ? "" : formatNumber(margin ?? 0, 2, 2)),
            "right",
          ],
        ]),
      ]),
    ),
  };
}
