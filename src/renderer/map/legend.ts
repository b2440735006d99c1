import { UNCLASSED } from "./colouring";
import type { Elements } from "./element-index";
import type { MarkKind } from "./marks";
import { INK } from "./palette";
import type { Scene } from "./scene";
import { SYMBOLS, type SymbolName } from "./symbols";

/** A line of the legend. Its swatch is an SVG path about the origin, for the page and for exported pictures alike. */
export interface LegendEntry {
  label: string;
  swatch: { path: string; fill: string; stroke: string; width: number };
  /** What is drawn this way, where that is worth counting. */
  elements?: Elements;
}

export interface Legend {
  classes: LegendEntry[];
  marks: LegendEntry[];
  symbols: LegendEntry[];
}

const LINES: Record<MarkKind["line"], { path: string; width: number }> = {
  solid: { path: "M-8 0H8", width: 3.5 },
  double: { path: "M-8-2H8M-8 2H8", width: 2 },
  dashed: { path: "M-8 0H-4M-2 0H2M4 0H8", width: 2 },
};

function disc(radius: number): string {
  return `M${-radius} 0a${radius} ${radius} 0 1 1 ${2 * radius} 0a${radius} ${radius} 0 1 1 ${-2 * radius} 0Z`;
}

function membersOf(classOf: Uint8Array, count: number): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  classOf.forEach((index, element) => index !== UNCLASSED && members[index].push(element));
  return members;
}

function classEntries({ colouring, theme }: Scene): LegendEntry[] {
  if (!colouring) return [];
  return membersOf(colouring.classOf, colouring.classes.length).map((members, index) => {
    const { label, colour, emphasis } = colouring.classes[index];
    const shape = colouring.of === "nodes" ? { path: disc(3 + 2.5 * emphasis), width: 1 } : LINES.solid;
    return {
      label,
      swatch: { ...shape, fill: colour[theme], stroke: colour[theme] },
      elements: { [colouring.of]: members },
    };
  });
}

function markEntries({ marks, theme }: Scene): LegendEntry[] {
  if (!marks) return [];
  const ofPipes = membersOf(marks.kindOf, marks.kinds.length).flatMap((links, index) => {
    const { label, colour, line } = marks.kinds[index];
    const swatch = { ...LINES[line], fill: "transparent", stroke: colour[theme] };
    return links.length ? { label, swatch, elements: { links } } : [];
  });
  const { label = "", ...elements } = marks.plant ?? {};
  const swatch = { path: SYMBOLS.tank.path, fill: INK.plant[theme], stroke: INK.symbol[theme], width: 1.4 };
  return marks.plant?.nodes?.length || marks.plant?.links?.length ? [...ofPipes, { label, swatch, elements }] : ofPipes;
}

function symbolEntries({ network, events, theme }: Scene): LegendEntry[] {
  const present = new Set<string>([...network.nodes, ...network.links].map(({ type }) => type));
  if (events?.nodes?.length) present.add("fire");
  if (events?.links?.length) present.add("closure");
  const entries = (Object.keys(SYMBOLS) as SymbolName[])
    .filter((name) => present.has(name))
    .map((name): LegendEntry => {
      const isEvent = name === "fire" || name === "closure";
      const [fill, stroke] = isEvent ? [INK.highlight, INK.paper] : [INK.paper, INK.symbol];
      const { label, path } = SYMBOLS[name];
      return { label, swatch: { path, fill: fill[theme], stroke: stroke[theme], width: 1.4 } };
    });
  const closed = { label: "Closed", swatch: { ...LINES.dashed, fill: "transparent", stroke: INK.pipe[theme] } };
  return network.links.some((link) => link.closed && !link.candidate) ? [...entries, closed] : entries;
}

export function legendOf(scene: Scene): Legend {
  return { classes: classEntries(scene), marks: markEntries(scene), symbols: symbolEntries(scene) };
}
