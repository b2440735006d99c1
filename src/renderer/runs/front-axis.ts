/** Where a value is drawn along an axis, and what the axis says there. */
export interface AxisScale {
  place(value: number): number;
  label(place: number): string;
}

/** Beyond this ratio of the largest deficit to the lower quartile, a plain axis flattens the designs that matter. */
const WIDE_SPREAD = 12;
/** No deficit that is drawn is more powers of ten than this above the axis's first mark. */
const MOST_DECADES = 12;

export function needsLogScale(deficits: number[]): boolean {
  const sorted = deficits.filter((deficit) => deficit > 0).sort((a, b) => a - b);
  return sorted.length > 1 && sorted[sorted.length - 1] > WIDE_SPREAD * sorted[Math.floor((sorted.length - 1) / 4)];
}

/** Powers of ten at whole places, with room for zero: the first step, from zero, is linear. */
export function logScale(largest: number): AxisScale {
  const first = largest > 1000 ? 1 : largest > 10 ? 0.1 : 0.01;
  return {
    place: (value) => (value <= first ? value / first : 1 + Math.min(MOST_DECADES, Math.log10(value / first))),
    label: (place) => plainTick(place && first * 10 ** (place - 1)),
  };
}

const PLAIN_FORMAT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });
const TICK_FORMAT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 6 });

/** Short, yet with the digits that tell close marks apart on an axis that is zoomed in. */
export function tickText(value: number): string {
  return TICK_FORMAT.format(value);
}

/** Heads are written out, since "10K" beside "(m)" reads as kilometres. */
function plainTick(value: number): string {
  return value < 1e7 ? PLAIN_FORMAT.format(value) : value.toExponential().replace("+", "");
}

export const LINEAR_SCALE: AxisScale = { place: (value) => value, label: plainTick };
