import { PLANT_WITH_WORK } from "../../core/report/work-marks";

export type Theme = "light" | "dark";
export type Colour = Record<Theme, string>;

/** The map's own inks. A canvas cannot read CSS variables, and an exported picture needs them too. */
export const INK = {
  paper: { light: "#fbfcfd", dark: "#14181d" },
  pipe: { light: "#94a0ad", dark: "#667280" },
  node: { light: "#7b8794", dark: "#7d8894" },
  symbol: { light: "#323f4b", dark: "#d5dce3" },
  text: { light: "#3e4c59", dark: "#b8c2cc" },
  selection: { light: "#062a5e", dark: "#ffffff" },
  selectionHalo: { light: "#5fdcff", dark: "#0d7f9e" },
  plant: PLANT_WITH_WORK,
  highlight: { light: "#d6129b", dark: "#ff7ad9" },
} satisfies Record<string, Colour>;

/** Pairs the two themes' colours, class by class. */
export function paired(light: string[], dark: string[]): Colour[] {
  return light.map((colour, index) => ({ light: colour, dark: dark[index] }));
}

/** Ordered by lightness, so that it reads without hue. The highest class stands out most from the paper. */
export const SEQUENCE = paired(
  ["#b5cf5a", "#56b87a", "#1f9a9c", "#2a6fa8", "#3d3f8f", "#3a0c52"],
  ["#5d4f9c", "#3f73b3", "#25a0a8", "#4cc38a", "#a8dc5c", "#fdf08a"],
);

/** Greens and violets, which keep clear of the deficit's warm colours and of the selection's blue. */
export const CATEGORIES = paired(
  ["#00876c", "#7a4bc4", "#5f7a00", "#8a5a44", "#b5519c"],
  ["#3ecfa8", "#b594f5", "#b1cf4a", "#d2a48e", "#e9a3d6"],
);
