import { describe, expect, it } from "vitest";
import { readHydrants } from "../../../src/core/tables/hydrants";

const read = (text, options = {}) =>
  readHydrants({ name: "hydrants.csv", text }, { flow: "GPM", nodeIds: ["J1", "J2", "J3", "007"] }, options);

describe("a table of hydrants", () => {
  it("gives each hydrant its flow, and leaves a blank one to the general flow", async () => {
    const table = await read("Hydrant,Fire flow (gpm)\nJ1,1000\nJ2,\nJ3,2500\n");
    expect(table).toEqual({
      hydrants: ["J1", "J2", "J3"],
      flowAt: { J1: 1000, J3: 2500 },
      issues: [expect.anything(), expect.objectContaining({ code: "flow-blank" })],
    });
  });

  it.each([
    ["L/s", 63.09],
    ["dm³/s", 63.09],
    ["L s-1", 63.09],
    ["m³/h", 227.12],
    ["l/min", 3785.4],
    ["cfs", 2.228],
    ["imp. gpm", 832.67],
  ])("converts %s", async (unit, value) => {
    const { flowAt } = await read(`Junction\tNeeded flow (${unit})\nJ1\t${value}\nJ2\t0.5\n`);
    expect(flowAt.J1).toBeCloseTo(1000, 0);
  });

  it("prefers the model's ID to the utility's number, and the needed flow to the tested one", async () => {
    const table = await read("Hydrant no,Junction,Test flow (gpm),Required flow (gpm)\nH-17,J2,640,1500\n");
    expect(table.flowAt).toEqual({ J2: 1500 });
  });

  it.each(["J1\n7\n", "Our list\nHydrant\nJ1\n007\n"])("may be a plain list: %j", async (text) => {
    expect(await read(text)).toMatchObject({ hydrants: ["J1", "007"], flowAt: {} });
  });

  it.each(["Demand (gpm)", "Peak flow (gpm)", "Leakage (gpm)", "Fire flow at 20 psi (gpm)", "Menge"])(
    "asks whether %s is the fire's flow, and takes either answer",
    async (heading) => {
      const text = `Junction,Elevation,${heading}\nJ1,310,12\n`;
      await expect(read(text)).rejects.toThrow(`cell C1: Is "${heading}" the flow that a fire needs?`);
      expect((await read(text, { columns: { flow: heading } })).flowAt).toEqual({ J1: 12 });
      expect((await read(text, { columns: { flow: "3" } })).flowAt).toEqual({ J1: 12 });
      expect(await read(text, { columns: { flow: "none" } })).toMatchObject({ hydrants: ["J1"], flowAt: {} });
    },
  );

  it("takes a flow that is required at some pressure, and not the demand beside it", async () => {
    const { flowAt } = await read("Node,Demand (gpm),Needed flow @ 20 psi residual pressure (gpm)\nJ1,4,750\n");
    expect(flowAt).toEqual({ J1: 750 });
  });

  it.each([
    "Node,Address,Easting,Northing\nJ1,4 Elm Road,5120.5,880.25\nJ2,The Green,5200,910\n",
    "Hydrant,Available flow\nJ1,500\nJ2,640\n",
    "Where,What\nElm Road,J1\nThe Green,J2\n",
    "Hydrant,Fire flow\nJ1,\nJ2,\n",
  ])("reads only the IDs of %j", async (text) => {
    const { hydrants, flowAt } = await read(text);
    expect([hydrants, flowAt]).toEqual([["J1", "J2"], {}]);
  });

  it("says in one line what it took, and lets the unit be changed", async () => {
    const text = "Street,Node,Flow\nElm Road,J1,10\n";
    const [{ message, table }] = (await read(text)).issues;
    expect(message).toBe('Read 1 row: node from "Node"; flow from "Flow" in gpm (assumed).');
    expect(table.rows).toEqual([["Elm Road", "J1", "10"]]);
    expect((await read(text, { units: { flow: "L/s" } })).flowAt.J1).toBeCloseTo(158.5, 1);
    await expect(read(text, { units: { flow: "psi" } })).rejects.toThrow('"psi" is no unit of the flow');
  });

  it("shows the columns of a table that it refuses", async () => {
    const { issues } = await read("Colour,Weight\nred,5\n").catch((error) => error);
    expect(issues.at(-1).table).toMatchObject({ headings: ["Colour", "Weight"], rows: [["red", "5"]] });
  });

  it("takes the greatest flow of hydrants that share a junction", async () => {
    const { flowAt, issues } = await read("Node,Flow (gpm)\nJ1,1500\nJ1,500\n");
    expect([flowAt, issues[1].code]).toEqual([{ J1: 1500 }, "hydrant-repeated"]);
  });

  it.each([
    ["Hydrant,Flow (gpm)\nJ9,500\n", /cell A2: The network has no junction "J9"/],
    ["J9\nJ1\n", /cell A1: The network has no junction "J9"/],
    ["Hydrant,Flow (gpm)\nJ1,0\n", /cell B2: The fire flow of J1 must be above zero/],
    ["Hydrant,Flow (l/h)\nJ1,500\n", /cannot be converted/],
    ["Hydrant,Flow (buckets/day)\nJ1,500\n", /cannot be converted/],
    ["Hydrant,Flow (1000 gpm)\nJ1,1.5\n", /cannot be converted/],
    ["Hydrant,Flow (gpm)\nJ1,500\nJ-2,\n", /cell A3: The network has no junction "J-2". It could be "J2"/],
    ["Hydrant,Flow (gpm)\nJ1,500\nJ 2,\n", /cell A3: The network has no junction "J 2"/],
    ["Hydrant\nNode-9\nJ1\n", /cell A2: The network has no junction "Node-9"/],
  ])("refuses %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
