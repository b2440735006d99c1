import type { NetworkOutline, Point } from "../network/network";
import { scaleBar, schematicNote } from "../network/scale-bar";
import { extentOf, withoutOutliers, type Extent } from "./map-extent";
import { markup, type Markup } from "./markup";
import { ACCENT, CHARACTER_WIDTH, INK, MUTED, PICTURE_WIDTH, rounded } from "./svg";

const PADDING = 26;
/** Outliers are left off a map only if the rest is then this many times as large. */
const WORTH_CROPPING = 1.5;
const LEAST_HEIGHT = 120;
/** A zoomed map is at least this many ordinary links tall, so that a short pipe has streets around it. */
const LEAST_SPAN = 2;
/** Pixels from a place at which its label may stand, nearest first. */
const OFFSETS = [1, 2, 3, 4].flatMap((ring) =>
  [
    [0, -1],
    [0, 1],
    [1, 0],
    [-1, 0],
    [1, -1],
    [-1, 1],
    [1, 1],
    [-1, -1],
  ].map(([x, y]): Point => [x * ring, y * ring]),
);

/** Fits a part of a network into a picture, north up. */
export class MapFrame {
  readonly height: number;
  /** Pixels for one unit of the network's coordinates. */
  readonly scale: number;
  /** Outlying mains run off its edge. */
  readonly isCropped: boolean;
  private readonly centre: Point;
  private readonly labelled: { x: number; y: number; width: number }[] = [];

  private readonly avoided: Point[] = [];

  /**
   * `focus` lists the links to zoom in on, with some of their surroundings. Without it the town is shown, and
   * whatever is `needed`.
   */
  constructor(
    private readonly network: NetworkOutline,
    tallest: number,
    focus?: number[],
    needed: { links: number[]; points: Point[] } = { links: [], points: [] },
  ) {
    const coursesOf = (links: number[]): Point[] => links.flatMap((link) => this.course(link));
    const scaleOf = ({ left, right, bottom, top }: Extent): number =>
      Math.min((PICTURE_WIDTH - 2 * PADDING) / (right - left), (tallest - 2 * PADDING) / (top - bottom));
    const whole = extentOf(coursesOf(focus ?? [...network.links.keys()]));
    const town = focus
      ? whole
      : extentOf([
          ...withoutOutliers(network.nodes.map(({ position }) => position)),
          ...coursesOf(needed.links),
          ...needed.points,
        ]);
    this.isCropped = scaleOf(town) > WORTH_CROPPING * scaleOf(whole);
    const { left, right, bottom, top } = this.isCropped ? town : whole;
    const scale = scaleOf({ left, right, bottom, top });
    const closest = focus ? tallest / (LEAST_SPAN * this.usualSpan()) : Infinity;
    const fitted = Math.min(scale, closest);
    this.scale = Number.isFinite(fitted) ? fitted : 1;
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.height = Math.ceil(Math.max(focus ? tallest : LEAST_HEIGHT, (top - bottom) * this.scale + 2 * PADDING));
  }

  project([x, y]: Point): Point {
    const [cx, cy] = this.centre;
    return [rounded(PICTURE_WIDTH / 2 + (x - cx) * this.scale), rounded(this.height / 2 - (y - cy) * this.scale)];
  }

  /** The scale bar and the mark of a schematic, whichever apply, for the bottom left corner. */
  scaleMark(imperial: boolean): Markup {
    const bar = scaleBar(this.network, 1 / this.scale, imperial);
    const [y, width] = [this.height - 6, bar ? rounded(bar.pixels) : -6];
    const words = [bar?.label, schematicNote(this.network), this.isCropped && "Outlying mains run off the map"]
      .filter(Boolean)
      .join(". ");
    const backing = rounded(22 + width + words.length * CHARACTER_WIDTH);
    return markup`${words && markup`<rect y="${y - 12}" width="${backing}" height="18" fill="#fff"/>`}${bar && markup`<path d="M12 ${y - 5}v5h${width}v-5" fill="none" stroke="${MUTED}"/>`}${
      words && markup`<text x="${rounded(18 + width)}" y="${y}" font-size="10" fill="${MUTED}">${words}</text>`
    }`;
  }

  shows([x, y]: Point): boolean {
    return x >= 0 && x <= PICTURE_WIDTH && y >= 0 && y <= this.height;
  }

  /** Whether a line may cross the picture, though none of its points need be in it. */
  touches(line: Point[]): boolean {
    const spans = (axis: number, size: number): boolean =>
      line.some((point) => point[axis] >= 0) && line.some((point) => point[axis] <= size);
    return spans(0, PICTURE_WIDTH) && spans(1, this.height);
  }

  /** The link's points in the picture, without those that fall on each other. */
  line(link: number): Point[] {
    const points = this.course(link).map((point) => this.project(point));
    return points.filter(([x, y], at) => at === 0 || x !== points[at - 1][0] || y !== points[at - 1][1]);
  }

  /** The middle of the link's middle segment, or a point `aside` pixels from it, above the line. */
  middle(link: number, aside = 0): Point {
    const points = this.course(link);
    const [[ax, ay], [bx, by]] = points.slice((points.length >> 1) - 1);
    const [x, y] = this.project([(ax + bx) / 2, (ay + by) / 2]);
    const angle = Math.atan((by - ay) / (bx - ax)) || 0;
    // Text is wider than it is tall, so it needs more room beside a steep line.
    return [x - 1.7 * aside * Math.sin(angle), y - aside * Math.cos(angle)];
  }

  /** Where a node's label goes: in the widest gap between its links. */
  beside(node: number, distance: number): Point {
    const [x, y] = this.project(this.network.nodes[node].position);
    const angles = this.network.links
      .flatMap(({ from, to }, link) => {
        if (from !== node && to !== node) return [];
        const next = this.line(link).at(from === node ? 1 : -2);
        return next ? Math.atan2(next[1] - y, next[0] - x) : [];
      })
      .sort((a, b) => a - b);
    const gaps = angles.map((angle, at) => (angles[at + 1] ?? angles[0] + 2 * Math.PI) - angle);
    const widest = gaps.indexOf(Math.max(...gaps));
    const angle = widest < 0 ? -Math.PI / 2 : angles[widest] + gaps[widest] / 2;
    return [x + 1.3 * distance * Math.cos(angle), y + distance * Math.sin(angle)];
  }

  /** Text centred on a point, unless an earlier label is in the way. */
  label([cx, y]: Point, text: string, colour = INK): Markup | undefined {
    const width = text.length * CHARACTER_WIDTH;
    const x = rounded(Math.min(Math.max(cx, width / 2), PICTURE_WIDTH - width / 2));
    if (this.collides([x, y], width) || !this.shows([cx, y])) return undefined;
    this.labelled.push({ x, y, width });
    return markup`<text x="${x}" y="${rounded(y + 3.5)}" fill="${colour}">${text}</text>`;
  }

  /** Asks `free` to keep text off a link. */
  avoid(link: number): void {
    this.line(link).forEach(([x, y], at, line) => {
      const [nextX, nextY] = line[at + 1] ?? [x, y];
      const steps = Math.min(200, Math.ceil(Math.hypot(nextX - x, nextY - y) / 6)) || 1;
      for (let step = 0; step < steps; step++) {
        this.avoided.push([x + ((nextX - x) * step) / steps, y + ((nextY - y) * step) / steps]);
      }
    });
  }

  /** The nearest place beside a point where text would be in no label's way. `reserve` keeps later labels out of it. */
  free([x, y]: Point, text: string, reserve = false): Point {
    const width = Math.max(14, text.length * CHARACTER_WIDTH);
    const places = OFFSETS.map(([dx, dy]): Point => [x + Math.sign(dx) * (width / 2) + 8 * dx, y + 14 * dy]);
    const fits = ([px, py]: Point): boolean =>
      this.shows([px - width / 2, py - 6]) && this.shows([px + width / 2, py + 6]);
    const open = places.filter((place) => fits(place) && !this.collides(place, width));
    const isClear = ([px, py]: Point): boolean =>
      !this.avoided.some(([ax, ay]) => Math.abs(ax - px) < width / 2 + 2 && Math.abs(ay - py) < 8);
    const [px, py] = open.find(isClear) ?? open[0] ?? places[0];
    if (reserve) this.labelled.push({ x: px, y: py, width });
    return [px, py];
  }

  /** A link's label, joined to it by a thin line. */
  callout(link: number, text: string, colour: string): Markup | undefined {
    const [x, y] = this.middle(link);
    const [tx, ty] = this.free([x, y], text);
    const label = this.label([tx, ty], text, colour);
    const half = (text.length * CHARACTER_WIDTH) / 2 - 4;
    const end = [Math.min(Math.max(x, tx - half), tx + half), Math.min(Math.max(y, ty - 5), ty + 5)].map(rounded);
    return (
      label &&
      markup`<path d="M${rounded(x)} ${rounded(y)}L${end.join(" ")}" stroke="${ACCENT}" stroke-width="0.6"/>${label}`
    );
  }

  private collides([x, y]: Point, width: number): boolean {
    return this.labelled.some(
      (other) => Math.abs(other.x - x) < (other.width + width) / 2 + 2 && Math.abs(other.y - y) < 12,
    );
  }

  /** The median distance between a link's ends. */
  private usualSpan(): number {
    const { nodes, links } = this.network;
    const spans = Float64Array.from(links, ({ from, to }) =>
      Math.hypot(nodes[from].position[0] - nodes[to].position[0], nodes[from].position[1] - nodes[to].position[1]),
    );
    return spans.sort()[spans.length >> 1];
  }

  private course(link: number): Point[] {
    const { from, to, vertices } = this.network.links[link];
    return [this.network.nodes[from].position, ...vertices, this.network.nodes[to].position];
  }
}
