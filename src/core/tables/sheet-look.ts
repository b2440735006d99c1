import { BUILT_IN_FORMATS, shownAs } from "./number-format";
import type { Cell, Grid, Merge } from "./table";

type Attributes = Partial<Record<string, string>>;

const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

function unescaped(text: string): string {
  return text.replace(/&(?:#(x?)([\da-f]{1,7})|(\w{2,4}));/gi, (entity, hex: string, digits?: string, name = "") => {
    const code = digits === undefined ? NaN : parseInt(digits, hex ? 16 : 10);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : (ENTITIES[name as string] ?? entity);
  });
}

/** The attributes of each element of this name, without their prefixes. */
function* elements(xml: string, name: string): Generator<Attributes> {
  const tag = new RegExp(`<(?:\\w{1,20}:)?${name}(?=[\\s/>])((?:[^<>"']|"[^<"]*"|'[^<']*'){0,400})>`, "g");
  for (const [, inside] of xml.matchAll(tag)) {
    const pairs = inside.matchAll(/(\w{1,40})\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
    yield Object.fromEntries([...pairs].map(([, key, double, single]) => [key, unescaped(double ?? single)]));
  }
}

/** "B7" is row 6 and column 1. */
export function positionOf(reference: string): [row: number, column: number] {
  const [, letters = "", digits] = /^([A-Z]*)(\d+)$/.exec(reference) ?? [];
  return [Number(digits) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

/** The number format of each style. */
function formatsIn(styles: string): (string | undefined)[] {
  const [declared = "", cellStyles = ""] = styles.split(/<\/?(?:\w{1,20}:)?cellXfs\b/);
  const own = new Map([...elements(declared, "numFmt")].map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return [...elements(cellStyles, "xf")].map(
    ({ numFmtId = "" }) => own.get(numFmtId) ?? BUILT_IN_FORMATS.get(numFmtId),
  );
}

/**
 * What a person sees in a workbook besides its values: number formats, merged cells and hidden rows. The library
 * that reads the values gives none of these.
 */
export function sheetLooks(parts: Map<string, string>): (sheet: string, rows: Cell[][]) => Partial<Grid> {
  const part = (path: string): string => parts.get(`xl/${path.replace(/^\/?xl\//, "")}`) ?? "";
  const formats = formatsIn(part("styles.xml"));
  const paths = new Map([...elements(part("_rels/workbook.xml.rels"), "Relationship")].map((r) => [r.Id, r.Target]));
  const sheets = new Map([...elements(part("workbook.xml"), "sheet")].map(({ name, id }) => [name, paths.get(id)]));
  return (sheet, rows) => {
    const xml = part(sheets.get(sheet) ?? "");
    const shown: Grid["shown"] = [];
    for (const { r = "", s = 0 } of formats.some(Boolean) ? elements(xml, "c") : []) {
      const [row, column] = positionOf(r);
      const [value, format] = [rows[row]?.[column], formats[Number(s)]];
      if (typeof value === "number" && format) (shown[row] ??= [])[column] = shownAs(value, format);
    }
    const merges = [...elements(xml, "mergeCell")].map(({ ref = "" }): Merge => {
      const [first, last = first] = ref.split(":").map(positionOf);
      return { top: first[0], left: first[1], bottom: last[0], right: last[1] };
    });
    const hidden = [...elements(xml, "row")].filter((row) => row.hidden === "1" || row.hidden === "true");
    return { shown, merges, hiddenRows: new Set(hidden.map(({ r }) => Number(r) - 1)) };
  };
}
