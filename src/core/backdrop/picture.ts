import { imageSize } from "image-size";
import { InputError } from "../issues";
import { InpText } from "../network/inp/inp-text";
import type { Network } from "../network/network";
import { decodeText, editableText } from "../text/decode";
import { BACKDROP_LIMITS, type NamedBytes, type Picture } from "./backdrop";

type Size = Pick<Picture, "width" | "height">;
type Placement = Pick<Picture, "corner" | "across" | "down">;

/** PNG, JPEG and BMP hold only pixels. SVG and metafiles hold instructions, so nothing here reads them. */
const SIGNATURES = { "image/png": "\x89PNG\r\n\x1a\n", "image/jpeg": "\xff\xd8\xff", "image/bmp": "BM" };

/** Undefined for anything but those. */
export function mediaTypeOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  return Object.entries(SIGNATURES).find(([, signature]) => start.startsWith(signature))?.[0];
}

/** From the header alone, because a small file can decode to more pixels than there is memory. */
export function measurePicture({ name: file, bytes }: NamedBytes): Size {
  let [width, height] = [0, 0];
  try {
    if (mediaTypeOf(bytes)) ({ width, height } = imageSize(bytes));
  } catch {
    // Refused below.
  }
  if (!(width > 0 && height > 0)) throw InputError.of("bad-backdrop", "This picture is damaged.", { file });
  if (width * height <= BACKDROP_LIMITS.pixels) return { width, height };
  const message = `It has ${width} × ${height} pixels; the limit is ${BACKDROP_LIMITS.pixels / 1e6} million. Crop or shrink it.`;
  throw InputError.of("too-large", message, { file });
}

/** The names that a picture's world file may have: `town.pgw`, `town.pngw` or `town.wld`. */
export function worldFileNames(picture: string): string[] {
  const [, stem, extension] = /^(.*?)(?:\.([^.]+))?$/s.exec(picture)!;
  const endings = extension ? [`${extension[0]}${extension.at(-1)}w`, `${extension}w`, "wld"] : ["wld"];
  return endings.map((ending) => `${stem}.${ending}`.toLowerCase());
}

const numberOf = (word: string): number => (/^[-+.\d]/.test(word) ? Number(word.replace(",", ".")) : NaN);

/** Esri's six numbers: the steps across and down, then the middle of the top left pixel. */
function byWorldFile({ name: file, bytes }: NamedBytes): Placement {
  const numbers = (decodeText(bytes, undefined, file).text.match(/[^\s\p{Cc}]+/gu) ?? []).map(numberOf);
  const [a, d, b, e, x, y] = numbers;
  if (numbers.length !== 6 || !numbers.every(Number.isFinite))
    throw InputError.of("bad-world-file", "A world file holds six numbers, one on each line.", { file });
  if (a * e === b * d) throw InputError.of("bad-world-file", "Its first four numbers give a pixel no size.", { file });
  return { corner: [x - (a + b) / 2, y - (d + e) / 2], across: [a, d], down: [b, e] };
}

function backdropRows(network: Network): (keyword: string) => string[] | undefined {
  const rows = [...new InpText(editableText(network.bytes).text).rows("BACKDROP")];
  return (keyword) => rows.find(({ tokens }) => tokens[0].toUpperCase().startsWith(keyword))?.tokens.slice(1);
}

/** The picture that the .inp's [BACKDROP] names, without its folder. It is only ever shown, never opened. */
export function namedBackdrop(network: Network): string | undefined {
  return backdropRows(network)("FILE")?.join(" ").replaceAll('"', "").split(/[\\/]/).at(-1) || undefined;
}

/** Unstretched and as large as fits in DIMENSIONS, from their top left corner moved by OFFSET. */
function byNetworkFile(network: Network, { width, height }: Size): Placement | undefined {
  const row = backdropRows(network);
  const [left, bottom, right, top] = row("DIM")?.map(numberOf) ?? [];
  const [east, south] = [0, 1].map((at) => numberOf(row("OFF")?.[at] ?? "") || 0);
  const step = Math.min((right - left) / width, (top - bottom) / height);
  if (!(step > 0 && Number.isFinite(step + east + south))) return undefined;
  return { corner: [left + east, top - south], across: [step, 0], down: [0, -step] };
}

export function readPicture(file: NamedBytes, worldFile: NamedBytes | undefined, network: Network): Picture {
  const size = measurePicture(file);
  const placement = worldFile ? byWorldFile(worldFile) : byNetworkFile(network, size);
  if (placement) return { kind: "picture", ...file, ...size, ...placement };
  const message =
    `Nothing says where this picture lies. Put its world file, ${worldFileNames(file.name)[0]}, beside it, ` +
    "or give the model DIMENSIONS in [BACKDROP].";
  throw InputError.of("backdrop-unplaced", message, { file: file.name });
}
