import { OBJECTIVES, type Objective } from "../problem/objectives";
import { cheapestFeasible, kneeOf, usefulPart } from "../analysis/front-picks";
import { formatNumber } from "../format/wording";
import type { DesignRecord } from "../problem/problem";
import type { ProblemFile } from "../problem/schema";
import { PRESSURE_UNITS, type ProblemUnits } from "../units";
import { linearAxis, type Axis } from "./axis";
import { markup, type Markup } from "./markup";
import { RUN_COLOURS, RUN_SHAPES } from "./run-looks";
import { headingOf } from "./sheets";
import { designTitle, type ExportedRun, type SolvedSubject } from "./subject";
import { ACCENT, dot, INK, MUTED, picture, PICTURE_WIDTH, placed, rounded, RULE, type Picture } from "./svg";

type Figures = Omit<DesignRecord, "id" | "choices">;

const HEIGHT = 330;
const PLOT = { left: 70, right: PICTURE_WIDTH - 28, top: 16, bottom: HEIGHT - 44 };
const INFEASIBLE = "#d9822b";
/** Deficits that span more than this many times their lower quartile get a logarithmic axis. */
const WIDE_SPAN = 50;

/** Linear up to 1 and logarithmic above, so that zero has a place. */
function deficitAxis(values: number[]): Axis & { logarithmic?: true } {
  const positive = values.filter((value) => value > 0).sort((a, b) => a - b);
  const high = positive.at(-1) ?? 0;
  if (high <= 100 || high < WIDE_SPAN * positive[positive.length >> 2]) return linearAxis([0, ...values]);
  const every = Math.ceil(Math.log10(high) / 7);
  const steps = Math.ceil(Math.log10(high) / every);
  return {
    logarithmic: true,
    ticks: [0, ...Array.from({ length: steps + 1 }, (_, at) => 10 ** (at * every))],
    share: (value) => (value <= 1 ? value : 1 + Math.log10(value) / every) / (steps + 1),
  };
}

function tickText(value: number, inMillions = Math.abs(value) >= 1e6): string {
  if (Math.abs(value) >= 1e12) return value.toExponential(0);
  return inMillions && value ? `${formatNumber(value / 1e6, 4)}M` : formatNumber(value, 6);
}

/** Designs that are drawn alike. Their deficits are in the picture's unit. */
interface Series {
  label: string;
  symbol: Markup;
  designs: Figures[];
}

function scatter(
  all: Series[],
  objective: Objective,
  { currency, pressure, heading }: { currency?: string; pressure: string; heading?: string },
): Picture {
  const secondOf = (design: Figures): number => design[objective] ?? NaN;
  const series = all
    .map((one) => ({
      ...one,
      designs: one.designs.filter((design) => Number.isFinite(design.cost + secondOf(design))),
    }))
    .filter(({ designs }) => designs.length);
  const points = series.flatMap(({ designs }) => designs);
  const seconds = points.map(secondOf);
  const across = linearAxis(points.length ? points.map(({ cost }) => cost) : [0]);
  const up = objective === "deficit" ? deficitAxis(seconds) : linearAxis(points.length ? seconds : [0]);
  const x = (cost: number): number => rounded(PLOT.left + across.share(cost) * (PLOT.right - PLOT.left));
  const y = (value: number): number => rounded(PLOT.bottom - up.share(value) * (PLOT.bottom - PLOT.top));
  const { label } = OBJECTIVES[objective];
  const upTitle =
    objective === "deficit" ? `${label} (${pressure}${"logarithmic" in up ? ", log scale above 1" : ""})` : label;
  const drawing = [
    up.ticks.map(
      (tick) =>
        markup`<path d="M${PLOT.left} ${y(tick)}H${PLOT.right}" stroke="${RULE}"/><text x="${PLOT.left - 8}" y="${rounded(y(tick) + 4)}" text-anchor="end" fill="${MUTED}">${tickText(tick)}</text>`,
    ),
    across.ticks.map(
      (tick) =>
        markup`<path d="M${x(tick)} ${PLOT.bottom}v5" stroke="${MUTED}"/><text x="${x(tick)}" y="${PLOT.bottom + 19}" text-anchor="middle" fill="${MUTED}">${tickText(
          tick,
          across.ticks.some((cost) => cost >= 1e6),
        )}</text>`,
    ),
    markup`<path d="M${PLOT.left} ${PLOT.bottom}H${PLOT.right}" stroke="${MUTED}"/>`,
    markup`<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 8}" text-anchor="middle">${headingOf({ heading: "Cost", unit: currency })}</text>`,
    markup`<text transform="translate(16 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">${upTitle}</text>`,
    series.map(({ symbol, designs }) => designs.map((design) => placed(x(design.cost), y(secondOf(design)), symbol))),
  ];
  return picture({ title: `Cost against ${label.toLowerCase()}`, heading, height: HEIGHT }, drawing, [
    series.filter((one) => one.label),
  ]);
}

const ring = (colour: string): Markup => markup`<circle r="8" fill="none" stroke="${colour}" stroke-width="2"/>`;

export function frontPicture(subject: SolvedSubject, { result }: ExportedRun, heading?: string): Picture {
  const { file, units } = subject.problem;
  const { objective } = result;
  const front = usefulPart(result.front, objective);
  const radius = front.length > 200 ? 2 : 3;
  const series: Series[] = [
    { label: "Misses a limit", symbol: dot(INFEASIBLE, radius), designs: front.filter(({ feasible }) => !feasible) },
    { label: "Meets every limit", symbol: dot(ACCENT, radius), designs: front.filter(({ feasible }) => feasible) },
    {
      label: "Knee",
      symbol: markup`<path d="M0-6l6 6-6 6-6-6z" fill="#fff" stroke="${INK}" stroke-width="1.5"/>`,
      designs: front.length > 2 ? [kneeOf(result.front, objective)!] : [],
    },
    {
      label: "Cheapest feasible",
      symbol: markup`<rect x="-4.5" y="-4.5" width="9" height="9" fill="${ACCENT}" stroke="#fff"/>`,
      designs: [cheapestFeasible(front) ?? []].flat(),
    },
    { label: designTitle(subject), symbol: ring(INK), designs: [subject.results.design] },
  ];
  return scatter(series, objective, { currency: file.currency, pressure: units.pressure, heading });
}

/** The fronts of several runs, one over the other, each in its colour and symbol. */
export function frontsPicture(
  runs: { letter: string; file: ProblemFile; run: ExportedRun; record: Figures }[],
  objective: Objective,
  currency: string | undefined,
  { pressure }: ProblemUnits,
): Picture {
  const series = runs.flatMap(({ letter, file, run: { result }, record }, place): Series[] => {
    const scale = PRESSURE_UNITS[file.units.pressure] / PRESSURE_UNITS[pressure];
    const converted = (designs: Figures[]): Figures[] =>
      designs.map((one) => ({ ...one, deficit: one.deficit * scale }));
    const symbol = markup`<path d="${RUN_SHAPES[place]}" transform="scale(0.6) translate(-5 -5)" fill="${RUN_COLOURS[place]}"/>`;
    return [
      { label: `Run ${letter}`, symbol, designs: converted(usefulPart(result.front, result.objective)) },
      { label: "", symbol: ring(RUN_COLOURS[place]), designs: converted([record]) },
    ];
  });
  return scatter(series, objective, { currency, pressure });
}
