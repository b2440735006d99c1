import { clamp } from "ol/math.js";
import { ALARMING, UNCLASSED } from "./colouring";
import { geometryOf } from "./geometry";
import { paintLabels } from "./paint-labels";
import { INK } from "./palette";
import { Pen } from "./pen";
import type { Painter } from "./picture-layer";
import type { Scene } from "./scene";
import { SYMBOLS, type SymbolName } from "./symbols";

/** With typical links shorter than this, dots run together. */
const CROWDED_PIXELS = 12;
const MOST_GLOWING_NODES = 500;
const ARROW = "M-3.5-3.5L4.5 0L-3.5 3.5Z";
const LEAST_FLOW = 1e-7;

function groupedBy(items: readonly number[], keyOf: (item: number) => number): [key: number, items: number[]][] {
  const groups = new Map<number, number[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}

function nodeRadius(pen: Pen, emphasis: number): number {
  return clamp(pen.room / 6, 0.9, 4.5) + emphasis * clamp(pen.room / 12, 1.2, 3);
}

/** Pixels for each link: by diameter, in half-pixel steps so that links can be drawn together. */
function widthsOf(pen: Pen, { network, diameter }: Scene): (link: number) => number {
  const scale = clamp(pen.room / 4, 2, 6);
  return (link) => {
    const { type, diameter: own } = network.links[link];
    const metres = type === "pipe" ? (diameter?.[link] ?? own) : 0;
    return Math.max(pen.room > 4 * CROWDED_PIXELS ? 1.5 : 1, Math.round(2 * scale * Math.min(metres, 1.3) ** 0.75) / 2);
  };
}

function* paintHalo(pen: Pen, links: number[], colour: string, widthOf: (link: number) => number): Iterable<void> {
  const spread = clamp(pen.room / 3, 3, 7);
  for (const [width, alike] of groupedBy(links, widthOf)) yield* pen.lines(alike, colour, width + spread);
}

function* paintLinks(pen: Pen, scene: Scene, links: number[]): Iterable<void> {
  const { network, theme, marks, selected } = scene;
  const colouring = scene.colouring?.of === "links" ? scene.colouring : undefined;
  const widthOf = widthsOf(pen, scene);
  const markOf = (link: number): number => marks?.kindOf[link] ?? UNCLASSED;
  const classOf = (link: number): number => colouring?.classOf[link] ?? UNCLASSED;
  const isSelected = (link: number): boolean => selected?.has(link) ?? false;

  // Where the line itself shows a quantity, a mark becomes a band beneath it.
  for (const [kind, marked] of colouring ? groupedBy(links, markOf) : []) {
    if (marks?.kinds[kind]) yield* paintHalo(pen, marked, `${marks.kinds[kind].colour[theme]}40`, widthOf);
  }
  yield* paintHalo(pen, links.filter(isSelected), INK.selectionHalo[theme], widthOf);

  const keyOf = (link: number): number =>
    (((widthOf(link) * 2 * 256 + classOf(link)) * 256 + markOf(link)) * 2 + Number(isSelected(link))) * 2 +
    Number(network.links[link].closed);
  const strokes = groupedBy(links, keyOf).map(([, alike]) => {
    const [link] = alike;
    const [mark, shade] = [marks?.kinds[markOf(link)], colouring?.classes[classOf(link)]];
    const colour = shade?.colour ?? (isSelected(link) ? INK.selection : (mark?.colour ?? INK.pipe));
    const emphasis = shade?.emphasis ?? (mark || isSelected(link) ? 0.4 : 0);
    const line = mark?.line ?? (network.links[link].closed ? "dashed" : "solid");
    return { alike, colour, emphasis, line, width: widthOf(link) + emphasis * clamp(pen.room / 6, 1.2, 2.5) };
  });
  for (const { alike, colour, line, width } of strokes.sort((a, b) => a.emphasis - b.emphasis)) {
    yield* pen.lines(alike, colour[theme], line === "double" ? width + 3 : width, line === "dashed");
    if (line === "double") yield* pen.lines(alike, INK.paper[theme], 1.5);
  }
}

function* paintArrows(pen: Pen, { colouring, flow, theme }: Scene, links: number[]): Iterable<void> {
  if (!colouring?.showsFlow || !flow) return;
  const arrow = new Path2D(ARROW);
  yield* pen.inBatches(links, (link) => {
    const { pixel, angle, span } = pen.linkMiddle(link);
    if (span < 32 || Math.abs(flow[link]) < LEAST_FLOW || colouring.classOf[link] === UNCLASSED) return;
    const heading = flow[link] > 0 ? angle : angle + Math.PI;
    pen.shape(arrow, pixel, { fill: INK.symbol[theme], stroke: INK.paper[theme], scale: 1.1, angle: heading });
  });
}

/** Paints either the junctions that call for attention, or the calm rest. */
function* paintJunctions(
  pen: Pen,
  { colouring, theme, network }: Scene,
  nodes: number[],
  alarming: boolean,
): Iterable<void> {
  const junctions = nodes.filter((node) => network.nodes[node].type === "junction");
  if (colouring?.of !== "nodes") {
    if (!alarming && pen.room > CROWDED_PIXELS) yield* pen.dots(junctions, INK.node[theme], nodeRadius(pen, 0) * 0.6);
    return;
  }
  const classes = groupedBy(junctions, (node) => colouring.classOf[node])
    .map(([index, alike]) => ({ ...colouring.classes[index], alike }))
    .filter(({ emphasis }) => emphasis > ALARMING === alarming)
    .sort((a, b) => a.emphasis - b.emphasis);
  // A few failing junctions must not get lost in a large network.
  const few = alarming && classes.reduce((sum, { alike }) => sum + alike.length, 0) <= MOST_GLOWING_NODES;
  const radiusOf = (emphasis: number): number =>
    Math.max(nodeRadius(pen, emphasis) * (emphasis === 0 ? 0.7 : 1), few ? 2.5 + 1.5 * emphasis : 0);
  for (const { alike, colour, emphasis } of few ? classes : []) {
    yield* pen.dots(alike, `${colour[theme]}26`, radiusOf(emphasis) + 4);
  }
  for (const { alike, colour, emphasis } of classes) {
    const outline = alarming ? `${INK.symbol[theme]}a0` : INK.paper[theme];
    yield* pen.dots(alike, colour[theme], radiusOf(emphasis), radiusOf(emphasis) < 3 ? undefined : outline);
  }
}

function* paintSymbols(
  pen: Pen,
  { network, theme, events, marks }: Scene,
  nodes: number[],
  links: number[],
): Iterable<void> {
  const pathOf = (name: SymbolName): Path2D => new Path2D(SYMBOLS[name].path);
  const style = { fill: INK.paper[theme], stroke: INK.symbol[theme], scale: clamp(pen.room / 16, 0.75, 1.15) };
  const styleOf = (element: number, marked?: readonly number[]): typeof style =>
    marked?.includes(element) ? { ...style, fill: INK.plant[theme] } : style;
  yield* pen.inBatches(links, (link) => {
    const { type } = network.links[link];
    if (type === "pipe") return;
    const { pixel, angle } = pen.linkMiddle(link);
    pen.shape(pathOf(type), pixel, { ...styleOf(link, marks?.plant?.links), angle });
  });
  yield* pen.inBatches(nodes, (node) => {
    const { type } = network.nodes[node];
    if (type !== "junction") pen.shape(pathOf(type), pen.nodePixel(node), styleOf(node, marks?.plant?.nodes));
  });
  const alert = { fill: INK.highlight[theme], stroke: INK.paper[theme], scale: 1.3 };
  for (const link of events?.links ?? []) pen.shape(pathOf("closure"), pen.linkMiddle(link).pixel, alert);
  for (const node of events?.nodes ?? []) {
    const [x, y] = pen.nodePixel(node);
    pen.shape(pathOf("fire"), [x, y - 17], alert);
  }
}

export function scenePainter(scene: Scene): Painter {
  return function* (context, frame) {
    const pen = new Pen(context, frame, geometryOf(scene.network));
    const nodes = [...scene.network.nodes.keys()].filter((node) => pen.seesNode(node));
    const links = [...scene.network.links.keys()].filter((link) => pen.seesLink(link));
    const { marks, selected, highlight, theme } = scene;
    const highlighted = new Set(highlight?.links);
    const standsOut = (link: number): boolean =>
      Boolean(selected?.has(link) || marks?.kinds[marks.kindOf[link]] || highlighted.has(link));
    // On a crowded map, junctions would hide the very pipes that were picked.
    const crowded = pen.room <= CROWDED_PIXELS && scene.colouring?.classes.some(({ emphasis }) => emphasis > ALARMING);
    yield* paintLinks(
      pen,
      scene,
      links.filter((link) => !standsOut(link)),
    );
    if (crowded) yield* paintJunctions(pen, scene, nodes, false);
    yield* paintHalo(pen, [...highlighted], `${INK.highlight[theme]}90`, widthsOf(pen, scene));
    yield* paintLinks(pen, scene, links.filter(standsOut));
    yield* paintArrows(pen, scene, links);
    const ring = nodeRadius(pen, 1) + 6;
    yield* pen.dots(highlight?.nodes ?? [], INK.highlight[theme], ring);
    yield* pen.dots(highlight?.nodes ?? [], INK.paper[theme], ring - 2);
    if (!crowded) yield* paintJunctions(pen, scene, nodes, false);
    yield* paintJunctions(pen, scene, nodes, true);
    const picked = nodes.filter((node) => scene.selectedNodes?.has(node));
    yield* pen.dots(picked, INK.selectionHalo[theme], nodeRadius(pen, 1) + 1.5);
    yield* pen.dots(picked, INK.selection[theme], nodeRadius(pen, 0.5));
    yield* paintSymbols(pen, scene, nodes, links);
    paintLabels(pen, scene, nodes, links);
  };
}
