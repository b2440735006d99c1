import { buffer, getCenter, getHeight, getWidth, type Extent } from "ol/extent.js";
import type { Point } from "../../core/network/network";
import { WORLD_SIZE, type Geometry } from "./geometry";

/** The part of the map that is shown. Sizes are in CSS pixels. */
export interface Frame {
  centre: Point;
  /** Map units in one pixel. */
  resolution: number;
  width: number;
  height: number;
}

/** The controls that float over the map. A fitted network keeps clear of them. */
export interface Overlays {
  tools: boolean;
  legend: boolean;
  /** Pixels: how far the tools and their caption reach down, where that is further than one row. */
  caption?: number;
}

/** The bottom left corner that a legend may fill, with a gap around it. */
const LEGEND = { width: 196, height: 290 };
/** A map that is lower than this has a shorter legend. The styles of NetworkMap and MapLegend agree. */
const LOW_MAP = { height: 600, legend: 220 };
const EDGE = 28;
const STEPS_PAST_LEGEND = [0, 0.25, 0.5, 0.75, 1];

export function pixelIn({ centre, resolution, width, height }: Frame, [x, y]: Point): Point {
  return [width / 2 + (x - centre[0]) / resolution, height / 2 - (y - centre[1]) / resolution];
}

export function pointIn({ centre, resolution, width, height }: Frame, [x, y]: Point): Point {
  return [centre[0] + (x - width / 2) * resolution, centre[1] - (y - height / 2) * resolution];
}

/** Shows an extent as large as it can be, though at no finer a resolution than `finest`. */
export function frameAround(extent: Extent, [width, height]: Point, { legend, ...top }: Overlays, finest = 0): Frame {
  return fitted(extent, [width, height], { left: legend ? LEGEND.width : EDGE, bottom: EDGE, ...top }, finest);
}

/** Shows the whole network as large as it can be with no junction under the legend. */
export function frameWhole({ extent, nodes }: Geometry, size: Point, { legend, ...above }: Overlays): Frame {
  const tall = size[1] < LOW_MAP.height ? LOW_MAP.legend + 16 : LEGEND.height;
  const frames = STEPS_PAST_LEGEND.flatMap((step) => [
    fitted(extent, size, { left: EDGE + step * (LEGEND.width - EDGE), bottom: EDGE, ...above }),
    fitted(extent, size, { left: EDGE, bottom: EDGE + step * (tall - EDGE), ...above }),
  ]).sort((a, b) => a.resolution - b.resolution);
  const isClear = (frame: Frame): boolean => {
    const [right, top] = pointIn(frame, [LEGEND.width - 1, frame.height - tall + 1]);
    return !legend || nodes.every(([x, y]) => x > right || y > top);
  };
  return frames.find(isClear) ?? frames[0];
}

function fitted(
  extent: Extent,
  [width, height]: Point,
  clear: { left: number; bottom: number; tools: boolean; caption?: number },
  finest = 0,
): Frame {
  const { left, bottom } = clear;
  const [top, right] = [Math.max(clear.tools ? 68 : 40, (clear.caption ?? 0) + 20), 52];
  const padded = buffer(extent, WORLD_SIZE / 1e5);
  const resolution = Math.max(
    finest,
    getWidth(padded) / Math.max(width - left - right, width / 3),
    getHeight(padded) / Math.max(height - top - bottom, height / 3),
  );
  const [x, y] = getCenter(extent);
  return {
    centre: [x + ((right - left) / 2) * resolution, y + ((top - bottom) / 2) * resolution],
    resolution,
    width,
    height,
  };
}
