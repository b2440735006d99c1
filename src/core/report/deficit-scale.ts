import { PRESSURE_UNITS, type PressureUnit } from "../units";

type Theme = "light" | "dark";

/** Upper ends of the classes, the first being "no deficit". Fixed, so that a colour means the same on every map. */
const BREAKS: Record<PressureUnit, number[]> = {
  m: [0, 1, 3, 10, 20],
  ft: [0, 3, 10, 30, 60],
  psi: [0, 1.5, 5, 15, 30],
  kPa: [0, 10, 30, 100, 200],
  bar: [0, 0.1, 0.3, 1, 2],
};

// Blue against warm colours survives every common colour blindness. The warm ones are ordered by lightness
// alone, from pale yellow to deep red in both themes.
const COLOURS: Record<Theme, string[]> = {
  light: ["#3f8fc5", "#f7c948", "#f28e2b", "#d9482b", "#a11243", "#4a0c4e"],
  dark: ["#4a9fd8", "#e6dc9e", "#f2b647", "#f5852e", "#f04f38", "#e3125f"],
};
const UNCHECKED: Record<Theme, string> = { light: "#b4bcc4", dark: "#69727c" };

export interface DeficitScale {
  /** "No deficit", then ever larger deficits, then "Not checked". */
  classes: { label: string; colour: string }[];
  /** The index into `classes` of a deficit in metres. NaN stands for a node that is not checked. */
  classOf(metres: number): number;
}

export function deficitScale(unit: PressureUnit, theme: Theme = "light"): DeficitScale {
  const breaks = BREAKS[unit];
  const labelOf = (index: number): string => {
    if (index === 0) return "No deficit";
    if (index === 1) return `Up to ${breaks[1]} ${unit}`;
    return index < breaks.length ? `${breaks[index - 1]}–${breaks[index]} ${unit}` : `Over ${breaks.at(-1)} ${unit}`;
  };
  const classes = COLOURS[theme].map((colour, index) => ({ label: labelOf(index), colour }));
  classes.push({ label: "Not checked", colour: UNCHECKED[theme] });
  return {
    classes,
    classOf(metres) {
      if (Number.isNaN(metres)) return classes.length - 1;
      const deficit = metres / PRESSURE_UNITS[unit];
      let index = 0;
      while (index < breaks.length && deficit > breaks[index]) index++;
      return index;
    },
  };
}
