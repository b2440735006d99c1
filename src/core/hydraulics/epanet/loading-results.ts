import { LIMITS } from "../../limits/limits";
import type { Network } from "../../network/network";
import type { HydraulicResults, LoadingResults } from "../design-results";
import type { LoadingSimulation } from "./loading-simulation";

/** Which step or case to show in full. By default it is the one with the lowest margin. */
export interface Shown {
  /** Of a period: the last step up to this time. */
  time?: number;
  case?: number;
}

/** Runs a loading and keeps all that views and reports show. */
export function recordLoading(simulation: LoadingSimulation, network: Network, shown: Shown): LoadingResults {
  const { loading, readings, tally, model } = simulation;
  const { nodes, links } = network;
  const lowestPressure = new Float64Array(nodes.length);
  const highestPressure = new Float64Array(nodes.length);
  const highestVelocity = new Float64Array(links.length);
  const cases: LoadingResults["cases"] = loading.cases && {
    shown: 0,
    margin: new Float64Array(loading.cases.length),
    governsNode: new Int32Array(nodes.length).fill(-1),
    governsLink: new Int32Array(links.length).fill(-1),
  };
  const times: number[] = [];
  let at: HydraulicResults | undefined;
  simulation.run((index, critical) => {
    if (index === 0) {
      times.length = 0;
      lowestPressure.fill(Infinity);
      highestPressure.fill(-Infinity);
      highestVelocity.fill(0);
    }
    if (!cases || index === 0) times.push(model.time);
    const asked = cases ? shown.case : shown.time;
    if (index === 0 || (asked === undefined ? critical : cases ? index === asked : model.time <= asked)) {
      at = readings.results(tally.stepMargin);
      if (cases) cases.shown = index;
    }
    const cutOff = new Set(simulation.cutOff);
    for (let node = 0; node < nodes.length; node++) {
      if (cutOff.has(node)) continue;
      const pressure = tally.step.head[node] - nodes[node].elevation;
      if (cases && pressure < lowestPressure[node]) cases.governsNode[node] = index;
      lowestPressure[node] = Math.min(lowestPressure[node], pressure);
      highestPressure[node] = Math.max(highestPressure[node], pressure);
    }
    readings.fold(readings.velocities(), Math.max).forEach((velocity, link) => {
      if (cases && velocity > highestVelocity[link]) cases.governsLink[link] = index;
      highestVelocity[link] = Math.max(highestVelocity[link], velocity);
    });
    if (cases) cases.margin[index] = tally.stepMargin.reduce((least, margin) => (margin < least ? margin : least));
  });
  const violations = [...tally.violations].map(([name, worst]) => [
    name,
    LIMITS[name].element === "pipe" ? readings.fold(worst.slice(), Math.max) : worst.slice(),
  ]);
  // A junction that every case cuts off has no pressure.
  const orNone = (value: number): number => (Math.abs(value) === Infinity ? NaN : value);
  return {
    name: loading.name,
    converged: tally.converged,
    at: at!,
    times,
    lowestPressure: lowestPressure.map(orNone),
    highestPressure: highestPressure.map(orNone),
    highestVelocity,
    margin: tally.margin.map(orNone),
    violations: { minPressure: tally.margin.map((margin) => Math.max(0, -margin)), ...Object.fromEntries(violations) },
    warnings: Object.fromEntries([...simulation.warnings.found].map(([code, elements]) => [code, [...elements]])),
    ...(cases && { cases }),
  };
}
