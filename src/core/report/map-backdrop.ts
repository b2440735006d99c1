import type { Backdrop, Drawing, Picture } from "../backdrop/backdrop";
import { measurePicture, mediaTypeOf } from "../backdrop/picture";
import type { Issue } from "../issues";
import type { Point } from "../network/network";
import type { MapFrame } from "./map-frame";
import { markup, type Markup } from "./markup";

/** Faint enough for grey pipes and their labels to be read on an aerial picture. */
const PICTURE_OPACITY = 0.4;
/** An earth colour, which no pipe has. */
const LINE_COLOUR = "#d6c6a5";

/** A picture's bytes, for a document to hold once however many maps show them. */
export function backdropDefinition(backdrop: Backdrop | undefined): Markup | undefined {
  if (backdrop?.kind !== "picture") return undefined;
  // The study may be someone else's.
  measurePicture(backdrop);
  const { width, height, bytes } = backdrop;
  const address = `data:${mediaTypeOf(bytes)};base64,${Buffer.from(bytes).toString("base64")}`;
  return markup`<defs><image id="backdrop" width="${width}" height="${height}" preserveAspectRatio="none" href="${address}"/></defs>`;
}

/** What a Word file cannot show of a backdrop: its maps are drawn by resvg, which reads no BMP. */
export function backdropIssues(backdrop: Backdrop | undefined): Issue[] {
  if (backdrop?.kind !== "picture" || mediaTypeOf(backdrop.bytes) !== "image/bmp") return [];
  const message = `The maps in Word have no backdrop, because ${backdrop.name} is a BMP. Save it as PNG and load that.`;
  return [{ severity: "warning", code: "backdrop-left-out", message }];
}

function placedPicture({ corner, across, down }: Picture, frame: MapFrame): Markup {
  const steps = [across, down].flatMap(([x, y]) => [x * frame.scale, -y * frame.scale]);
  const matrix = [...steps.map((step) => Number(step.toPrecision(8))), ...frame.project(corner)];
  return markup`<use href="#backdrop" transform="matrix(${matrix.join(" ")})"/><rect width="100%" height="100%" fill="#fff" fill-opacity="${1 - PICTURE_OPACITY}"/>`;
}

/** Only the steps that the frame shows and that are a pixel long, since a report has up to a hundred maps. */
function outlines({ points, lengths }: Drawing, frame: MapFrame): Markup {
  const pixelAt = (at: number): Point => frame.project([points[2 * at], points[2 * at + 1]]);
  const steps: string[] = [];
  let first = 0;
  for (const length of lengths) {
    const end = Math.min(first + length, points.length >> 1);
    let from = pixelAt(first);
    let isDrawing = false;
    if (length === 1 && frame.shows(from)) steps.push(`M${from}h1`);
    for (let at = first + 1; at < end; at++) {
      const to = pixelAt(at);
      if (at < end - 1 && Math.hypot(to[0] - from[0], to[1] - from[1]) < 1) continue;
      const isShown = frame.touches([from, to]);
      if (isShown) steps.push(isDrawing ? ` ${to}` : `M${from} ${to}`);
      [from, isDrawing] = [to, isShown];
    }
    first = end;
  }
  return markup`<path d="${steps.join("")}" fill="none" stroke="${LINE_COLOUR}" stroke-linecap="round"/>`;
}

/** What lies under a map. A picture needs its `backdropDefinition` somewhere in the document. */
export function backdropLayer(backdrop: Backdrop, frame: MapFrame): Markup {
  return backdrop.kind === "picture" ? placedPicture(backdrop, frame) : outlines(backdrop, frame);
}
