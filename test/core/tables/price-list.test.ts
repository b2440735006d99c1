import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../src/core/issues";
import { readPriceList } from "../../../src/core/tables/price-list";
import { TABLE_LIMITS } from "../../../src/core/tables/table";
import { errorsOf, METRIC } from "./refusals";

const CLEAN = [
  { diameter: 100, cost: 27.5 },
  { diameter: 150, cost: 940 },
  { diameter: 1200, cost: 1250.5 },
];
const read = (text, options = {}, units = METRIC) => readPriceList({ name: "prices.csv", text }, units, options);
const sizesOf = async (...args) => (await read(...args)).sizes;

describe("a price list equals the clean one", () => {
  it.each([
    ["commas", "diameter,cost\n100,27.5\n150,940\n1200,1250.5\n"],
    ["semicolons and decimal commas", "Diameter;Cost\r\n100;27,5\r\n150;940\r\n1200;1250,5"],
    ["tabs and old Mac line ends", "Diameter\tCost\r100\t27.5\r150\t940\r1200\t1250.5\r"],
    ["thousands commas", 'Diameter, Cost\n100, 27.5\n150, 940\n"1,200", "1,250.50"'],
    ["thousands points", "Diameter;Cost\n100;27,5\n150;940,-\n1.200;1.250,50"],
    ["thousands spaces and apostrophes", "Diameter;Cost\n100;27,5\n150;940\n1\u00a0200;1'250,50"],
    ["currency signs", "Size;Price\n100;€ 27,50\n150;940 €/m\n1200;EUR 1.250,50"],
    ["DN and Ø", "Size,Rate\nDN100,27.5\nDN 150,940\nØ1200 mm,1250.5"],
    ["any order", "Notes,Unit Cost (€/m),Diameter in mm\nx,1250.5,1200\n,27.5,100\ny,940,150"],
    [
      "titles",
      "Pipe sizes, prices\nIssued,2026\n\nDiameter,Cost\n\n100,27.5\n,,\n150,940\n1200,1250.5\nPrices as of 2026",
    ],
    ["a row of units", "Diameter,Cost\ncm,€/km\n10,27500\n15,940000\n120,1250500"],
    ["a row of groups", "Pipe,Money\nDiameter,Cost\n100,27.5\n150,940\n1200,1250.5"],
    ["a repeated header", "Diameter,Cost\n100,27.5\nDiameter,Cost\n150,940\n1200,1250.5\nTotal,2218"],
    ["no header", "100\t27.5\n150\t940\n1200\t1250.5"],
    ["Excel's sep line", "sep=;\nNennweite;Preis je m\n100;27,5\n150;940\n1200;1250,5"],
    ["a Markdown table", "```\n| Diamètre | Coût |\n|---|--:|\n| 100 | 27.5 |\n| 150 | 940 |\n| 1200 | 1250.5 |\n```"],
    ["spaces only", "Diameter (mm)   Unit cost\n100   27.5\n150   940\n1200  1250.5"],
    ["full-width forms and exponents", "Diameter（mm）,Cost\n１００,2.75E+01\n150.0,940\n1200,1250.5"],
    ["prices in thousands", "Diameter (m),Cost (k€/km)\n0.1,27.5\n0.15,940\n1.2,1250.5"],
    ["prices per 100 m", "Diameter,Price per 100 m\n100,2750\n150,94000\n1200,125050"],
    ["an outside diameter beside the bore", "OD (mm),ID (mm),Cost\n110,100,27.5\n170,150,940\n1300,1200,1250.5"],
    ["an unclosed quote", 'Diameter,Cost,Note\n100,27.5,"old\n150,940,\n1200,1250.5,'],
  ])("with %s", async (_, text) => expect(await sizesOf(text)).toEqual(CLEAN));

  it.each(["utf-8", "utf-16le", "utf-16be", "windows-1252"])("in %s", async (encoding) => {
    const text = "Diamètre (mm);Coût (€/m)\n100;27,5 €\n150;940 €\n1200;1250,5 €";
    const bytes = iconv.encode(text, encoding, { addBOM: encoding.startsWith("utf") });
    expect(await readPriceList({ name: "prix.csv", bytes }, METRIC)).toMatchObject({ sizes: CLEAN, currency: "EUR" });
  });

  it.each([
    ["windows-1252", "Diameter,Cost\n100,£27.5\n150,£940\n1200,£1250.5"],
    ["windows-1252", "Diameter,Cost\nØ100,27.5\nØ150,940\nØ1200,1250.5"],
    ["windows-1252", "Diameter;Cost\n100;27,5 €\n150;940 €\n1\u00a0200;1\u00a0250,5 €"],
    ["windows-1251", "Диаметр, мм;Цена, руб/м\n100;27,5\n150;940\n1200;1250,5"],
    ["macintosh", "Diamètre;Coût (€/m)\n100;27,5\n150;940\n1200;1250,5"],
    ["gbk", "管径(mm),单价(元/m)\n100,27.5\n150,940\n1200,1250.5"],
    ["shift_jis", "口径(mm),単価(円/m)\n100,27.5\n150,940\n1200,1250.5"],
  ])("in %s, with few characters to tell it by", async (encoding, text) => {
    const { sizes } = await readPriceList({ name: "prices.csv", bytes: iconv.encode(text, encoding) }, METRIC);
    expect(sizes).toEqual(CLEAN);
  });
});

describe("units", () => {
  it("converts inches and feet, and says so", async () => {
    const { sizes, issues, currency } = await read('Diameter (inch),Cost ($/LF),C\n12,30.48,130\n1½",3.048,120');
    expect(sizes).toEqual([
      { diameter: 38.1, cost: 10, roughness: 120 },
      { diameter: 304.8, cost: 100, roughness: 130 },
    ]);
    expect(currency).toBe("$");
    expect(issues.map(({ code }) => code)).toEqual(["table-read", "unit-converted", "unit-converted"]);
  });

  it("keeps the roughness above a row of units", async () => {
    expect(await sizesOf("Diameter,Cost,Roughness\nmm,€/m,\n100,5,130")).toEqual([
      { diameter: 100, cost: 5, roughness: 130 },
    ]);
  });

  it("takes DN as millimetres in a problem in inches", async () => {
    const sizes = await sizesOf("DN,€/m\n254,100", {}, { diameter: "in", length: "ft" });
    expect(sizes).toEqual([{ diameter: 10, cost: 30.48 }]);
  });

  it("takes the column in the problem's unit where there are two", async () => {
    expect(await sizesOf("Diameter (in),Diameter (mm),Cost\n12,305,9")).toEqual([{ diameter: 305, cost: 9 }]);
  });

  it("warns when bare diameters look like inches", async () => {
    const { issues } = await read("Diameter,Cost\n6,10\n12,20");
    expect(issues.map(({ code }) => code)).toEqual(["table-read", "unit-assumed", "unit-assumed", "catalogue-units"]);
  });
});

describe("ambiguity", () => {
  const DOUBTFUL = "Diameter;Cost\n100;950\n150;1,200";

  it("names the cell and both readings", async () => {
    await expect(read(DOUBTFUL)).rejects.toThrow(/^prices.csv, cell B3: "1,200" is ambiguous.*1200.*1\.2 /);
  });

  it("is settled by an option", async () => {
    expect((await sizesOf(DOUBTFUL, { decimal: "point" }))[1].cost).toBe(1200);
    expect((await sizesOf(DOUBTFUL, { decimal: "comma" }))[1].cost).toBe(1.2);
  });

  it("does not arise for three decimals in a plain CSV", async () => {
    expect(await sizesOf("diameter,cost\n300,45.726\n500,98.387")).toMatchObject([{ cost: 45.726 }, { cost: 98.387 }]);
  });

  it("lets the user name a column", async () => {
    const text = "Gauge,Supply cost,Laid cost\n100,5,20";
    expect(await sizesOf(text, { columns: { diameter: "gauge", cost: "Laid cost" } })).toEqual([
      { diameter: 100, cost: 20 },
    ]);
  });
});

describe("a column that could be read two ways", () => {
  it.each([
    "Diameter,Supply price,Trenching,Total\n100,12,30,42",
    "Diameter,Unit cost (€/m),Installed cost\n100,12,42",
    "Diameter,Cost (€/m),Cost ($/ft)\n100,12,42",
    "Diameter,Price,Labour\n100,12,30",
    "Diameter,Price,Asennus,Yhteensä\n100,12,30,42\n150,20,31,51",
  ])("gets a question: %j", async (text) =>
    expect(await errorsOf(read(text))).toEqual([["ambiguous-column", "cell B1"]]),
  );

  it("is settled by naming it", async () => {
    const text = "Diameter,Supply price,Trenching,Total\n100,12,30,42";
    await expect(read(text)).rejects.toThrow('"Supply price" or "Trenching" or "Total"?');
    expect(await sizesOf(text, { columns: { cost: "Total" } })).toEqual([{ diameter: 100, cost: 42 }]);
  });

  it.each([
    "Diameter,Cost (€/m),Cost (€/ft)\n100,12,3.66",
    "Diameter,Unit cost,Length,Total cost\n100,12,50,600",
    "Diameter,Cost,Material,Weight\n100,12,PE,3.1",
  ])("is not in doubt in %j", async (text) => expect(await sizesOf(text)).toEqual([{ diameter: 100, cost: 12 }]));

  it("may be the diameter", async () => {
    expect(await errorsOf(read("Size,Diameter (mm),Cost\n90,110,5"))).toEqual([["ambiguous-column", "cell B1"]]);
  });
});

describe("a unit that is written oddly", () => {
  it.each(["PricePerFt", "COSTPERFOOT", "USDPerFoot", "cost_ft", "Cost (LF)", "Prix par pied"])("%s", async (heading) =>
    expect(await sizesOf(`DiameterInches,${heading}\n10,3.048`)).toEqual([{ diameter: 254, cost: 10 }]),
  );

  it.each([
    ["All prices are per foot\nDiameter,Cost\n100,5", "ambiguous-unit", "row 1"],
    ["Diameter,Cost\n100,5\nDiameters in inches", "ambiguous-unit", "row 3"],
    ["Diameter,Cost (cents/m)\n100,500", "unit-unknown", "cell B1"],
  ])("%j gets a question", async (text, code, place) => expect(await errorsOf(read(text))).toEqual([[code, place]]));

  it("is in doubt where costs have none and diameters are in the other system", async () => {
    expect((await read("Diameter (in),Cost\n12,5")).issues.map(({ code }) => code)).toContain("unit-in-doubt");
  });
});

describe("walls", () => {
  const text = "Diameter (mm),Wall (mm),Cost\n125,7.4,30";

  it("raise the question of which diameter is given", async () => {
    expect(await errorsOf(read(text))).toEqual([["ambiguous-diameter", "cell A1"]]);
    expect(await sizesOf(text, { columns: { wall: "Wall (mm)" } })).toEqual([{ diameter: 110.2, cost: 30 }]);
    expect(await sizesOf(text, { columns: { diameter: "Diameter (mm)" } })).toEqual([{ diameter: 125, cost: 30 }]);
  });

  it.each([
    ["OD (mm),Wall thickness,Cost\n125,7.4,30", 110.2],
    ["Outside diameter (in),Thickness,Cost\n10,0.5,30", 228.6],
    ["OD (mm),SDR,Cost\n110,SDR 11,30", 90],
    ["Bore (mm),Wall,Cost\n125,7.4,30", 125],
  ])("in %j leave a bore of %d", async (table, diameter) =>
    expect(await sizesOf(table)).toEqual([{ diameter, cost: 30 }]),
  );
});

describe("refusals", () => {
  it.each([
    ["Diameter,Cost\n100,950\n150,1.200", "ambiguous-number", "cell B3"],
    ["Diameter;Cost\n100;9.5\n125;10,5\n150;1,200", "ambiguous-number", "cell B4"],
    ["Diameter,Cost\n100,950\n150,1,200", "split-number", "cell B3"],
    ["Diameter,Cost,Material\n100,950,PE\n150,1,200,PE", "split-number", "cell B3"],
    ["Diameter,Cost,C\n100,950,130\n150,1,200,130", "split-number", "cell B3"],
    ["Diameter,Supply cost,Laid cost\n100,5,20", "ambiguous-column", "cell B1"],
    ["Diameter,Cost\n100 mm,5\n6 in,8\n200,9", "ambiguous-unit", "cell A4"],
    ["Diameter,Cost (€/kg)\n100,5", "unit-unknown", "cell B1"],
    ["Diameter,Cost\n100,about 5\n150,8", "not-a-number", "cell B2"],
    ["Diameter,Cost\n100,(5)\n150,8", "not-a-number", "cell B2"],
    ["Diameter,Cost\n100,5\n150,#REF!", "not-a-number", "cell B3"],
    ["Diameter,Cost\n100,1e999", "not-a-number", "cell B2"],
    ["Diameter,Cost\n100-150,5", "not-a-number", "cell A2"],
    ["Diameter,Cost\n100,\n150,8", "value-missing", "cell B2"],
    ["Diameter,Cost\n100,€-5", "value-out-of-range", "cell B2"],
    ["Diameter,Cost\n100,5\n100,6", "diameter-repeated", "cell A3"],
    ["Diameter (mm),Cost\n100,5\nDiameter (in),Cost\n6,9", "second-table", "row 3"],
    ["Diameter,Cost\n100,€5\n150,£6", "currencies-mixed", undefined],
    ["Diameter,Cost\n", "table-empty", "row 1"],
    ["", "table-empty", undefined],
    ["Colour,Weight\nred,5", "columns-not-found", undefined],
  ])("%j: %s", async (text, code, place) => expect(await errorsOf(read(text))).toEqual([[code, place]]));

  it("reports all errors at once", async () => {
    expect(await errorsOf(read("Diameter,Cost\n100,x\n150,\n0,4"))).toHaveLength(3);
  });

  it("refuses a file beyond the limit", async () => {
    const bytes = new Uint8Array(TABLE_LIMITS.fileBytes + 1);
    await expect(readPriceList({ name: "big.csv", bytes }, METRIC)).rejects.toThrow("larger than 20 MB");
  });
});

describe("properties", () => {
  it("reads back any list in any locale", async () => {
    const row = fc.record({ diameter: fc.integer({ min: 20, max: 3000 }), cents: fc.integer({ min: 1, max: 1e9 }) });
    const rows = fc.uniqueArray(row, { minLength: 1, maxLength: 12, selector: ({ diameter }) => diameter });
    const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "pt-BR", "sv-SE");
    const currency = fc.constantFrom("EUR", "USD", "GBP", "INR");
    const property = fc.asyncProperty(
      rows,
      locale,
      currency,
      fc.constantFrom(",", ";", "\t"),
      async (list, tag, code, gap) => {
        const money = new Intl.NumberFormat(tag, {
          style: "currency",
          currency: code,
          currencyDisplay: "narrowSymbol",
        });
        const lines = list.map(
          ({ diameter, cents }) => `"${money.format(cents / 100)}"${gap}"${diameter.toLocaleString(tag)}"`,
        );
        const expected = list.map(({ diameter, cents }) => ({ diameter, cost: cents / 100 }));
        expect(await sizesOf([`Cost${gap}Diameter`, ...lines].join("\n"))).toEqual(
          expected.sort((a, b) => a.diameter - b.diameter),
        );
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 200 });
  });

  it("gives a valid catalogue or an InputError, whatever the input", async () => {
    const pieces = fc.constantFrom(
      ...'0159,.;"\t\n €-/e'.split(""),
      "Diameter",
      "Cost",
      "DN",
      "mm",
      "/0 m",
      "\n100,5\n",
    );
    const text = fc.array(pieces, { maxLength: 40 }).map((parts) => Buffer.from(`Diameter,Cost${parts.join("")}`));
    const property = fc.asyncProperty(fc.oneof(text, fc.uint8Array({ maxLength: 80 })), async (bytes) => {
      const outcome = await readPriceList({ name: "x", bytes }, METRIC).catch((error) => error);
      if (outcome instanceof Error) return outcome instanceof InputError && outcome.message.startsWith("x");
      return (
        outcome.sizes.length > 0 &&
        outcome.sizes.every(({ diameter, cost }) => diameter > 0 && cost >= 0 && cost < Infinity)
      );
    });
    await fc.assert(property, { seed: 4, numRuns: 1000 });
  });
});

describe("prices by the piece", () => {
  const text = "Bore (mm),Pipe length (m),Price\n80,5,110\n125,5.5,187";
  const costsOf = async (...args) => (await sizesOf(...args)).map(({ cost }) => cost);

  it("raise a question, and either answer is taken", async () => {
    expect(await errorsOf(read(text))).toEqual([["ambiguous-unit", "cell C1"]]);
    expect(await costsOf(text, { columns: { length: "Pipe length (m)" } })).toEqual([22, 34]);
    expect(await costsOf(text, { units: { cost: "per m" } })).toEqual([110, 187]);
    expect(await costsOf(text.replace("Price", "Price per m"))).toEqual([110, 187]);
  });

  it.each(["Price per 5.5 m", "Price (€/5,5m)"])("are converted under %s", async (heading) => {
    expect(await costsOf(`Bore (mm);${heading}\n125;187`)).toEqual([34]);
  });

  it.each(["Price (6 m length)", "Price per length", "Price, 20-ft stick"])("are refused under %s", async (heading) => {
    expect(await errorsOf(read(`Bore (mm);${heading}\n125;187`))).toEqual([["unit-unknown", "cell B1"]]);
  });
});
