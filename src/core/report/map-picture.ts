import { CANNOT_BE_SUPPLIED, capitalised, pressureText } from "../format/wording";
import type { DesignResults } from "../hydraulics/design-results";
import type { Point } from "../network/network";
import type { Problem } from "../problem/problem";
import type { AssetPlace } from "./assets";
import { deficitScale } from "./deficit-scale";
import { backdropDefinition, backdropLayer } from "./map-backdrop";
import { MapFrame } from "./map-frame";
import { markup, type Content, type Markup } from "./markup";
import type { ScheduleRow } from "./schedule";
import type { ExportSubject } from "./subject";
import {
  ACCENT,
  dot,
  INK,
  MUTED,
  picture,
  placed,
  rounded,
  RULE,
  PICTURE_WIDTH,
  type LegendEntry,
  type Picture,
} from "./svg";
import { PLANT_WITH_WORK, WORK_MARKS } from "./work-marks";

export interface NodeGroup {
  label: string;
  colour: string;
  nodes: number[];
}

export interface LinkGroup {
  label: string;
  colour: string;
  line: "solid" | "double" | "dashed";
  links: number[];
}

interface MapRequest {
  title: string;
  /** Of a map that is a file of its own. */
  heading?: string;
  tallest: number;
  results: DesignResults;
  /** Metres, by node; NaN where unchecked. */
  deficits?: Float64Array;
  /** Pipes to mark by their action. */
  marked: ScheduleRow[];
  /** Tanks, pumps and valves with work, whose symbols are filled in. */
  plant?: AssetPlace[];
  /** In place of `marked`: groups of links, of which the later are drawn on top. */
  lines?: LinkGroup[];
  /** In place of deficits: groups of nodes, of which the later are drawn larger and on top. */
  points?: NodeGroup[];
  /** What to write beside the marked pipes: their new sizes, or their IDs as well. */
  pipeLabels?: "sizes" | "ids";
  /** Text at places on the map: numbers in circles, and plain names. */
  badges?: [Point, string][];
  names?: [Point, string][];
  /** Links to zoom in on; by default the whole network is shown. */
  focus?: number[];
  /** Further links to keep in the frame. Unlike those in focus, short ones are not ringed. */
  alsoShown?: number[];
  /** Metres: the diameter that gets the widest line. */
  widest: number;
}

const PIPE_COLOUR = "#94a0ad";
const SYMBOLS = {
  reservoir: () => markup`<path d="M-7-5h14l-3 10h-8z" fill="${INK}" stroke="#fff"/>`,
  tank: (fill: string) =>
    markup`<rect x="-4.5" y="-4.5" width="9" height="9" fill="${fill}" stroke="${INK}" stroke-width="2"/>`,
  pump: (fill: string) =>
    markup`<circle r="5" fill="${fill}" stroke="${INK}" stroke-width="1.2"/><path d="M-2-3l5 3-5 3z"/>`,
  valve: (fill: string) =>
    markup`<path d="M-4.5-3.5v7l9-7v7z" fill="${fill}" stroke="${INK}" stroke-width="1.2" stroke-linejoin="round"/>`,
};
type SymbolName = keyof typeof SYMBOLS;

const RING_RADIUS = 7;
const MOST_NODE_LABELS = 45;
const MOST_PIPE_LABELS = 250;
const MOST_SYMBOLS_OF_A_KIND = 60;

/** Each node's worst over all loadings. */
export function worstDeficits({ loadings }: DesignResults): Float64Array {
  return loadings[0].margin.map((_, node) => {
    const margins = loadings.map(({ margin }) => margin[node]).filter((margin) => !Number.isNaN(margin));
    return margins.length ? Math.max(0, -Math.min(...margins)) : NaN;
  });
}

export function widestPipe({ network }: Problem, { diameter, duplicateDiameter }: DesignResults): number {
  return network.links.reduce(
    (widest, { type }, link) => (type === "pipe" ? Math.max(widest, diameter[link], duplicateDiameter[link]) : widest),
    0,
  );
}

function withWork(type: AssetPlace["type"]): Markup {
  return markup`<g transform="scale(1.3)">${SYMBOLS[type](PLANT_WITH_WORK.light)}</g>`;
}

function markedLines({ network }: Problem, marked: ScheduleRow[]): LinkGroup[] {
  const marks = new Map(marked.map(({ pipe, mark }) => [pipe, mark]));
  return Object.entries(WORK_MARKS).map(([mark, { label, colour, line }]) => ({
    ...{ label, colour: colour.light, line },
    links: network.links.flatMap(({ id }, link) => (marks.get(id) === mark ? link : [])),
  }));
}

function stroked({ colour, line }: Pick<LinkGroup, "colour" | "line">, width: number, path: string): Content {
  const stroke = (ink: string, wide: number): Markup =>
    markup`<path d="${path}" stroke="${ink}" stroke-width="${rounded(wide)}"${line === "dashed" && markup` stroke-dasharray="2 5"`}/>`;
  return line === "double" ? [stroke(colour, width + 1.2), stroke("#fff", (width + 1.2) / 4)] : stroke(colour, width);
}

/** One path for each group and width keeps a city's map small. */
function drawLinks(
  { network }: Problem,
  request: MapRequest,
  lines: LinkGroup[],
  frame: MapFrame,
  weight: number,
): Markup {
  const { results, widest } = request;
  const grouped = new Set(lines.flatMap(({ links }) => links));
  const others = network.links.flatMap(({ candidate }, link) =>
    grouped.has(link) || (candidate && !results.diameter[link]) ? [] : link,
  );
  const drawn = (group: Omit<LinkGroup, "label">, least: number): Content => {
    const paths = new Map<number, string[]>();
    for (const link of group.links) {
      const line = frame.line(link);
      if (!frame.touches(line)) continue;
      const share =
        network.links[link].type === "pipe"
          ? Math.max(results.diameter[link], results.duplicateDiameter[link]) / widest
          : 0;
      const width = rounded(least + Math.round(8 * Math.min(1, share || 0)) * 0.55 * weight);
      const path = `M${line.join(" ")}`;
      if (!paths.get(width)?.push(path)) paths.set(width, [path]);
    }
    return [...paths].map(([width, parts]) => stroked(group, width, parts.join("")));
  };
  // Where nodes carry the colours, heavy lines would hide them.
  const least = (request.deficits ? 0.5 : 1.6) + 0.7 * weight;
  return markup`<g fill="none" stroke-linecap="round" stroke-linejoin="round">${drawn({ colour: PIPE_COLOUR, line: "solid", links: others }, 0.5)}${lines.map((group) => drawn(group, least))}</g>`;
}

function dots(points: Point[], colour: string, diameter: number, outlined: boolean): Content {
  if (!points.length) return undefined;
  const path = points.map((point) => `M${point}h0`).join("");
  const layer = (stroke: string, width: number): Markup =>
    markup`<path d="${path}" stroke="${stroke}" stroke-width="${rounded(width)}" stroke-linecap="round"/>`;
  return [outlined && layer("#fff", diameter + 2), layer(colour, diameter)];
}

function symbolsOf({ network }: Problem, frame: MapFrame): [SymbolName, Point[]][] {
  const found: Record<SymbolName, Point[]> = { valve: [], pump: [], tank: [], reservoir: [] };
  network.links.forEach(({ type }, link) => type !== "pipe" && found[type].push(frame.middle(link)));
  for (const { type, position } of network.nodes) if (type !== "junction") found[type].push(frame.project(position));
  return (Object.keys(found) as SymbolName[])
    .map((name): [SymbolName, Point[]] => [name, found[name].filter((point) => frame.shows(point))])
    .filter(([name, points]) => points.length && (name !== "valve" || points.length <= MOST_SYMBOLS_OF_A_KIND));
}

function pipeLabels({ network, units }: Problem, { marked, pipeLabels: kind }: MapRequest, frame: MapFrame): Content {
  if (!kind || marked.length > MOST_PIPE_LABELS) return undefined;
  const rows = new Map(marked.map((row) => [row.pipe, row]));
  return network.links.map(({ id }, link) => {
    const row = rows.get(id);
    if (!row) return undefined;
    const size =
      row.catalogue === null ? "" : `${row.action === "duplicate" ? "+" : ""}${Number(row.diameter?.toPrecision(5))}`;
    const colour = row.mark ? WORK_MARKS[row.mark].colour.light : MUTED;
    if (kind === "sizes") return size && frame.label(frame.middle(link, 9), size, colour);
    return frame.callout(link, size ? `${id}: ${size} ${units.diameter}` : id, colour);
  });
}

/** A ring round each of a project's pipes that is too short to be seen. */
function rings({ network }: Problem, { focus = [] }: MapRequest, frame: MapFrame): Content {
  return focus.map((link) => {
    const [x, y] = frame.middle(link);
    const isShort = frame.line(link).every((point) => Math.hypot(point[0] - x, point[1] - y) < RING_RADIUS);
    const ring = markup`<circle r="${RING_RADIUS}" fill="none" stroke="${ACCENT}" stroke-width="1.5"/>`;
    return isShort && network.links[link].type === "pipe" && placed(x, y, ring);
  });
}

/** Those that fall short, or are in any group but the first. */
function nodesOfNote({ deficits = new Float64Array(), points = [] }: MapRequest): number[] {
  return [
    ...[...deficits.keys()].filter((node) => deficits[node] > 0),
    ...points.slice(1).flatMap(({ nodes }) => nodes),
  ];
}

function badge([x, y]: Point, text: string): Markup {
  return placed(
    x,
    y,
    markup`<circle r="7" fill="#fff" stroke="${ACCENT}"/><text y="3" text-anchor="middle" font-size="8.5" font-weight="bold" fill="${ACCENT}">${text}</text>`,
  );
}

/** Nodes coloured by head deficit, and pipes as wide as their diameter, marked by what the design does to them. */
export function mapPicture(
  { problem, backdrop }: Pick<ExportSubject, "problem" | "backdrop">,
  request: MapRequest,
): Picture {
  const { network, units } = problem;
  const { deficits, marked, plant = [], lines = markedLines(problem, marked) } = request;
  const frame = new MapFrame(network, request.tallest, request.focus?.concat(request.alsoShown ?? []), {
    links: lines.flatMap(({ links }) => links),
    points: [...plant, ...nodesOfNote(request).map((node) => network.nodes[node])].map(({ position }) => position),
  });
  const markedIds = new Set(marked.length <= MOST_PIPE_LABELS ? marked.map(({ pipe }) => pipe) : []);
  network.links.forEach(({ id }, link) => markedIds.has(id) && frame.avoid(link));
  const positions = network.nodes.map(({ position }) => frame.project(position));
  const reached = new Set(
    network.links.flatMap(({ from, to, candidate }, link) =>
      candidate && request.results.diameter[link] ? [from, to] : [],
    ),
  );
  const isThere = (node: number): boolean => !network.nodes[node].candidate || reached.has(node);
  const visible = [...positions.keys()].filter((node) => isThere(node) && frame.shows(positions[node]));
  const junctions = visible.filter((node) => network.nodes[node].type === "junction");
  const size = Math.min(10, Math.max(1.6, 115 / Math.sqrt(junctions.length || 1)));
  const above = (node: number): Point => [positions[node][0], positions[node][1] - size / 2 - 9];

  const worst =
    deficits &&
    junctions
      .filter((node) => deficits[node] > 0)
      .sort((a, b) => deficits[b] - deficits[a])
      .at(0);
  const nodeLayer: Content[] = [];
  const labels: Content[] = [];
  const legends: LegendEntry[][] = [];
  if (deficits) {
    const { classes, classOf } = deficitScale(units.pressure);
    const members = classes.map((): Point[] => []);
    for (const node of junctions) members[classOf(deficits[node])].push(positions[node]);
    const unchecked = classes.length - 1;
    // Worst last and largest, so that a failing node is never hidden.
    for (const at of [unchecked, ...Array(unchecked).keys()]) {
      const diameter = at === 0 || at === unchecked ? 0.8 * size : Math.max(size, 3.2);
      nodeLayer.push(dots(members[at], classes[at].colour, diameter, size > 5));
    }
    const shown = classes.filter((_, at) => at !== unchecked || members[at].length);
    legends.push(shown.map(({ colour, label }) => ({ symbol: dot(colour), label })));

    if (worst !== undefined) {
      labels.push(
        frame.label(
          above(worst),
          `${network.nodes[worst].id}: ${shortfallText(problem, request.results, worst, deficits[worst])}`,
        ),
      );
    }
  } else if (request.points) {
    const groups = request.points.map((group, rank) => ({ ...group, rank })).filter(({ nodes }) => nodes.length);
    for (const { nodes, colour, rank } of groups) {
      const places = nodes.map((node) => positions[node]);
      nodeLayer.push(dots(places, colour, rank ? Math.max(size, 6) : Math.max(size, 3), rank > 0));
    }
    legends.push(groups.map(({ colour, label }) => ({ symbol: dot(colour), label })));
  } else {
    nodeLayer.push(
      size > 5 &&
        dots(
          junctions.map((node) => positions[node]),
          MUTED,
          4,
          true,
        ),
    );
    labels.push(
      request.names?.map(([point, text]) => frame.label(frame.free(frame.project(point), text), text)),
      pipeLabels(problem, request, frame),
    );
  }
  if (deficits && visible.length <= MOST_NODE_LABELS) {
    labels.push(
      visible
        .filter((node) => node !== worst)
        .map((node) => frame.label(frame.beside(node, 14), network.nodes[node].id, MUTED)),
    );
  }

  const symbols = symbolsOf(problem, frame);
  const shownLines = lines.filter(({ links }) => links.length);
  const plain = { label: shownLines.length ? "Other pipe" : "Pipe", colour: PIPE_COLOUR, line: "solid" } as const;
  const hasOthers = shownLines.reduce((sum, { links }) => sum + links.length, 0) < network.links.length;
  legends.push([
    ...[...shownLines, ...(hasOthers ? [plain] : [])].map((group) => ({
      symbol: markup`<g stroke-linecap="round">${stroked(group, 3, "M-8 0H8")}</g>`,
      label: group.label,
    })),
    ...[...new Set(plant.map(({ type }) => type))].map((type) => ({
      symbol: withWork(type),
      label: `${capitalised(type)} with work`,
    })),
    ...symbols.map(([name]) => ({ symbol: SYMBOLS[name]("#fff"), label: capitalised(name) })),
  ]);
  const drawing = [
    request.heading && backdropDefinition(backdrop),
    backdrop && backdropLayer(backdrop, frame),
    drawLinks(problem, request, lines, frame, size / 10),
    nodeLayer,
    rings(problem, request, frame),
    symbols.map(([name, points]) => points.map(([x, y]) => placed(x, y, SYMBOLS[name]("#fff")))),
    plant.map(({ type, position }) => placed(...frame.project(position), withWork(type))),
    request.badges?.map(([point, text]) => badge(frame.free(frame.project(point), text, true), text)),
    markup`<g text-anchor="middle" font-size="10" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${labels}</g>`,
    frame.scaleMark(problem.units.length === "ft"),
    // Only a map that is cut out of something larger has an edge to show.
    (request.focus || frame.isCropped || backdrop) &&
      markup`<rect x="0.5" y="0.5" width="${PICTURE_WIDTH - 1}" height="${frame.height - 1}" fill="none" stroke="${RULE}"/>`,
  ];
  return picture({ ...request, height: frame.height }, drawing, legends);
}

function shortfallText({ units }: Problem, { loadings }: DesignResults, node: number, metres: number): string {
  const dry = loadings.some(({ lowestPressure, margin }) => lowestPressure[node] < 0 && margin[node] < 0);
  return dry ? CANNOT_BE_SUPPLIED : `${pressureText(metres, units)} short`;
}
