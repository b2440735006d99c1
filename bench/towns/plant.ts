import { solveNetwork } from "../../src/core/hydraulics/epanet/solve-network";
import { findWaivers } from "../../src/core/evaluation/rescue";
import { openTownSolver } from "../../src/core/hydraulics/cases/open-town-solver";
import { compileProblem } from "../../src/core/problem/compile";
import type { Network } from "../../src/core/network/network";
import type { PumpType } from "../../src/core/problem/decisions/assets/schema";
import type { ProblemFile } from "../../src/core/problem/schema";
import { FLOW_UNITS, LENGTH_UNITS } from "../../src/core/units";

/** Metres. What passes by less than this in the strongest design is left out too. */
const MARGIN = 1;
/** The new pumps give these shares of the old one's flow, at its head. */
const DUTIES = [0.7, 1, 2];

/** Leaves out the hydrants and junctions that nothing on offer can rescue, so that some design is feasible. */
async function withinRescue(file: ProblemFile, network: Network): Promise<ProblemFile> {
  const { town } = await openTownSolver(compileProblem(file, network), { engine: "auto" });
  const { strongest } = findWaivers(town);
  const idsOf = (checks: number[]): string[] => checks.map((node) => network.nodes[node].id);
  const [fires, day] = town.loadings;
  town.apply(strongest);
  const passing = fires.order.filter((place) => fires.solve(place) && fires.judge.slack() > MARGIN);
  const hydrants = idsOf(passing.map((place) => fires.loading.cases![place].hydrant!.node));
  day.solve(day.order[0]);
  const limits = { exempt: idsOf(day.judge.violations(MARGIN)) };
  town.close();
  const [fire, average] = file.loadings!;
  return {
    ...file,
    loadings: [
      { ...fire, fireFlow: { ...fire.fireFlow!, hydrants } },
      { ...average, limits },
    ],
  };
}

/** Adds a day, energy, and options for every running pump and every tank, to a problem in US units. */
export async function withDayAndPlant(file: ProblemFile, network: Network): Promise<ProblemFile> {
  const { head, flow } = await solveNetwork(network);
  const pumps = network.links
    .map(({ id, type, from, to }, link) => ({ id, type, flow: flow[link], lift: head[to] - head[from] }))
    .filter(({ type, flow }) => type === "pump" && flow > FLOW_UNITS.GPM);
  const typesOf = ({ id, flow, lift }: (typeof pumps)[number]): { name: string; cost: number; type: PumpType }[] =>
    DUTIES.map((duty) => {
      const point: [number, number] = [Math.round((duty * flow) / FLOW_UNITS.GPM), Math.round(lift / LENGTH_UNITS.ft)];
      return { name: `${id} ${point[0]} gpm`, cost: 30_000 + 25 * point[0], type: { curve: [point], efficiency: 84 } };
    });
  const tanks = network.nodes.filter(({ tank }) => tank);
  const offered: ProblemFile = {
    ...file,
    siteCost: 15_000,
    pumpTypes: Object.fromEntries(pumps.flatMap(typesOf).map(({ name, type }) => [name, type])),
    assets: [
      ...pumps.map((pump) => ({
        ...{ name: pump.id, pump: pump.id },
        options: typesOf(pump).map(({ name, cost }) => ({ name, cost, replace: name })),
      })),
      ...tanks.map(({ id }) => ({
        ...{ name: id, tank: id },
        options: [{ name: "+0.1 MG", cost: 450_000, addVolume: 13_368 }],
      })),
    ],
    energy: { loading: "Average day", years: 25, discountRate: 0.04, price: 0.12 },
    loadings: [...file.loadings!, { name: "Average day", period: "extended", duration: "24:00" }],
  };
  return withinRescue(offered, network);
}
