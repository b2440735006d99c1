import { pressureText, quantityText } from "../../format/wording";
import type { DesignResults } from "../../hydraulics/design-results";
import type { Problem } from "../../problem/problem";
import { PRESSURE_UNITS, VELOCITY_UNITS } from "../../units";

/** Above these a reviewer would ask questions: 100 psi, where houses need pressure reducers, and 10 ft/s. */
const HIGH_PRESSURE = 100 * PRESSURE_UNITS.psi;
const HIGH_VELOCITY = 10 * VELOCITY_UNITS["ft/s"];

/** The highest of some figure in a loading, in SI, and the node or link that has it. −1 if there is none. */
export interface Extreme {
  value: number;
  at: number;
}

function highest(values: Float64Array, counts: (at: number) => boolean): Extreme {
  const at = values.reduce((best, value, one) => (counts(one) && value > (values[best] ?? -Infinity) ? one : best), -1);
  return { value: values[at] ?? NaN, at };
}

/** By loading: the highest pressure at a checked junction, and the fastest pipe. */
export function extremesOf(
  { network }: Problem,
  { loadings }: DesignResults,
): Record<"pressure" | "velocity", Extreme>[] {
  return loadings.map(({ highestPressure, highestVelocity, margin }) => ({
    pressure: highest(highestPressure, (node) => !Number.isNaN(margin[node])),
    velocity: highest(highestVelocity, (link) => network.links[link].type === "pipe"),
  }));
}

/** "Meets every limit" must not hide a pressure or a velocity that no limit was set on. */
export function extremeWarnings(problem: Problem, results: DesignResults): string[] {
  const { network, units, loadings } = problem;
  const extremes = extremesOf(problem, results).map((own, at) => ({ ...own, loading: loadings[at] }));
  const worst = (
    key: "pressure" | "velocity",
    isUnlimited: (one: (typeof extremes)[number]) => boolean,
  ): typeof extremes =>
    extremes
      .filter(isUnlimited)
      .sort((a, b) => b[key].value - a[key].value)
      .slice(0, 1);
  const where = ({ name }: (typeof loadings)[number]): string => (loadings.length > 1 ? ` in loading “${name}”` : "");
  return [
    ...worst(
      "pressure",
      ({ pressure, loading }) => pressure.value > HIGH_PRESSURE && loading.maxPressure[pressure.at] === Infinity,
    ).map(
      ({ pressure, loading }) =>
        `Pressure reaches ${pressureText(pressure.value, units)} at ${network.nodes[pressure.at].id}${where(loading)}, where no maximum was set.`,
    ),
    ...worst(
      "velocity",
      ({ velocity, loading }) =>
        velocity.value > HIGH_VELOCITY &&
        (loading.maxVelocity === Infinity ||
          (loading.newPipesOnly && velocity.value > loading.maxVelocity && results.design.feasible)),
    ).map(
      ({ velocity, loading }) =>
        `Velocity reaches ${quantityText(velocity.value / VELOCITY_UNITS[units.velocity], units.velocity)} in pipe ${network.links[velocity.at].id}${where(loading)}, where no maximum was set.`,
    ),
  ];
}
