import { describe, expect, it } from "vitest";
import { readPriceLists } from "../../../src/core/tables/price-lists";

const read = (text, options) => readPriceLists({ name: "prices", text }, { diameter: "mm", length: "m" }, options);
const costs = async (...given) =>
  (await read(...given)).lists.map(({ name, sizes }) => [name, ...sizes.map(({ cost }) => cost)]);

describe("a price list with a column for each surface", () => {
  it.each([
    ["Verge", "Footway", "Carriageway"],
    ["Cost, unpaved (€/m)", "Cost, paved (€/m)", "Cost, river crossing (€/m)"],
    ["Class A", "Class B", "Class C"],
  ])("gives a catalogue for each of %s, %s and %s", async (...names) => {
    const text = `Diameter (mm)\tRoughness\t${names.join("\t")}\n100\t130\t40\t70\t120\n150\t130\t55\t90\t150`;
    expect(await costs(text)).toEqual([
      [names[0], 40, 55],
      [names[1], 70, 90],
      [names[2], 120, 150],
    ]);
    expect((await read(text)).lists[2].sizes[1]).toEqual({ diameter: 150, cost: 150, roughness: 130 });
    expect(await costs(text, { columns: { cost: names[1] } })).toEqual([[undefined, 70, 90]]);
  });

  it("takes units and currency from a heading above the surfaces", async () => {
    const text = "Diameter (mm)\tCost (£/km)\t\n\tVerge\tRoad\n100\t40000\t90000";
    expect(await costs(text)).toEqual([
      ["Cost (£/km) Verge", 40],
      ["Cost (£/km) Road", 90],
    ]);
    expect((await read(text)).currency).toBe("GBP");
  });

  it("is not what other columns make of a plain list", async () => {
    expect(await costs("Diameter (mm),Weight (kg/m),Stock,Cost\n100,15,3,40")).toEqual([[undefined, 40]]);
    await expect(read("Diameter,Supply cost,Laying cost\n100,15,40")).rejects.toThrow("could be the cost");
  });

  it("names a cell that is wrong", async () => {
    await expect(read("Diameter,Verge,Road\n100,15,40\n150,20,")).rejects.toThrow("cell C3: The cost is missing");
  });
});
