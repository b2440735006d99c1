import { describe, expect, it } from "vitest";
import { readHydrants } from "../../../src/core/tables/hydrants";

const read = (text, flow = "GPM") =>
  readHydrants({ name: "hydrants.csv", text }, { flow, nodeIds: ["J1", "J2", "J3", "007"] });

describe("a table of hydrants", () => {
  it("gives each hydrant its flow, and leaves a blank one to the general flow", async () => {
    const table = await read("Hydrant,Fire flow (gpm)\nJ1,1000\nJ2,\nJ3,2500\n");
    expect(table).toEqual({ hydrants: ["J1", "J2", "J3"], flowAt: { J1: 1000, J3: 2500 }, issues: [] });
  });

  it.each([
    ["L/s", 63.09],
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

  it("takes the greatest flow of hydrants that share a junction", async () => {
    const { flowAt, issues } = await read("Node,Flow (gpm)\nJ1,1500\nJ1,500\n");
    expect([flowAt, issues[0].code]).toEqual([{ J1: 1500 }, "hydrant-repeated"]);
  });

  it.each([
    ["Hydrant,Flow (gpm)\nJ9,500\n", /cell A2: The network has no junction "J9"/],
    ["J9\nJ1\n", /cell A1: The network has no junction "J9"/],
    ["Hydrant,Flow (gpm)\nJ1,0\n", /cell B2: The fire flow of J1 must be above zero/],
    ["Hydrant,Flow (l/h)\nJ1,500\n", /cannot be converted/],
    ["Hydrant,Available flow\nJ1,500\n", /No row has headings such as/],
  ])("refuses %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
