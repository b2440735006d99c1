import { InputError } from "../issues";
import { isSchematic } from "../network/map-scale";
import type { Network } from "../network/network";
import { type Backdrop, BACKDROP_LIMITS, type NamedBytes } from "./backdrop";
import { readDrawing } from "./drawing";
import { mediaTypeOf, readPicture } from "./picture";

type Range = [least: number, most: number];

/** Of x and of y, given in turn. */
function rangesOf(points: ArrayLike<number>): Range[] {
  return [0, 1].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (let i = axis; i < points.length; i += 2)
      [least, most] = [Math.min(least, points[i]), Math.max(most, points[i])];
    return [least, most];
  });
}

function pointsOf(backdrop: Backdrop): ArrayLike<number> {
  if (backdrop.kind === "drawing") return backdrop.points;
  const { corner, across, down, width, height } = backdrop;
  return [0, width].flatMap((x) => [0, height].flatMap((y) => corner.map((at, i) => at + x * across[i] + y * down[i])));
}

const rangesText = (ranges: Range[]): string =>
  ranges
    .map((range, axis) => `${"xy"[axis]} ${range.map((end) => Number(end.toPrecision(7))).join(" to ")}`)
    .join(", ");

function refuseLargeBackdrop(size: number, file: string): void {
  if (size <= BACKDROP_LIMITS.bytes) return;
  const message = `It has ${Math.ceil(size / 1e6)} MB; the limit for a backdrop is ${BACKDROP_LIMITS.bytes / 1e6} MB.`;
  throw InputError.of("too-large", message, { file });
}

/** Reads a picture or a GeoJSON file, by its content and not its name, and places it under a network. */
export function readBackdrop(file: NamedBytes, worldFile: NamedBytes | undefined, network: Network): Backdrop {
  refuseLargeBackdrop(file.bytes.length, file.name);
  if (isSchematic(network))
    throw InputError.of("backdrop-unplaced", "The model has no coordinates, so nothing can be placed under its map.");
  const backdrop = mediaTypeOf(file.bytes) ? readPicture(file, worldFile, network) : readDrawing(file);
  const [its, ours] = [rangesOf(pointsOf(backdrop)), rangesOf(network.nodes.flatMap(({ position }) => position))];
  // With a margin, because a street may run beside a network that is one straight main.
  const margin = Math.max(...ours.map(([least, most]) => most - least)) / 2;
  const near = its.every(([least, most], axis) => least <= ours[axis][1] + margin && most >= ours[axis][0] - margin);
  if (near && its.flat().every(Number.isFinite)) return backdrop;
  const message =
    `It lies at ${rangesText(its)}, and the model at ${rangesText(ours)}. ` + "Export it in the model's coordinates.";
  throw InputError.of("backdrop-elsewhere", message, { file: file.name });
}
