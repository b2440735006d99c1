import { followLoading } from "../../analysis/follow-loading";
import { flowUnitText } from "../../format/wording";
import { EpanetSolver } from "../../hydraulics/epanet/epanet-solver";
import { FLOW_UNITS, heightUnit } from "../../units";
import { flowColumn } from "../cases";
import { heading, paragraph, table, type Blocks } from "../document/document";
import { sheetOf, withoutEmptyColumns } from "../sheets";
import type { ExportSubject } from "../subject";
import { byNodeText } from "./criteria";

/** What all junctions together ask for in each loading, with no fire, in the problem's units. */
async function totalDemands({ problem, design }: ExportSubject): Promise<{ average: number; highest: number }[]> {
  const { network, units } = problem;
  const loadings = problem.loadings.map((loading) => ({ ...loading, cases: undefined }));
  const solver = await EpanetSolver.open({ ...problem, loadings, energy: undefined });
  const asked = new Float64Array(network.nodes.length);
  try {
    return loadings.map((_, loading) => {
      const steps = followLoading({ solver, design }, { loading }, ({ model, readings }) => ({
        time: model.time,
        // A negative demand is a supply.
        flow:
          readings
            .demandsAskedFor(asked)
            .reduce((sum, flow, node) => (network.nodes[node].type === "junction" && flow > 0 ? sum + flow : sum), 0) /
          FLOW_UNITS[units.flow],
      }));
      const seconds = steps.at(-1)!.time - steps[0].time;
      const volume = steps.reduce((sum, { time, flow }, at) => sum + flow * ((steps[at + 1]?.time ?? time) - time), 0);
      return {
        average: seconds ? volume / seconds : NaN,
        highest: steps.reduce((most, { flow }) => Math.max(most, flow), 0),
      };
    });
  } finally {
    solver.close();
  }
}

export async function demandsSection(subject: ExportSubject): Promise<Blocks> {
  const { problem } = subject;
  const { file, units, loadings } = problem;
  const totals = await totalDemands(subject);
  const flow = flowColumn(
    problem,
    totals.map(({ highest }) => highest),
  );
  const own = (at: number, key: "demandAt" | "extraDemandAt"): string =>
    byNodeText(file.loadings?.[at][key], flowUnitText(units.flow));
  const hasPeriods = loadings.some(({ extended }) => extended);
  const sheet = sheetOf(
    "Demands",
    [...loadings.keys()],
    [
      { heading: "Loading", value: (at) => loadings[at].name },
      { heading: "Times the model's demand", decimals: "given", value: (at) => loadings[at].demandMultiplier },
      { heading: "Average", ...flow, value: (at) => totals[at].average },
      { heading: hasPeriods ? "Highest" : "Total", ...flow, value: (at) => totals[at].highest },
      { heading: "Of which extra", value: (at) => own(at, "extraDemandAt") },
      { heading: "In place of the model's", value: (at) => own(at, "demandAt") },
    ],
  );
  const growth = sheetOf("New customers", file.newNodes?.filter(({ demand }) => demand) ?? [], [
    { heading: "New junction", value: ({ id }) => id },
    { heading: "Elevation", unit: heightUnit(units), decimals: "given", value: ({ elevation }) => elevation },
    { heading: "Base demand", unit: units.flow, decimals: "given", value: ({ demand }) => demand! },
  ]);
  return [
    paragraph(
      "This is what all junctions together ask for, by the model's own demands and patterns.",
      growth.rows.length > 0 && "It includes the new customers below.",
      loadings.some(({ cases }) => cases?.[0].hydrant) && "The flow of each fire comes on top.",
    ),
    table(withoutEmptyColumns(sheet)),
    growth.rows.length > 0 && [heading(growth.name), table(growth)],
  ];
}
