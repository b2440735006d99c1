import { LIMITS } from "../../limits/limits";
import type { HydraulicResults, LoadingResults } from "../design-results";
import type { LoadingSimulation } from "./loading-simulation";

/** Which step or case to show in full. By default it is the one with the lowest margin. */
export interface Shown {
  /** Of a period: the last step up to this time. */
  time?: number;
  case?: number;
}

/** Runs a loading and keeps all that views and reports show. */
export function recordLoading(simulation: LoadingSimulation, shown: Shown): LoadingResults {
  const { loading, readings, tally, model, network } = simulation;
  const { nodes, links } = network;
  const lowestPressure = new Float64Array(nodes.length);
  const highestPressure = new Float64Array(nodes.length);
  const highestVelocity = new Float64Array(links.length);
  const cases: LoadingResults["cases"] = loading.cases && {
    shown: 0,
    margin: new Float64Array(loading.cases.length).fill(Infinity),
    governsNode: new Int32Array(nodes.length).fill(-1),
    governsLink: new Int32Array(links.length).fill(-1),
  };
  let at: HydraulicResults | undefined;
  const timesOf: number[][] = [];
  let shownMargin = Infinity;
  const isWanted = (place: number, critical: boolean, margin: number): boolean => {
    if (!cases || cases.margin.length === 1) return shown.time === undefined ? critical : model.time <= shown.time;
    if (shown.case === undefined) return critical;
    if (place !== shown.case) return false;
    return cases.shown !== place || (shown.time === undefined ? margin < shownMargin : model.time <= shown.time);
  };
  simulation.run((index, critical, place) => {
    if (index === 0) {
      timesOf.length = 0;
      lowestPressure.fill(Infinity);
      highestPressure.fill(-Infinity);
      highestVelocity.fill(0);
    }
    (timesOf[place] ??= []).push(model.time);
    const margin = tally.stepMargin.reduce((least, own) => (own < least ? own : least));
    if (cases) cases.margin[place] = Math.min(cases.margin[place], margin);
    if (index === 0 || isWanted(place, critical, margin)) {
      [at, shownMargin] = [readings.results(tally.stepMargin), margin];
      if (cases) cases.shown = place;
    }
    const cutOff = new Set(simulation.cutOff);
    for (let node = 0; node < nodes.length; node++) {
      if (cutOff.has(node)) continue;
      const pressure = tally.step.head[node] - nodes[node].elevation;
      if (cases && pressure < lowestPressure[node]) cases.governsNode[node] = place;
      lowestPressure[node] = Math.min(lowestPressure[node], pressure);
      highestPressure[node] = Math.max(highestPressure[node], pressure);
    }
    readings.fold(readings.velocities(), Math.max).forEach((velocity, link) => {
      if (cases && velocity > highestVelocity[link]) cases.governsLink[link] = place;
      highestVelocity[link] = Math.max(highestVelocity[link], velocity);
    });
  });
  const violations = [...tally.violations].map(([name, worst]) => {
    const broken = worst.map((violation) => Math.max(0, violation));
    return [name, LIMITS[name].element === "pipe" ? readings.fold(broken, Math.max) : broken];
  });
  // A junction that every case cuts off has no pressure.
  const orNone = (value: number): number => (Math.abs(value) === Infinity ? NaN : value);
  return {
    name: loading.name,
    converged: tally.converged,
    at: at!,
    times: timesOf[cases?.shown ?? 0],
    lowestPressure: lowestPressure.map(orNone),
    highestPressure: highestPressure.map(orNone),
    highestVelocity,
    margin: tally.margin.map(orNone),
    violations: { minPressure: tally.margin.map((margin) => Math.max(0, -margin)), ...Object.fromEntries(violations) },
    warnings: Object.fromEntries([...simulation.warnings.found].map(([code, elements]) => [code, [...elements]])),
    ...(cases && { cases }),
  };
}
