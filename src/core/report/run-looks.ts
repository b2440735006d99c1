/** Each compared run's colour on paper and in the light theme. After Okabe and Ito, for colour-blind readers. */
export const RUN_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];

/** And its symbol, as an SVG path in a square of 10: a circle, a triangle, a square and a diamond. */
export const RUN_SHAPES = [
  "M0 5a5 5 0 1 1 10 0a5 5 0 1 1-10 0",
  "M5 0l5 10H0z",
  "M.5.5h9v9h-9z",
  "M5 0l5 5l-5 5l-5-5z",
];
