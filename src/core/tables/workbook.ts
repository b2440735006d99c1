import { strFromU8, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../issues";
import { positionOf, sheetLooks } from "./sheet-look";
import { TABLE_LIMITS, type Cell, type Grid } from "./table";

const LAST_EXCEL_ROW = 1_048_576;

function unpack(bytes: Uint8Array, file: string): Record<string, Uint8Array> {
  let unpacked = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked <= TABLE_LIMITS.unpackedBytes) return true;
      const message = `The workbook unpacks to more than ${TABLE_LIMITS.unpackedBytes / 2 ** 20} MB. Copy the table into a new one.`;
      throw InputError.of("table-too-large", message, { file });
    },
  });
}

/** The library pads every sheet to a full rectangle, so one stray cell far away could fill the memory. */
function paddedCells(xml: string): number {
  let [rows, columns] = [0, 0];
  const references = /<(?:\w{1,20}:)?(?:c|row)\s(?:[^<>]{0,200}?\s)?r\s*=\s*["']([A-Z]*)(\d+)["'][^<>]*>/g;
  for (const [tag, letters, digits] of xml.matchAll(references)) {
    if (Number(digits) > LAST_EXCEL_ROW) return Infinity;
    if (!letters || tag.endsWith("/>")) continue;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, positionOf(letters + digits)[1] + 1);
  }
  return rows * columns;
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  return value instanceof Date ? `the date ${value.toJSON()?.slice(0, 10)}` : String(value ?? "").trim();
}

export async function readWorkbook(bytes: Uint8Array, file: string): Promise<Grid[]> {
  try {
    const parts = unpack(bytes, file);
    const texts = new Map(Object.entries(parts).map(([path, part]) => [path, strFromU8(part)]));
    const cells = [...texts.values()].reduce((sum, xml) => sum + paddedCells(xml), 0);
    if (cells > TABLE_LIMITS.workbookCells) {
      const message = `The workbook spans more than ${TABLE_LIMITS.workbookCells / 1e6} million cells. Copy the table into a new one.`;
      throw InputError.of("table-too-large", message, { file });
    }
    // Stored without compression, the library reads the very parts that were measured, and starts no thread.
    const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).slice().buffer);
    const lookOf = sheetLooks(texts);
    return sheets.map(({ sheet, data }) => {
      const rows = data.map((row) => row.map(cellOf));
      return { ...lookOf(sheet, rows), sheet, rows };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = "It is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.";
    throw InputError.of("workbook-unreadable", message, { file });
  }
}
