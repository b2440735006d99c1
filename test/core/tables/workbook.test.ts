import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { InputError } from "../../../src/core/issues";
import { readHydrants } from "../../../src/core/tables/hydrants";
import { readPriceList } from "../../../src/core/tables/price-list";
import { TABLE_LIMITS } from "../../../src/core/tables/table";
import { errorsOf, METRIC } from "./refusals";

const PRICES = [["Price list"], [], [null, "Cost (€/m)", "Diameter"], [null, 1.234, "DN150"], [null, "0,90 €", 100]];
const workbook = (sheets) => writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
const read = (bytes, options) => readPriceList({ name: "prices.xlsx", bytes }, METRIC, options);

it("finds the sheet with the table, and never doubts a cell that holds a number", async () => {
  const { sizes } = await read(await workbook({ Cover: [["Framework 2026"]], Rates: PRICES }));
  expect(sizes).toEqual([
    { diameter: 100, cost: 0.9 },
    { diameter: 150, cost: 1.234 },
  ]);
});

it("asks which sheet where two hold a table", async () => {
  const bytes = await workbook({
    Iron: PRICES,
    PVC: [
      ["Size", "Price"],
      [90, 7],
    ],
  });
  await expect(read(bytes)).rejects.toThrow('Sheets "Iron", "PVC"');
  await expect(read(bytes, { sheet: "Steel" })).rejects.toThrow('no sheet "Steel"');
  expect((await read(bytes, { sheet: "pvc" })).sizes).toEqual([{ diameter: 90, cost: 7 }]);
});

it("names the sheet and cell of a price that Excel turned into a date", async () => {
  const date = { value: new Date("2026-05-27"), format: "dd.mm" };
  const bytes = await workbook({ Rates: [...PRICES, [null, date, 200]] });
  expect(await errorsOf(read(bytes))).toEqual([["not-a-number", 'sheet "Rates", cell B6']]);
});

const hydrantsIn = async (sheets, options) =>
  readHydrants(
    { name: "h.xlsx", bytes: sheets.length ? sheets : await workbook(sheets) },
    { flow: "LPS", nodeIds: ["A1", "A2", "A3", "2.5", "2.50", "0042", "N-7", "1200"] },
    options,
  );

it("gives a merged cell's value to each of its rows", async () => {
  const rows = [["Node", "Fire flow (L/s)"], ["A1", { value: 32, rowSpan: 2 }], ["A2", null], ["A3"]];
  expect((await hydrantsIn({ Fires: rows })).flowAt).toEqual({ A1: 32, A2: 32 });
});

it("reads IDs, units and currencies as the cells show them", async () => {
  const cell = (value, format) => ({ value, format });
  const rows = [
    ["Node", "Fire flow"],
    [cell(2.5, "0.00"), cell(36, '0" m³/h"')],
    [cell(42, "0000"), cell(600.6, "0\\ \\l\\/\\m\\i\\n")],
    [cell(7, '"N-"0'), cell(5, 'General" L/s"')],
    [cell(1200, "#,##0"), cell(1234.5, '#,##0.0" L/s";[Red]-0')],
  ];
  expect((await hydrantsIn({ Fires: rows })).flowAt).toEqual({
    "2.50": expect.closeTo(10),
    "0042": expect.closeTo(10.01),
    "N-7": 5,
    1200: 1234.5,
  });
  const prices = [
    ["Size", "Price"],
    [cell(4, '0\\"'), cell(30.48, '[$£-809]#,##0.00"/ft"')],
  ];
  expect(await read(await workbook({ prices }))).toMatchObject({
    sizes: [{ diameter: 101.6, cost: 100 }],
    currency: "GBP",
  });
});

it("asks about a bare number that two junctions could be", async () => {
  expect(await errorsOf(hydrantsIn({ Fires: [["Node"], [2.5]] }))).toEqual([
    ["ambiguous-node", 'sheet "Fires", cell A2'],
  ]);
});

it.each([[[["A2"]]], [[["Hydrant"], ["A2"]]], [[["A2", 20]]]])("asks which sheet where another is %j", async (East) => {
  const sheets = {
    West: [
      ["Hydrant", "Flow"],
      ["A1", 10],
    ],
    East,
  };
  await expect(hydrantsIn(sheets)).rejects.toThrow('Sheets "West", "East"');
  expect((await hydrantsIn(sheets, { sheet: "East" })).hydrants).toEqual(["A2"]);
});

it("warns that it read a hidden row", async () => {
  const parts = unzipSync(await workbook({ Fires: [["Node"], ["A1"], ["A2"]] }));
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace('<row r="3"', '<row r="3" hidden="1"'));
  expect((await hydrantsIn(zipSync(parts))).issues[1].message).toMatch("hides row 3");
});

it("refuses a workbook that unpacks beyond the limit, before unpacking it", async () => {
  const bytes = Buffer.from(zipSync({ "xl/worksheets/sheet1.xml": new Uint8Array(200_000) }, { level: 0 }));
  const unpackedSizeField = bytes.indexOf("PK\x01\x02") + 24;
  bytes.writeUInt32LE(TABLE_LIMITS.unpackedBytes + 1, unpackedSizeField);
  await expect(read(bytes)).rejects.toThrow("unpacks to more than 100 MB");
});

it("refuses a workbook with a stray cell in its far corner", async () => {
  const parts = unzipSync(await workbook({ Rates: PRICES }));
  const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace("</sheetData>", stray));
  await expect(read(zipSync(parts))).rejects.toThrow("5 million cells");
});

it("says what to do with an .xls", async () => {
  await expect(read(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0))).rejects.toThrow("Save it as .xlsx");
});

it("reads or refuses a damaged workbook, and never crashes", async () => {
  const whole = zipSync(unzipSync(await workbook({ Rates: PRICES })), { level: 0, mtime: "2026-01-01" });
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(damage, async (changes) => {
    const bytes = whole.slice();
    for (const [at, byte] of changes) bytes[at] = byte;
    return read(bytes).then(
      ({ sizes }) => sizes.length > 0,
      (error) => error instanceof InputError,
    );
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
});
