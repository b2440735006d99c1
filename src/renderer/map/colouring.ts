import { largerIn, type Sizes } from "../../core/compare/differing-works";
import { formatNumber } from "../../core/format/wording";
import type { HydraulicResults } from "../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../core/network/network";
import type { ProblemUnits } from "../../core/problem/problem";
import { deficitScale } from "../../core/report/deficit-scale";
import { DIAMETER_UNITS, PRESSURE_UNITS, VELOCITY_UNITS } from "../../core/units";
import { INK, paired, SEQUENCE, type Colour } from "./palette";

export const QUANTITIES = {
  deficit: "Head deficit",
  pressure: "Pressure",
  diameter: "Diameter",
  velocity: "Velocity",
  headloss: "Head loss",
} as const;
export type Quantity = keyof typeof QUANTITIES;

export interface MapValues {
  results?: HydraulicResults;
  diameter?: Float64Array;
}

interface ColourClass {
  label: string;
  colour: Colour;
  /** From 0 to 1. The higher are drawn larger and on top. */
  emphasis: number;
}

/** Sorts either the nodes or the links into classes. */
export interface Colouring {
  title: string;
  of: "nodes" | "links";
  classes: ColourClass[];
  /** An index into `classes` for each element, or `UNCLASSED`. */
  classOf: Uint8Array;
  /** Arrows show which way the water runs. */
  showsFlow?: boolean;
}

export const UNCLASSED = 255;
/** A class with more emphasis than this calls for attention. */
export const ALARMING = 0.5;
const ROUND_STEPS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

function roundNumber(value: number): number {
  if (value <= 0) return 0;
  const power = 10 ** Math.floor(Math.log10(value));
  const gap = (step: number): number => Math.abs(step * power - value);
  const step = ROUND_STEPS.reduce((best, next) => (gap(next) < gap(best) ? next : best));
  return Number((step * power).toPrecision(2));
}

/** Round numbers that part the values into classes of about equal size, each including its upper end. */
function classBreaks(values: Float64Array, round: (value: number) => number): number[] {
  const sorted = values.filter(Number.isFinite).sort();
  if (!sorted.length) return [];
  const quantiles = SEQUENCE.slice(1).map((_, i) => sorted[Math.floor(((i + 1) * sorted.length) / SEQUENCE.length)]);
  return [...new Set(quantiles.map(round))].filter((limit) => limit < sorted[sorted.length - 1]);
}

function deficitColouring(network: NetworkOutline, deficit: Float64Array, units: ProblemUnits): Colouring {
  const [light, dark] = [deficitScale(units.pressure, "light"), deficitScale(units.pressure, "dark")];
  const unchecked = light.classOf(NaN);
  return {
    title: QUANTITIES.deficit,
    of: "nodes",
    classes: light.classes.map(({ label, colour }, index) => ({
      label,
      colour: { light: colour, dark: dark.classes[index].colour },
      emphasis: index === unchecked ? 0 : index === 0 ? 0.1 : ALARMING + ((1 - ALARMING) * index) / (unchecked - 1),
    })),
    classOf: Uint8Array.from(network.nodes, ({ type }, i) =>
      type === "junction" ? light.classOf(deficit[i]) : UNCLASSED,
    ),
  };
}

/** A quantity in display units for each element; NaN where it does not apply. */
function measure(
  quantity: Exclude<Quantity, "deficit">,
  network: NetworkOutline,
  { results, diameter }: MapValues,
  units: ProblemUnits,
): Float64Array {
  if (quantity === "pressure") {
    return Float64Array.from(network.nodes, ({ type }, i) =>
      results && type === "junction" ? results.pressure[i] / PRESSURE_UNITS[units.pressure] : NaN,
    );
  }
  return Float64Array.from(network.links, (link, i) => {
    const metres = diameter?.[i] ?? (link.candidate ? 0 : link.diameter);
    if (link.type !== "pipe" || metres === 0) return NaN;
    if (quantity === "diameter") return Math.round((100 * metres) / DIAMETER_UNITS[units.diameter]) / 100;
    if (!results) return NaN;
    if (quantity === "velocity") return results.velocity[i] / VELOCITY_UNITS[units.velocity];
    return (1000 * results.headloss[i]) / link.length;
  });
}

function joined(arrays: Float64Array[]): Float64Array {
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((offset, array) => (all.set(array, offset), offset + array.length), 0);
  return all;
}

/** Colours by a quantity, on a scale that spans `scaleOver` as well as the values shown. */
export function colourBy(
  quantity: Quantity,
  network: NetworkOutline,
  shown: MapValues,
  units: ProblemUnits,
  scaleOver: MapValues[] = [],
): Colouring | undefined {
  if (!shown.results && quantity !== "diameter") return undefined;
  if (quantity === "deficit") return shown.results && deficitColouring(network, shown.results.deficit, units);
  const values = measure(quantity, network, shown, units);
  const spanned = scaleOver.length ? joined(scaleOver.map((each) => measure(quantity, network, each, units))) : values;
  const sizes = quantity === "diameter" ? [...new Set(spanned.filter(Number.isFinite))].sort((a, b) => a - b) : [];
  const bySize =
    sizes.length > 0 && sizes.length <= SEQUENCE.length && !values.some((v) => v > 0 && !sizes.includes(v));
  const breaks = bySize ? sizes.slice(0, -1) : classBreaks(spanned, quantity === "diameter" ? Number : roundNumber);
  const unit = quantity === "headloss" ? (units.length === "ft" ? "ft/1000 ft" : "m/km") : units[quantity];
  const text = (value: number): string => formatNumber(value, value < 0.01 ? 6 : 3);
  const labelOf = (index: number): string => {
    if (bySize) return `${text(sizes[index])} ${unit}`;
    if (!breaks.length) return "All alike";
    if (index === 0 && breaks[0] === 0 && quantity === "pressure") return "Cannot be supplied";
    if (index === 0) return `Up to ${text(breaks[0])} ${unit}`;
    if (index === breaks.length) return `Over ${text(breaks[index - 1])} ${unit}`;
    return `${text(breaks[index - 1])}–${text(breaks[index])} ${unit}`;
  };
  return {
    title: QUANTITIES[quantity],
    of: quantity === "pressure" ? "nodes" : "links",
    classes: Array.from({ length: breaks.length + 1 }, (_, index) => ({
      label: labelOf(index),
      colour: SEQUENCE[Math.round((breaks.length ? index / breaks.length : 0.5) * (SEQUENCE.length - 1))],
      emphasis: 0.3,
    })),
    classOf: Uint8Array.from(values, (value) =>
      Number.isNaN(value) ? UNCLASSED : breaks.reduce((index, limit) => index + Number(value > limit), 0),
    ),
    showsFlow: quantity === "velocity" || quantity === "headloss",
  };
}

/** Shows in which of two designs each pipe, with its duplicate, carries more. */
export function differenceColouring(a: Sizes, b: Sizes, names: [string, string] = ["A", "B"]): Colouring {
  const [first, second] = paired(["#d9660b", "#1668b8"], ["#ffa24d", "#62b3f5"]);
  return {
    title: "Pipe sizes",
    of: "links",
    classes: [
      { label: "The same", colour: INK.pipe, emphasis: 0 },
      { label: `Larger in ${names[0]}`, colour: first, emphasis: 1 },
      { label: `Larger in ${names[1]}`, colour: second, emphasis: 1 },
    ],
    classOf: largerIn(a, b),
  };
}
