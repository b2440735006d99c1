import { LENGTH_UNITS } from "../units";
import { isSchematic, mapScaleOf } from "./map-scale";
import type { NetworkOutline } from "./network";

const LONGEST_PIXELS = 110;
const MILE = 5280 * LENGTH_UNITS.ft;

const scales = new WeakMap<NetworkOutline, number | undefined>();

/** A warning that a map's positions are not the model's own; undefined if they are. */
export function schematicNote(network: NetworkOutline): string | undefined {
  if (isSchematic(network)) return "Schematic, not to scale";
  return network.issues.some(({ code }) => code === "missing-coordinates") ? "Partly schematic" : undefined;
}

/** A horizontal bar of a round length, given the file's coordinates in a pixel. None if the pipes' lengths belie the map. */
export function scaleBar(
  network: NetworkOutline,
  perPixel: number,
  imperial: boolean,
): { pixels: number; label: string } | undefined {
  if (!scales.has(network)) {
    const scale = mapScaleOf(network);
    scales.set(network, scale?.known ? scale.metres[0] : undefined);
  }
  const longest = LONGEST_PIXELS * perPixel * (scales.get(network) ?? NaN);
  if (!(longest > 0 && longest < Infinity)) return undefined;
  const [small, large] = imperial ? [LENGTH_UNITS.ft, MILE] : [1, 1000];
  const unit = longest < large ? small : large;
  const power = 10 ** Math.floor(Math.log10(longest / unit));
  const length = power * ([5, 2].find((factor) => factor * power * unit <= longest) ?? 1);
  const name = (imperial ? ["ft", "mi"] : ["m", "km"])[Number(unit === large)];
  const label = `${length.toLocaleString("en-US", { maximumSignificantDigits: 1 })} ${name}`;
  return { pixels: (LONGEST_PIXELS * length * unit) / longest, label };
}
