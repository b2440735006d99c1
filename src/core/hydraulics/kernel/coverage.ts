import { CountType, DemandModel, NodeProperty } from "epanet-js";
import { reserveLevel } from "../../limits/tanks";
import type { Problem } from "../../problem/problem";
import { startingLevel } from "../lead-in";
import type { EpanetModel } from "../epanet/model";

/** Something that only EPANET can solve. The message completes the sentence "The fast solver does not cover …". */
export class NotCovered extends Error {}

const COVERED_VALVES = ["PRV", "PSV", "FCV", "TCV"];

export function checkProblemCovered({ network, loadings, decisions }: Problem): void {
  const period = loadings.find((loading) => loading.duration > 0);
  if (period) throw new NotCovered(`extended periods (loading "${period.name}")`);
  const swept = loadings.find((loading) => loading.cases);
  if (swept) throw new NotCovered(`fires and outages (loading "${swept.name}")`);
  const simulated = loadings.find((loading) => loading.simulated);
  if (simulated) throw new NotCovered(`simulated states (loading "${simulated.name}")`);
  if (decisions.some(({ kind, options }) => kind !== "pipes" && options.some(({ action }) => action !== "keep"))) {
    throw new NotCovered("decisions on tanks, pumps and valves");
  }
  // In a snapshot no design moves a tank, so its reserve either always holds or never does.
  const low = network.nodes.find(
    ({ tank }, node) =>
      tank &&
      loadings.some((loading) => startingLevel(network, loading, node) < reserveLevel(tank, loading.tankReserve)),
  );
  if (low) throw new NotCovered(`a tank that starts below its reserve (tank ${low.id})`);
  const valve = network.links.find(({ valveKind }) => valveKind && !COVERED_VALVES.includes(valveKind));
  if (valve) throw new NotCovered(`valves of type ${valve.valveKind} (valve ${valve.id})`);
  // EPANET lets such a valve pass its setting on less head than its own loss, or not, as its iterations fall.
  const lossy = network.links.find(({ valveKind, minorLoss }) => valveKind === "FCV" && minorLoss > 0);
  if (lossy) throw new NotCovered(`flow-control valves with a minor loss (valve ${lossy.id})`);
  const contested = decisions
    .filter(({ sizeOpens, options }) => sizeOpens || options.some(({ action }) => action === "omit"))
    .flatMap(({ links }) => links)
    .find((link) => network.links[link].controlled);
  if (contested !== undefined) {
    throw new NotCovered(`controls on pipes that may be omitted (pipe ${network.links[contested].id})`);
  }
}

export function checkModelCovered({ network: { nodes, links } }: Problem, model: EpanetModel): void {
  const { project } = model;
  if (project.getDemandModel().type !== DemandModel.DDA) throw new NotCovered("pressure-driven demands");
  const emitter = project.getNodeValues(NodeProperty.Emitter).findIndex((coefficient) => coefficient > 0);
  if (emitter >= 0) throw new NotCovered(`emitters (junction ${nodes[emitter].id})`);
  const leaky = links.find((_, link) => model.leaks(link));
  if (leaky) throw new NotCovered(`leakage (pipe ${leaky.id})`);
  for (let control = 1; control <= project.getCount(CountType.ControlCount); control++) {
    const node = nodes[project.getControl(control).nodeIndex - 1];
    if (node?.type === "junction") throw new NotCovered(`controls that follow a pressure (junction ${node.id})`);
  }
}
