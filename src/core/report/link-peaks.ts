import type { Variant } from "../analysis/follow-loading";
import type { Problem } from "../problem/problem";
import { FLOW_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../units";

/** By link ID: its highest figures over every loading, case and step, in the problem's units. */
export type LinkPeaks = Map<string, { flow: number; velocity: number; headloss: number }>;

const FIGURES = ["flow", "velocity", "headloss"] as const;

/** A design's results hold flows and losses for one moment of each loading, so these take a solve of their own. */
export function linkPeaks({ problem, solver, design }: Variant & { problem: Problem }): LinkPeaks {
  const { network, units } = problem;
  const byLoading = solver.load(design).map((simulation) => {
    const peaks = FIGURES.map(() => new Float64Array(network.links.length));
    simulation.run((step) => {
      const at = simulation.readings.results();
      FIGURES.forEach((figure, which) => {
        // A loading may be run twice, and the second run stands.
        if (step === 0) peaks[which].fill(0);
        at[figure].forEach((value, link) => (peaks[which][link] = Math.max(peaks[which][link], Math.abs(value))));
      });
    });
    return peaks;
  });
  const sizes = [FLOW_UNITS[units.flow], VELOCITY_UNITS[units.velocity], PRESSURE_UNITS[units.pressure]];
  return new Map(
    network.links.map(({ id }, link) => {
      const [flow, velocity, headloss] = sizes.map(
        (size, which) => Math.max(...byLoading.map((peaks) => peaks[which][link])) / size,
      );
      return [id, { flow, velocity, headloss }];
    }),
  );
}
