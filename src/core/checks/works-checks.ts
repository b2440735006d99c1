import type { Issue } from "../issues";
import { Graph } from "../network/graph";
import type { Problem } from "../problem/problem";
import { pressureZones } from "../analysis/suggest-links";
import { capitalised, named } from "../format/wording";

/** The routes that, alone or through new nodes, would let water pass from one pressure zone to another. */
function routesAcrossZones({ network }: Problem): string[] {
  const { nodes, links } = network;
  const routes = links.filter(({ candidate }) => candidate);
  if (!routes.length) return [];
  const graph = new Graph(network);
  const zones = pressureZones(network, graph);
  const joinsZones = ({ from, to }: { from: number; to: number }): boolean => {
    const ends = graph.reach([from, to], (_, node) => Boolean(nodes[node].candidate));
    return new Set(ends.flatMap((node) => (nodes[node].candidate ? [] : zones[node]))).size > 1;
  };
  return routes.filter(joinsZones).map(({ id }) => id);
}

/** Routes, assets and energy that are allowed, but seldom meant. */
export function worksChecks(problem: Problem): Issue[] {
  const { file, network, loadings, energy } = problem;
  const issues: Issue[] = [];
  const links = routesAcrossZones(problem);
  if (links.length) {
    const message = `${capitalised(named("new pipe", links))} would join two pressure zones, with no valve or pump between them.`;
    issues.push({ severity: "warning", code: "route-joins-zones", message, links });
  }
  const widened = (file.assets ?? []).flatMap(({ tank }) => tank ?? []);
  if (widened.length && loadings.every(({ duration }) => !duration)) {
    const message = `More storage in ${named("tank", widened)} changes nothing in a snapshot. Add an extended period.`;
    issues.push({ severity: "warning", code: "storage-in-snapshot", place: "loadings", message, nodes: widened });
  }
  if (energy && !network.hasEnergyPrice) {
    const message = `Energy has no price, in ${network.name} or in the problem, so pumping is free. Give a price or a tariff.`;
    issues.push({ severity: "warning", code: "energy-price-missing", place: "energy", message });
  }
  if (energy && !loadings[energy.loading].tanksRecover && network.nodes.some(({ tank }) => tank)) {
    const message = `Tanks need not recover in loading "${loadings[energy.loading].name}", so a design can cut its energy bill by draining them.`;
    issues.push({ severity: "warning", code: "energy-from-tanks", place: `loadings[${energy.loading}]`, message });
  }
  return issues;
}
