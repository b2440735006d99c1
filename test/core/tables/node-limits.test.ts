import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { readNetwork } from "../../../src/core/network/read-network";
import { junctionIdsOf, readNodeLimits } from "../../../src/core/tables/node-limits";
import { aNetwork } from "../../builders";
import { errorsOf } from "./refusals";

const nodeIds = ["J1", "J2", "007", "=1+1", "__proto__", "Château", "ab", "AB", "Total"];
const read = (text, pressure = "m") => readNodeLimits({ name: "limits.csv", text }, { pressure, nodeIds });

it.each([
  "Node,Min pressure (m),Max pressure (m)\nJ1,20.5,60\nJ2,30,",
  "Limits by node\n\nPmax;Elevation;Junction ID;Pmin\n60;5;J1;20,5\n-;7;J2;30 m",
  "Node\tPressure (m)\t\n\tMin\tMax\nJ1\t20.5\t60\nJ2\t30",
  "node_id,minPressure,maxPressure,max velocity\nJ1,20.5,60,2\nJ2,30,,2",
  "J1\t20.5\t60\nJ2\t30",
])("reads %j", async (text) => {
  const { minPressureAt, maxPressureAt } = await read(text);
  expect([minPressureAt, maxPressureAt]).toEqual([{ J1: 20.5, J2: 30 }, { J1: 60 }]);
});

it("takes the code page in which the IDs are the network's", async () => {
  const bytes = iconv.encode("Node,Min\n碑矾担辆,20\nTotal,20", "gbk");
  const limits = await readNodeLimits({ name: "limits.csv", bytes }, { pressure: "m", nodeIds: ["碑矾担辆"] });
  expect(limits.minPressureAt).toEqual({ 碑矾担辆: 20 });
});

it("says where a blank leaves the general limit", async () => {
  expect((await read("Node,Min (m),Max (m)\nJ1,20,60\nJ2,n/a,60")).issues).toMatchObject([
    { code: "table-read" },
    { code: "limit-blank" },
  ]);
});

it("converts pressures, also from the upper row of a header", async () => {
  expect((await read("Node,Pressure (ft)\nJ1,100")).minPressureAt.J1).toBe(30.48);
  expect((await read("Node,Pressure\nJ1,2 bar", "kPa")).minPressureAt.J1).toBeCloseTo(200, 1);
  expect((await read("Node,Pressure (ft),\n,Min,Max\nJ1,100,200")).maxPressureAt.J1).toBe(60.96);
});

it("finds IDs that a spreadsheet has respelt, and keeps odd ones as plain keys", async () => {
  const { minPressureAt, issues } = await read(
    "Node,Min (m)\n7,1\n'=1+1,2\n__proto__,3\nCha\u0302teau,4\nab,5\nTotal,6",
  );
  expect(Object.entries(minPressureAt)).toEqual([
    ["007", 1],
    ["=1+1", 2],
    ["__proto__", 3],
    ["Château", 4],
    ["ab", 5],
    ["Total", 6],
  ]);
  expect(issues.slice(1).map(({ place }) => place)).toEqual(["cell A2", "cell A3", "cell A5"]);
});

it.each([
  ["Node,Min\nJ9,20", "unknown-node", "cell A2"],
  ["Node,Min\nAb,20", "unknown-node", "cell A2"],
  ["Node,Min\nJ1,high\nJ2,20", "not-a-number", "cell B2"],
  ["Node,Min\nJ1,20\nJ1,25", "node-repeated", "cell B3"],
  ["Node,Min,Max\nJ1,20,10", "limits-crossed", "cell C2"],
  ["Node,Min pressure (cm H2O)\nJ1,2000", "unit-unknown", "cell B1"],
  ["Node,Min pressure (kp/m²)\nJ1,2000", "unit-unknown", "cell B1"],
  ["Node,Static pressure (m)\nJ1,52", "ambiguous-column", "cell B1"],
  ["Node,Min (m)\nJ1,20\nJ_2,", "unknown-node", "cell A3"],
  ["Node,Min pressure (atm)\nJ1,2", "unit-unknown", "cell B1"],
])("refuses %j", async (text, code, place) => expect(await errorsOf(read(text))).toEqual([[code, place]]));

it("reads kN/m² as kPa, not as metres", async () => {
  expect((await read("Node,Min pressure (kN/m²)\nJ1,196.133")).minPressureAt.J1).toBeCloseTo(20, 1);
});

it("offers limits to every junction of the file, also one that was left out, and to no source", () => {
  const text = aNetwork().reservoir("R", 60).junction("A").junction("Stray").pipe("P", "R", "A").text();
  expect(junctionIdsOf(readNetwork(Buffer.from(text), "town.inp"))).toEqual(["A", "Stray"]);
});
