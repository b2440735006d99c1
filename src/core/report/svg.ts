import { markup, type Content, type Markup } from "./markup";

export const PICTURE_WIDTH = 720;
export const INK = "#1d2733";
export const MUTED = "#566472";
export const RULE = "#d9e0e6";
export const ACCENT = "#14608f";
export const FAILING = "#b5361c";
/** Behind a table's headings, what fails, and what passes or is the design in hand. */
export const SHADES = { header: "#edf1f5", fails: "#fdf1ec", own: "#edf5fa" };

/** A drawing that is `PICTURE_WIDTH` wide. Its title stands for it where it cannot be seen. */
export interface Picture {
  svg: Markup;
  title: string;
  height: number;
}

const LINE_HEIGHT = 18;
const MARGIN = 12;
const SYMBOL_WIDTH = 26;
/** Of 11 px text, erring on the wide side. */
export const CHARACTER_WIDTH = 6;

/** `symbol` is drawn around the origin, at most 20 wide. */
export interface LegendEntry {
  symbol: Markup;
  label: string;
}

export function rounded(coordinate: number): number {
  return Math.round(coordinate * 10) / 10;
}

export function dot(colour: string, radius = 4.5): Markup {
  return markup`<circle r="${radius}" fill="${colour}"/>`;
}

export function placed(x: number, y: number, content: Content): Markup {
  return markup`<g transform="translate(${rounded(x)} ${rounded(y)})">${content}</g>`;
}

/** A picture that stands alone: its heading if any, the drawing, then each legend on lines of its own. */
export function picture(
  { title, heading, height }: { title: string; heading?: string; height: number },
  drawing: Content,
  legends: LegendEntry[][],
): Picture {
  const top = heading ? 32 : 0;
  let y = top + height - 4;
  const entries = legends.flatMap((legend) => {
    let x = PICTURE_WIDTH;
    return legend.map(({ symbol, label }) => {
      const width = SYMBOL_WIDTH + label.length * CHARACTER_WIDTH + 8;
      if (x + width > PICTURE_WIDTH) [x, y] = [MARGIN, y + LINE_HEIGHT];
      x += width;
      return placed(x - width + 10, y, [symbol, markup`<text x="14" y="4">${label}</text>`]);
    });
  });
  const total = entries.length ? Math.ceil(y + LINE_HEIGHT) : top + height;
  // What runs off the drawing is painted over. In a clip within a clip, resvg loses all of a drawing that reaches far out.
  const blank = (from: number, to: number): Content =>
    to > from && markup`<rect y="${from}" width="${PICTURE_WIDTH}" height="${to - from}" fill="#fff"/>`;
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PICTURE_WIDTH} ${total}" width="${PICTURE_WIDTH}" height="${total}" role="img" aria-label="${title}" font-family="Arial, Helvetica, sans-serif" font-size="11" fill="${INK}">${blank(0, total)}<g transform="translate(0 ${top})">${drawing}</g>${blank(0, top)}${blank(top + height, total)}${
    heading && markup`<text x="${MARGIN}" y="22" font-size="14" font-weight="bold">${heading}</text>`
  }${entries}</svg>`;
  return { svg, title, height: total };
}
