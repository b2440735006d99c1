import { OBJECTIVES } from "../problem/objectives";
import { cheapestFeasible, kneeOf, usefulPart } from "../analysis/front-picks";
import { formatNumber } from "../format/wording";
import type { DesignRecord } from "../problem/problem";
import { linearAxis, type Axis } from "./axis";
import { markup, type Markup } from "./markup";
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

export function frontPicture(subject: SolvedSubject, { result }: ExportedRun, heading?: string): Picture {
  const { file, units } = subject.problem;
  const { objective } = result;
  const secondOf = (design: Figures): number => design[objective] ?? NaN;
  const drawable = (design: Figures): boolean => Number.isFinite(design.cost + secondOf(design));
  const front = usefulPart(result.front, objective).filter(drawable);
  const own = subject.results.design;
  const all = [...front, own].filter(drawable);
  const seconds = all.map((design) => secondOf(design));
  const across = linearAxis(all.length ? all.map(({ cost }) => cost) : [0]);
  const up = objective === "deficit" ? deficitAxis(seconds) : linearAxis(all.length ? seconds : [0]);
  const x = (cost: number): number => rounded(PLOT.left + across.share(cost) * (PLOT.right - PLOT.left));
  const y = (value: number): number => rounded(PLOT.bottom - up.share(value) * (PLOT.bottom - PLOT.top));
  const mark = (design: Figures, symbol: Markup): Markup => placed(x(design.cost), y(secondOf(design)), symbol);

  const radius = front.length > 200 ? 2 : 3;
  const kinds = [
    { label: "Misses a limit", colour: INFEASIBLE, designs: front.filter(({ feasible }) => !feasible) },
    { label: "Meets every limit", colour: ACCENT, designs: front.filter(({ feasible }) => feasible) },
  ].filter(({ designs }) => designs.length);
  const picks = [
    {
      label: "Knee",
      design: front.length > 2 && kneeOf(result.front, objective),
      symbol: markup`<path d="M0-6l6 6-6 6-6-6z" fill="#fff" stroke="${INK}" stroke-width="1.5"/>`,
    },
    {
      label: "Cheapest feasible",
      design: cheapestFeasible(front),
      symbol: markup`<rect x="-4.5" y="-4.5" width="9" height="9" fill="${ACCENT}" stroke="#fff"/>`,
    },
    {
      label: designTitle(subject),
      design: drawable(own) && own,
      symbol: markup`<circle r="8" fill="none" stroke="${INK}" stroke-width="2"/>`,
    },
  ].flatMap(({ design, ...entry }) => (design ? [{ design, ...entry }] : []));

  const upTitle =
    objective === "deficit"
      ? `Head deficit (${units.pressure}${"logarithmic" in up ? ", log scale above 1" : ""})`
      : OBJECTIVES[objective].label;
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
    markup`<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 8}" text-anchor="middle">${headingOf({ heading: "Cost", unit: file.currency })}</text>`,
    markup`<text transform="translate(16 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">${upTitle}</text>`,
    kinds.map(
      ({ colour, designs }) =>
        markup`<g fill="${colour}">${designs.map((design) => markup`<circle cx="${x(design.cost)}" cy="${y(secondOf(design))}" r="${radius}"/>`)}</g>`,
    ),
    picks.map(({ design, symbol }) => mark(design, symbol)),
  ];
  const legend = [...kinds.map(({ label, colour }) => ({ label, symbol: dot(colour, 3) })), ...picks];
  return picture(
    {
      title: `Cost against ${OBJECTIVES[objective].label.toLowerCase()} for ${front.length} designs`,
      heading,
      height: HEIGHT,
    },
    drawing,
    [legend],
  );
}
