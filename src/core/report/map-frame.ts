import type { NetworkOutline, Point } from "../network/network";
import { scaleBar, schematicNote } from "../network/scale-bar";
import { markup, type Markup } from "./markup";
import { CHARACTER_WIDTH, INK, MUTED, PICTURE_WIDTH, rounded } from "./svg";

const PADDING = 26;
const LEAST_HEIGHT = 120;

/** Fits a part of a network into a picture, north up. */
export class MapFrame {
  readonly height: number;
  private readonly centre: Point;
  private readonly scale: number;
  private readonly labelled: { x: number; y: number; width: number }[] = [];

  /** `focus` lists the links to fit; by default all. */
  constructor(
    private readonly network: NetworkOutline,
    tallest: number,
    focus: number[] = [...network.links.keys()],
  ) {
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const [x, y] of focus.flatMap((link) => this.course(link))) {
      [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
    }
    const scale = Math.min((PICTURE_WIDTH - 2 * PADDING) / (right - left), (tallest - 2 * PADDING) / (top - bottom));
    this.scale = Number.isFinite(scale) ? scale : 1;
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.height = Math.ceil(Math.max(LEAST_HEIGHT, (top - bottom) * this.scale + 2 * PADDING));
  }

  project([x, y]: Point): Point {
    const [cx, cy] = this.centre;
    return [rounded(PICTURE_WIDTH / 2 + (x - cx) * this.scale), rounded(this.height / 2 - (y - cy) * this.scale)];
  }

  /** The scale bar and the mark of a schematic, whichever apply, for the bottom left corner. */
  scaleMark(imperial: boolean): Markup {
    const bar = scaleBar(this.network, 1 / this.scale, imperial);
    const [y, width] = [this.height - 6, bar ? rounded(bar.pixels) : -6];
    const words = [bar?.label, schematicNote(this.network)].filter(Boolean).join(". ");
    return markup`${bar && markup`<path d="M12 ${y - 5}v5h${width}v-5" fill="none" stroke="${MUTED}"/>`}${
      words && markup`<text x="${rounded(18 + width)}" y="${y}" font-size="10" fill="${MUTED}">${words}</text>`
    }`;
  }

  shows([x, y]: Point): boolean {
    return x >= 0 && x <= PICTURE_WIDTH && y >= 0 && y <= this.height;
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
    const collides = this.labelled.some(
      (other) => Math.abs(other.x - x) < (other.width + width) / 2 + 2 && Math.abs(other.y - y) < 12,
    );
    if (collides || !this.shows([cx, y])) return undefined;
    this.labelled.push({ x, y, width });
    return markup`<text x="${x}" y="${rounded(y + 3.5)}" fill="${colour}">${text}</text>`;
  }

  private course(link: number): Point[] {
    const { from, to, vertices } = this.network.links[link];
    return [this.network.nodes[from].position, ...vertices, this.network.nodes[to].position];
  }
}
