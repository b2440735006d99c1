import type { EChartsOption, SeriesOption } from "echarts";
import type { EvolveDetail, OperatorResult, ScoredOperator } from "../../../core/evolution/results";
import { formatNumber } from "../../quantities";
import type { Palette } from "../../theme/palette";

const SMALLEST_POINT = 7;
const LARGEST_POINT = 24;

const signed = (sizes: number): string => (sizes > 0 ? `+${sizes}` : formatNumber(sizes));

/** The share of mutations that moved a pipe by each number of sizes. */
export function stepsChart(steps: { sizes: number; share: number }[], { colours }: Palette): EChartsOption {
  const reach = Math.max(2, ...steps.map(({ sizes }) => Math.abs(sizes)));
  const range = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  const percent = (sizes: number): number => 100 * (steps.find((step) => step.sizes === sizes)?.share ?? 0);
  return {
    grid: { left: 44, right: 12, top: 12, bottom: 44 },
    tooltip: { trigger: "axis", valueFormatter: (value) => `${formatNumber(value as number, 1)}%` },
    xAxis: { type: "category", name: "Catalogue sizes moved", data: range.map(signed) },
    yAxis: { type: "value", splitNumber: 3, axisLabel: { formatter: "{value}%" } },
    series: [
      {
        type: "bar",
        barMaxWidth: 28,
        data: range.map((sizes) => ({
          value: percent(sizes),
          itemStyle: { color: sizes ? colours.accent : colours.borderStrong },
        })),
      },
    ],
  };
}

/** The paper's Figure 3: close against mid, with far as the size of the point. */
export function fitnessChart(detail: EvolveDetail, chosen: string | undefined, palette: Palette): EChartsOption {
  const all = [...detail.operators, ...detail.references];
  const fars = all.map(({ fitness }) => fitness.far);
  const [least, most] = [Math.min(...fars), Math.max(...fars)];
  const points = (name: string, operators: ScoredOperator[], color: string, labelled = false): SeriesOption => ({
    type: "scatter",
    name,
    symbol: labelled ? "diamond" : "circle",
    itemStyle: { color, opacity: 0.8 },
    label: {
      show: labelled,
      position: "right",
      formatter: "{b}",
      color: palette.colours.text,
      fontSize: 11,
      textBorderColor: palette.colours.surface,
      textBorderWidth: 3,
    },
    labelLayout: { hideOverlap: true },
    data: operators.map(({ name, fitness }) => ({
      name,
      value: [fitness.close, fitness.mid],
      symbolSize: SMALLEST_POINT + ((LARGEST_POINT - SMALLEST_POINT) * (fitness.far - least)) / (most - least || 1),
      ...(name === chosen && {
        itemStyle: { borderColor: palette.colours.text, borderWidth: 2, opacity: 1 },
        label: { show: true, fontWeight: "bold" as const },
      }),
    })),
  });
  const bred = (best: boolean): ScoredOperator[] => detail.operators.filter((one) => one.nonDominated === best);
  return {
    grid: { left: 64, right: 28, top: 34, bottom: 44 },
    legend: { top: 4 },
    tooltip: {
      formatter: (point) => {
        const { name, fitness } = all.find((operator) => operator.name === (point as { name: string }).name)!;
        return [name, ...Object.entries(fitness).map(([set, score]) => `${set} ${formatNumber(score, 4)}`)].join("\n");
      },
    },
    xAxis: { type: "value", scale: true, boundaryGap: ["4%", "4%"], name: "Close (lower is better)" },
    yAxis: { type: "value", scale: true, name: "Mid (lower is better)", nameGap: 46, splitNumber: 4 },
    series: [
      points("Other evolved", bred(false), palette.colours.borderStrong),
      points("Best trade-offs", bred(true), palette.series[0]),
      points("Built-in", detail.references, palette.series[1], true),
    ],
  };
}

export function operatorColour(index: number, { series }: Palette): string {
  return series[index % series.length];
}

/** The paper's Figure 5 for one problem: each operator's mean hypervolume, in a band of one standard deviation. */
export function hypervolumeChart(results: OperatorResult[], operators: string[], palette: Palette): EChartsOption {
  const series = results.flatMap(({ operator, curve }): SeriesOption[] => {
    const index = operators.indexOf(operator);
    const color = operatorColour(index, palette);
    const line = (height: (point: number) => number): number[][] =>
      curve.generations.map((generation, point) => [generation, height(point)]);
    const band = {
      type: "line",
      name: operator,
      color,
      stack: operator,
      stackStrategy: "all",
      symbol: "none",
      silent: true,
      lineStyle: { opacity: 0 },
      tooltip: { show: false },
    } as const;
    return [
      {
        type: "line",
        name: operator,
        color,
        symbol: "none",
        lineStyle: { width: 2, type: index < palette.series.length ? "solid" : "dashed" },
        data: line((point) => curve.mean[point]),
      },
      { ...band, data: line((point) => curve.mean[point] - curve.sd[point]) },
      { ...band, data: line((point) => 2 * curve.sd[point]), areaStyle: { opacity: 0.12 } },
    ];
  });
  // The first generations climb so steeply that, shown whole, they would squeeze the differences flat.
  const settled = results.map(({ curve }) => {
    const point = Math.floor(curve.mean.length / 20);
    return curve.mean[point] - curve.sd[point];
  });
  const tops = results.flatMap(({ curve }) => curve.mean.map((mean, point) => mean + curve.sd[point]));
  return {
    grid: { left: 60, right: 24, top: 34, bottom: 44 },
    legend: { top: 4, type: "scroll", icon: "roundRect", pageTextStyle: { color: palette.colours.text } },
    tooltip: { trigger: "axis", order: "valueDesc", valueFormatter: (value) => formatNumber(value as number, 4) },
    xAxis: { type: "value", name: "Generation", max: "dataMax", axisPointer: { label: { precision: 0 } } },
    yAxis: {
      type: "value",
      name: "Hypervolume (higher is better)",
      nameGap: 42,
      axisLabel: { showMinLabel: false, showMaxLabel: false },
      min: Math.max(0, Math.floor(20 * Math.min(...settled)) / 20),
      max: Math.ceil(20 * Math.max(0.01, ...tops)) / 20,
    },
    series,
  };
}
