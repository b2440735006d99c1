import type { EChartsOption } from "echarts";
import type { HistoryPoint } from "../../core/optimise/result";
import type { DesignFigures } from "../../shared/requests/runs";

/** Its deficit is in metres. A point of a live front has no ID, and cannot be picked. */
export type FrontPoint = Omit<DesignFigures, "id"> & { id?: string; name?: string; failingHydrants?: number };

interface Series {
  /** Only where a chart has several. */
  name?: string;
  colour: string;
}

export interface FrontSeries extends Series {
  symbol?: string;
  points: FrontPoint[];
  named?: FrontPoint[];
  selected?: FrontPoint;
}

export interface HistorySeries extends Series {
  history: HistoryPoint[];
}

const OPENING_SHARE = 0.02;

/** A history from the end of its opening. The first guesses can cost several times the rest, and would flatten it. */
export function pastOpening(history: HistoryPoint[]): HistoryPoint[] {
  const opening = OPENING_SHARE * (history.at(-1)?.evaluations ?? 0);
  return history.filter(({ evaluations }) => evaluations >= opening);
}

/** Names the runs in a chart's corner, where an exported picture shows it too. One run needs none. */
export function runsLegend(names: (string | undefined)[]): EChartsOption["legend"] {
  const look = { left: 4, bottom: 0, padding: 2, itemWidth: 12, itemHeight: 9, itemGap: 8, selectedMode: false };
  return { ...look, show: names.length > 1, formatter: (name) => name.replace("Run ", "") };
}
