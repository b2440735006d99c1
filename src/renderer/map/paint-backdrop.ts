import type { Backdrop, Drawing, Picture } from "../../core/backdrop/backdrop";
import { InputError } from "../../core/issues";
import type { NetworkOutline, Point } from "../../core/network/network";
import { pixelIn, type Frame } from "./framing";
import { geometryOf } from "./geometry";
import type { Colour, Theme } from "./palette";
import type { Painter } from "./picture-layer";

/** An earth colour, which no pipe has. */
const LINE_COLOUR: Colour = { light: "#b59a6a", dark: "#7d6c4c" };
const POINTS_AT_A_TIME = 2000;

export type DecodedBackdrop = Drawing | (Omit<Picture, "bytes"> & { bitmap: ImageBitmap });

/** Pictures are decoded only in a sandbox: here, or where a report is printed. */
export async function decodeBackdrop(backdrop: Backdrop): Promise<DecodedBackdrop> {
  if (backdrop.kind === "drawing") return backdrop;
  const { bytes, ...rest } = backdrop;
  const bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])).catch(() => {
    throw InputError.of("bad-backdrop", "This picture is damaged.", { file: backdrop.name });
  });
  return { ...rest, bitmap };
}

function* strokeLines(
  context: CanvasRenderingContext2D,
  { points, lengths }: Drawing,
  pixelOf: (point: Point) => Point,
): Iterable<void> {
  let at = 0;
  context.beginPath();
  for (const length of lengths) {
    for (let i = 0; i < length && 2 * at < points.length; i++) {
      const [x, y] = pixelOf([points[2 * at], points[2 * at + 1]]);
      if (i) context.lineTo(x, y);
      else context.moveTo(x, y);
      if (length === 1) context.rect(x - 1, y - 1, 2, 2);
      if (++at % POINTS_AT_A_TIME) continue;
      context.stroke();
      yield;
      context.beginPath();
      context.moveTo(x, y);
    }
  }
  context.stroke();
}

/** `strength` runs from 0, unseen, to 1. */
export function backdropPainter(
  backdrop: DecodedBackdrop,
  network: NetworkOutline,
  theme: Theme,
  strength: number,
): Painter {
  const { toMap } = geometryOf(network);
  return function* (context: CanvasRenderingContext2D, frame: Frame) {
    const pixelOf = (point: Point): Point => pixelIn(frame, toMap(point));
    context.save();
    context.globalAlpha = strength;
    if (backdrop.kind === "drawing") {
      Object.assign(context, { strokeStyle: LINE_COLOUR[theme], lineWidth: 1 });
      yield* strokeLines(context, backdrop, pixelOf);
    } else {
      const { corner, across, down, width, height, bitmap } = backdrop;
      const [x, y] = pixelOf(corner);
      const side = ([dx, dy]: Point, pixels: number): Point => {
        const end = pixelOf([corner[0] + pixels * dx, corner[1] + pixels * dy]);
        return [(end[0] - x) / pixels, (end[1] - y) / pixels];
      };
      context.transform(...side(across, width), ...side(down, height), x, y);
      context.imageSmoothingQuality = "medium";
      // Most base maps are pale, and at the same strength would outshine the dark theme's pipes.
      if (theme === "dark") context.globalAlpha *= 0.5;
      context.drawImage(bitmap, 0, 0, width, height);
    }
    context.restore();
  };
}
