import { formatNumber } from "../format/wording";
import { reserveLevel } from "../limits/tanks";
import type { Problem } from "../problem/problem";
import { heightUnit, LENGTH_UNITS } from "../units";
import { linearAxis } from "./axis";
import { markup, type Markup } from "./markup";
import { ACCENT, FAILING, MUTED, picture, PICTURE_WIDTH, placed, rounded, RULE, type Picture } from "./svg";
import type { TankLevels } from "./tank-levels";

const PANEL = { width: PICTURE_WIDTH / 2, height: 116 };
const PLOT = { left: 40, right: PANEL.width - 22, top: 24, bottom: PANEL.height - 18 };
const HOUR = 3600;
const HOUR_STEPS = [1, 3, 6, 12, 24, 48, 168];
const MOST_HOUR_STEPS = 7;
/** They differ in their dashes too, for a printer without colour. */
const STROKES = {
  Before: markup`stroke="${MUTED}" stroke-width="0.8" stroke-dasharray="3 2"`,
  After: markup`stroke="${ACCENT}" stroke-width="1.4"`,
  Reserve: markup`stroke="${FAILING}" stroke-dasharray="1 2"`,
};

const line = (kind: keyof typeof STROKES, path: string): Markup =>
  markup`<path d="${path}" fill="none" stroke-linejoin="round" ${STROKES[kind]}/>`;

function panel({ network, loadings, units }: Problem, { loading, node, before, after }: TankLevels): Markup {
  const { id, tank } = network.nodes[node];
  const { duration, tankReserve } = loadings[loading];
  const metres = LENGTH_UNITS[heightUnit(units)];
  const up = linearAxis([tank!.minLevel / metres, tank!.maxLevel / metres], 4);
  const hours = duration / HOUR || 1;
  const every = HOUR_STEPS.find((step) => hours / step <= MOST_HOUR_STEPS) ?? hours;
  const x = (hour: number): number => rounded(PLOT.left + (hour / hours) * (PLOT.right - PLOT.left));
  const y = (level: number): number => rounded(PLOT.bottom - up.share(level) * (PLOT.bottom - PLOT.top));
  const across = (level: number): string => `M${PLOT.left} ${y(level)}H${PLOT.right}`;
  const course = (points: TankLevels["after"]): string =>
    `M${points.map(([seconds, level]) => [x(seconds / HOUR), y(level / metres)]).join(" ")}`;
  return markup`<text x="${PLOT.left}" y="16" font-weight="bold">Tank ${id}</text><g font-size="9" fill="${MUTED}">${up.ticks.map(
    (tick) =>
      markup`<path d="${across(tick)}" stroke="${RULE}"/><text x="${PLOT.left - 6}" y="${rounded(y(tick) + 3)}" text-anchor="end">${formatNumber(tick, 2)}</text>`,
  )}${Array.from(
    { length: Math.floor(hours / every) + 1 },
    (_, at) =>
      markup`<text x="${x(at * every)}" y="${PLOT.bottom + 12}" text-anchor="middle">${formatNumber(at * every)} h</text>`,
  )}</g>${[
    tankReserve ? line("Reserve", across(reserveLevel(tank!, tankReserve) / metres)) : undefined,
    line("Before", course(before)),
    line("After", course(after)),
  ]}`;
}

/** A small graph of each tank's level, two to a row. All are of one loading. */
export function tanksPicture(problem: Problem, tanks: TankLevels[]): Picture {
  const drawing = tanks.map((tank, at) =>
    placed((at % 2) * PANEL.width, (at >> 1) * PANEL.height, panel(problem, tank)),
  );
  const legend = (["Before", "After", "Reserve"] as const)
    .filter((kind) => kind !== "Reserve" || problem.loadings[tanks[0].loading].tankReserve)
    .map((kind) => ({ label: kind, symbol: line(kind, "M-9 0H9") }));
  return picture({ title: "Tank levels", height: Math.ceil(tanks.length / 2) * PANEL.height }, drawing, [legend]);
}
