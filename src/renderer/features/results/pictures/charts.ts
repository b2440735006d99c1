import type { EChartsOption, LineSeriesOption } from "echarts";
import type { GradeProfile } from "../../../../core/analysis/grade-profile";
import type { TimeSeries } from "../../../../core/analysis/time-series";
import type { NetworkOutline } from "../../../../core/network/network";
import type { Format } from "../../../format";
import { formatNumber } from "../../../quantities";
import type { Palette } from "../../../theme/palette";
import { clockText } from "../../../runs/run-text";

type Colours = Palette["colours"];

const HOUR = 3600;
const HOUR_STEPS = [1, 2, 3, 6, 12, 24, 48, 168];
const MOST_HOUR_TICKS = 9;
export const SERIES_QUANTITIES = {
  pressure: { name: "Pressure", quantity: "pressure" },
  level: { name: "Level", quantity: "head" },
  flow: { name: "Flow", quantity: "flow" },
} as const;

const LINE = { type: "line", showSymbol: false, emphasis: { disabled: true } } as const;
/** Before and after differ in their dashes too, so that they can be told apart without colour. */
const lineOf = (side: "before" | "after", colours: Colours): LineSeriesOption =>
  side === "before"
    ? { ...LINE, name: "Before", color: colours.textMuted, lineStyle: { type: [5, 3], width: 1.5 }, z: 4 }
    : { ...LINE, name: "After", color: colours.accent, lineStyle: { width: 2 }, z: 3 };

const FRAME = {
  grid: { left: 10, right: 20, top: 28, bottom: 10, outerBoundsMode: "same", outerBoundsContain: "axisLabel" },
  legend: { top: 2, right: 16, itemStyle: { opacity: 0 }, itemWidth: 20 },
  dataZoom: [{ type: "inside", filterMode: "none" }],
} satisfies EChartsOption;
const Y_AXIS = { type: "value", nameLocation: "end", nameGap: 12 } as const;

/** Round ends for an axis that must show all of these. */
function spanOf(values: number[]): { min: number; max: number; interval: number } {
  const finite = values.filter(Number.isFinite);
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const rough = (most - least || Math.abs(most) || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!;
  const at = (steps: number): number => Number((steps * step).toPrecision(12));
  return { min: at(Math.floor(least / step)), max: at(Math.floor(most / step) + 1), interval: step };
}

const atOrBefore = (points: TimeSeries["after"], seconds: number): number | undefined =>
  points.filter(([time]) => time <= seconds).at(-1)?.[1];

export function timeChart(series: TimeSeries, subject: string, format: Format, colours: Colours): EChartsOption {
  const { name, quantity } = SERIES_QUANTITIES[series.quantity];
  const isDry = (value = 0): boolean => series.quantity === "pressure" && value < 0;
  const shown = (value: number): number =>
    format.value(quantity, series.quantity === "flow" ? value : Math.max(0, value));
  const hours = series.after.at(-1)![0] / HOUR;
  const values = [...series.before, ...series.after].map(([, value]) => shown(value));
  const curve = (side: "before" | "after"): LineSeriesOption => ({
    ...lineOf(side, colours),
    // EPANET holds flows and pressures through a step, while a tank fills steadily.
    step: series.quantity !== "level" && "end",
    data: series[side].map(([time, value]) => [time / HOUR, shown(value)]),
  });
  const limits = series.lines.map(({ name: label, value, binds }, at) => {
    const color = binds ? colours.danger : colours.textMuted;
    const position = at === 1 ? ("insideStartTop" as const) : ("insideEndTop" as const);
    const text = { formatter: `${label} ${format.text(quantity, value)}`, color, position, fontSize: 11 };
    return {
      yAxis: shown(value),
      lineStyle: { color, type: "dotted" as const, width: 1.5 },
      label: { ...text, backgroundColor: colours.surface, padding: [1, 3] },
    };
  });
  return {
    ...FRAME,
    tooltip: {
      trigger: "axis",
      formatter(points) {
        const seconds = Math.round(HOUR * ([points].flat()[0].value as number[])[0]);
        const text = (value?: number): string => (isDry(value) ? "cannot be supplied" : format.text(quantity, value));
        const [before, after] = [series.before, series.after].map((side) => text(atOrBefore(side, seconds)));
        return `${clockText(seconds)}\nBefore: ${before}\nAfter: ${after}`;
      },
    },
    xAxis: {
      ...{ type: "value", max: hours, interval: HOUR_STEPS.find((step) => hours / step < MOST_HOUR_TICKS) },
      splitLine: { show: false },
      axisLine: { onZero: false },
      axisLabel: { formatter: (hour: number) => clockText(Math.round(hour * HOUR)) },
    },
    yAxis: {
      ...{ ...Y_AXIS, name: `${name} (${format.unit(quantity)}), ${subject}`, nameTextStyle: { align: "left" } },
      ...spanOf([...values, ...limits.map(({ yAxis }) => yAxis), series.quantity === "flow" ? 0 : NaN]),
    },
    series: [curve("before"), { ...curve("after"), markLine: { silent: true, z: 5, symbol: "none", data: limits } }],
  };
}

export function profileChart(
  { stations }: GradeProfile,
  network: NetworkOutline,
  format: Format,
  colours: Colours,
): EChartsOption {
  const ends = [stations[0], stations.at(-1)!].map(({ node }) => network.nodes[node].id);
  const height = (metres: number): number => format.value("head", metres);
  const along = (key: "ground" | "required" | "before" | "after"): (number | null)[][] =>
    stations.map((station) => [
      format.value("length", station.distance),
      Number.isNaN(station[key]) ? null : height(station[key]),
    ]);
  // A head far under the ground means only that the water does not get there, so it may leave the chart.
  const lowestGround = Math.min(...stations.map(({ ground, after }) => (Number.isNaN(ground) ? after : ground)));
  const heads = stations.flatMap(({ required, before, after, ground }) => [required, before, after, ground]);
  const span = spanOf(heads.filter((head) => head >= lowestGround).map(height));
  return {
    ...FRAME,
    tooltip: {
      trigger: "axis",
      formatter(points) {
        const { node, ground, required, before, after } = stations[[points].flat()[0].dataIndex];
        const text = (head: number): string => {
          if (head < ground) return "cannot be supplied";
          return format.text("head", head) + (head >= ground ? `, ${format.text("pressure", head - ground)}` : "");
        };
        const lines = [`Before: ${text(before)}`, `After: ${text(after)}`, `Required: ${text(required)}`];
        return [network.nodes[node].id, ...lines, `Ground: ${format.text("head", ground)}`].join("\n");
      },
    },
    xAxis: {
      ...{ type: "value", max: format.value("length", stations.at(-1)!.distance) || 1, splitLine: { show: false } },
      axisLine: { onZero: false },
      axisLabel: {
        formatter: (distance: number) => `${formatNumber(distance)} ${format.unit("length")}`,
        alignMaxLabel: "right",
      },
    },
    yAxis: {
      ...Y_AXIS,
      ...span,
      name: `Head (${format.unit("head")}), ${ends.join(" to ")}`,
      nameTextStyle: { align: "left" },
    },
    series: [
      { ...lineOf("before", colours), data: along("before") },
      { ...lineOf("after", colours), data: along("after") },
      {
        ...{ ...LINE, name: "Required", color: colours.danger, data: along("required") },
        ...{ lineStyle: { type: "dotted", width: 1.5 }, showSymbol: true, symbol: "circle", symbolSize: 4 },
      },
      {
        ...{ ...LINE, name: "Ground", color: colours.warning, data: along("ground") },
        ...{ lineStyle: { width: 1 }, areaStyle: { origin: "start", opacity: 0.15 } },
      },
    ],
  };
}
