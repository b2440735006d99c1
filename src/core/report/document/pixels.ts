import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline";
import regular from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import renderer from "@resvg/resvg-wasm/index_bg.wasm?url&inline";
import type { Markup } from "../markup";
import type { Picture } from "../svg";

/** Pixels for one of the picture's own: about 260 to the inch on paper. */
const SHARPNESS = 2.5;

const bytesOf = (dataUrl: string): Uint8Array => Buffer.from(dataUrl.slice(dataUrl.indexOf(",") + 1), "base64");

let started: Promise<void> | undefined;

/** Word draws SVG in its own way, or not at all, so it gets pixels. Arimo has Arial's widths, so labels keep their places. */
export async function toPng({ svg }: Picture, definitions?: Markup): Promise<Uint8Array> {
  await (started ??= initWasm(bytesOf(renderer)));
  const shared = (svg.source.includes("<use ") && definitions?.source) || "";
  const drawing = new Resvg(
    svg.source.replace(/<\/svg>$/, (end) => shared + end),
    {
      fitTo: { mode: "zoom", value: SHARPNESS },
      font: { fontBuffers: [regular, bold].map(bytesOf), defaultFontFamily: "Arimo", sansSerifFamily: "Arimo" },
    },
  );
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
