import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline";
import regular from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import renderer from "@resvg/resvg-wasm/index_bg.wasm?url&inline";
import { markup, type Markup } from "../markup";
import { PICTURE_WIDTH, type Picture } from "../svg";

/** Pixels for one of the picture's own: about 260 to the inch on paper. */
const SHARPNESS = 2.5;

const bytesOf = (dataUrl: string): Uint8Array => Buffer.from(dataUrl.slice(dataUrl.indexOf(",") + 1), "base64");

let started: Promise<void> | undefined;

/** Word draws SVG in its own way, or not at all, so it gets pixels. Arimo has Arial's widths, so labels keep their places. */
export async function toPng({ svg, height }: Picture, definitions?: Markup): Promise<Uint8Array> {
  await (started ??= initWasm(bytesOf(renderer)));
  const whole = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${PICTURE_WIDTH}" height="${height}">${svg.source.includes("<use ") && definitions}${svg}</svg>`;
  const drawing = new Resvg(whole.source, {
    fitTo: { mode: "zoom", value: SHARPNESS },
    font: { fontBuffers: [regular, bold].map(bytesOf), defaultFontFamily: "Arimo", sansSerifFamily: "Arimo" },
  });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
