import { z } from "zod";
import { PRESSURE_UNITS, type ProblemUnits } from "../units";
import { defineLimit } from "./limit";

const byJunction = z.record(z.string().min(1), z.number());
const unit = ({ pressure }: ProblemUnits): { name: string; size: number } => ({
  name: pressure,
  size: PRESSURE_UNITS[pressure],
});
const withUnit = (value: number | undefined, units: ProblemUnits): string | undefined =>
  value === undefined ? undefined : `${value} ${units.pressure}`;

/** Its violations make up the deficit, which is an objective, so they are no part of `excess`. */
export const minPressure = defineLimit({
  keys: {
    minPressure: z.number().optional(),
    minPressureAt: byJunction.optional(),
    minPressureElsewhere: z.number().optional().describe("For junctions that are not otherwise checked, nor exempt"),
    margin: z.number().nonnegative().optional().describe("Pressure kept in hand above every minimum"),
  },
  resolve(file, { byJunction, units }) {
    const { size } = unit(units);
    const margin = file.margin ?? 0;
    return {
      /** With the margin. Exempt junctions have a value too, because resilience needs it. */
      minPressure: byJunction("minPressureAt", file.minPressure ?? 0).map((value) => (value + margin) * size),
      /** With the margin, for a junction that asks for no water where only those that do are checked; or −Infinity. */
      minPressureElsewhere: ((file.minPressureElsewhere ?? -Infinity) + margin) * size,
      pressureMargin: margin * size,
    };
  },
  applies: () => true,
  judge({ minPressure }, { network: { nodes }, head, checked }, worst) {
    for (let node = 0; node < worst.length; node++) {
      if (checked[node]) worst[node] = Math.max(worst[node], minPressure[node] - (head[node] - nodes[node].elevation));
    }
  },
  scale: Infinity,
  label: "Minimum pressure",
  element: "node",
  code: "pressure-too-low",
  phrase: "below its minimum pressure",
  unit,
  stated: (file, units) => withUnit(file.minPressure, units),
});

export const maxPressure = defineLimit({
  keys: { maxPressure: z.number().optional(), maxPressureAt: byJunction.optional() },
  resolve: (file, { byJunction, units }) => ({
    maxPressure: byJunction("maxPressureAt", file.maxPressure ?? Infinity).map((value) => value * unit(units).size),
  }),
  applies: ({ maxPressure }) => maxPressure.some(Number.isFinite),
  judge({ maxPressure }, { network: { nodes }, head, checked }, worst) {
    for (let node = 0; node < worst.length; node++) {
      if (checked[node]) worst[node] = Math.max(worst[node], head[node] - nodes[node].elevation - maxPressure[node]);
    }
  },
  scale: 1,
  label: "Maximum pressure",
  element: "node",
  code: "pressure-too-high",
  phrase: "above its maximum pressure",
  unit,
  stated: (file, units) => withUnit(file.maxPressure, units),
});
