import { schematicNote, type scaleBar } from "../../core/network/scale-bar";
import { nextTask } from "../next-task";
import type { Frame } from "./framing";
import { legendOf } from "./legend";
import { scenePainter } from "./paint-scene";
import { INK } from "./palette";
import { prepareCanvas, type Painter } from "./picture-layer";
import type { Scene } from "./scene";

const PIXEL_RATIO = 2;
const LEGEND_WIDTH = 200;
const ROW = 20;
const MARGIN = 16;

/** The map's backdrop and scale bar, where it has them. */
interface Base {
  painter?: Painter;
  bar?: ReturnType<typeof scaleBar>;
}

/** The map as it is framed, with its legend beside it, as a PNG file. */
export async function exportPicture(
  scene: Scene,
  frame: Frame,
  caption: string,
  { painter, bar }: Base,
): Promise<Uint8Array> {
  const { classes, marks, symbols } = legendOf(scene);
  const entries = [...classes, ...marks, ...symbols];
  const height = Math.max(frame.height, (entries.length + 5) * ROW + MARGIN);
  const canvas = document.createElement("canvas");
  const context = prepareCanvas(canvas, { ...frame, width: frame.width + LEGEND_WIDTH, height }, PIXEL_RATIO);
  const [paper, ink] = [INK.paper[scene.theme], INK.text[scene.theme]];
  context.fillStyle = paper;
  context.fillRect(0, 0, frame.width, height);
  for (const paint of [painter ?? [], scenePainter(scene)].flat()) {
    const steps = paint(context, { ...frame, height })[Symbol.iterator]();
    while (!steps.next().done) await nextTask();
  }

  context.translate(frame.width, 0);
  context.fillStyle = paper;
  context.fillRect(0, 0, LEGEND_WIDTH, height);
  context.translate(MARGIN, MARGIN);
  const write = (text: string, left: number, weight: number): void => {
    Object.assign(context, {
      fillStyle: ink,
      font: `${weight} 12px ${getComputedStyle(document.body).fontFamily}`,
      textBaseline: "middle",
    });
    context.fillText(text, left, ROW / 2, LEGEND_WIDTH - 2 * MARGIN - left);
    context.translate(0, ROW);
  };
  write(caption, 0, 600);
  const note = schematicNote(scene.network);
  if (note) write(note, 0, 400);
  if (bar) {
    Object.assign(context, { strokeStyle: ink, lineWidth: 1 });
    context.stroke(new Path2D(`M0 7v6h${bar.pixels}v-6`));
    write(bar.label, bar.pixels + 6, 400);
  }
  if (scene.colouring) write(scene.colouring.title, 0, 600);
  for (const { label, swatch } of entries) {
    const path = new Path2D();
    path.addPath(new Path2D(swatch.path), new DOMMatrix().translate(8, ROW / 2));
    Object.assign(context, { fillStyle: swatch.fill, strokeStyle: swatch.stroke, lineWidth: swatch.width });
    context.fill(path);
    context.stroke(path);
    write(label, 24, 400);
  }
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!blob) throw new Error("The picture could not be made.");
  return new Uint8Array(await blob.arrayBuffer());
}
