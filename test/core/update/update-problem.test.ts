import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileProblem } from "../../../src/core/problem/compile";
import { matchModels } from "../../../src/core/update/match-models";
import { updateProblem } from "../../../src/core/update/update-problem";
import { aNetwork, aProblemFile, aSmallLoop, CATALOGUE } from "../../builders";
import { aHillTown, aNewerHillTown, HILL_PROBLEM } from "../../builders/hill-town";
import { aPumpedTown, EVERY_KIND } from "../../builders/pumped-town";
import { readNetwork } from "../../../src/core/network/read-network";

const edited = (builder, edit) => readNetwork(Buffer.from(edit(builder.text())), "newer.inp");
const messages = ({ changes }) => changes.map(({ message }) => message);

it("says what differs, follows a renamed pipe, and drops what is gone", () => {
  const updated = updateProblem(aProblemFile(HILL_PROBLEM), aHillTown().build(), aNewerHillTown().build("2027.inp"));
  expect(messages(updated)).toEqual([
    "Pipe North is now Kirk.",
    "Pipe South is gone.",
    "Base demand in all goes from 35 L/s to 37.5 L/s (+7.1%).",
    "Junction S2 is gone.",
    "The base demand of 3 junctions has changed: N2 from 10 L/s to 15 L/s, E2 from 10 L/s to 15 L/s and W2 from 5 L/s to 7.5 L/s.",
  ]);
  expect(updated.dropped).toEqual(["S2", "South"]);
  expect(updated.file).toMatchObject({ network: "2027.inp", decisions: [{ pipes: ["Kirk", "East", "West"] }] });
  expect(updated.file.limits.minPressureAt).toEqual({});
});

it("finds nothing in the same model, and tells of options and controls, which no figure shows", () => {
  const [file, older] = [aProblemFile(EVERY_KIND), aPumpedTown().build()];
  expect(updateProblem(file, older, older)).toEqual({ file, changes: [], dropped: [], issues: [] });
  const newer = edited(aPumpedTown().option("Demand Multiplier", 1.2), (text) => text.replace("BELOW 1.5", "BELOW 2"));
  expect(messages(updateProblem(file, older, newer))).toEqual([
    "[OPTIONS] now has “Demand Multiplier 1.2”.",
    "[CONTROLS] now has “LINK U OPEN IF NODE T BELOW 2”, and no longer has “LINK U OPEN IF NODE T BELOW 1.5”.",
  ]);
});

it("follows plant and hydrants under other IDs, in a model with no coordinates", () => {
  const loadings = [
    ...EVERY_KIND.loadings,
    { name: "Fire", fireFlow: { hydrants: ["C"], flow: 9 }, closedLinks: ["U"] },
  ];
  const newer = edited(aPumpedTown(), (text) => text.replace(/ (U|T|C)\b(?!-)/g, " $1x"));
  const { file, dropped } = updateProblem(aProblemFile({ ...EVERY_KIND, loadings }), aPumpedTown().build(), newer);
  expect(dropped).toEqual([]);
  expect(file.assets).toMatchObject([{ tank: "Tx" }, { pump: "Ux" }, { pump: "Ux" }, { valve: "V" }]);
  expect(file.loadings[1]).toMatchObject({ fireFlow: { hydrants: ["Cx"] }, closedLinks: ["Ux"] });
  expect(() => compileProblem(file, newer)).not.toThrow();
});

it("is not misled by a model that hands the same IDs out anew", () => {
  const [nodes, pipes] = [[..."ABCD"], ["P1", "P2", "P3", "P4", "P5"]];
  const shuffled = (ids) => fc.shuffledSubarray(ids, { minLength: ids.length });
  const check = (...orders) => {
    const idOf = new Map([nodes, pipes].flatMap((ids, kind) => ids.map((id, at) => [id, orders[kind][at]])));
    const newer = edited(aSmallLoop(), (text) => text.replace(/(?<= )([A-D]|P\d)(?= )/g, (id) => idOf.get(id)));
    const match = matchModels(aSmallLoop().build(), newer);
    expect([nodes.map((id) => match.nodes.get(id)), pipes.flatMap((id) => match.links.get(id))]).toEqual(orders);
  };
  fc.assert(fc.property(shuffled(nodes), shuffled(pipes), check), { seed: 25, numRuns: 30 });
});

describe("the routes of a problem", () => {
  const file = aProblemFile({
    catalogues: { new: CATALOGUE.map((size) => ({ ...size, roughness: 130 })) },
    newNodes: [{ id: "Farm", elevation: 5, demand: 1 }],
    newPipes: [
      { id: "Lane", from: "S2", to: "Farm", length: 300 },
      { id: "Ring", from: "N2", to: "E2", length: 900 },
    ],
    decisions: [{ pipes: ["Lane", "Ring"], actions: ["size", "omit"], catalogue: "new" }, ...HILL_PROBLEM.decisions],
  });

  it("go with the junction that they start from", () => {
    const newer = aNewerHillTown().build();
    const updated = updateProblem(file, aHillTown().build(), newer);
    expect(updated.dropped.sort()).toEqual(["Farm", "Lane", "South"]);
    expect(compileProblem(updated.file, newer).file).toMatchObject({ newNodes: [], newPipes: [{ id: "Ring" }] });
  });

  it("are not paid for again once the model has them", () => {
    const updated = updateProblem(file, aHillTown().build(), aHillTown().pipe("P77", "E2", "N2").build());
    expect(updated).toMatchObject({
      dropped: [],
      file: { newPipes: [{ id: "Lane" }], decisions: [{ pipes: ["Lane"] }, {}] },
    });
  });
});

it("warns where the problem's figures are in the old model's units, and refuses another town", () => {
  const file = aProblemFile({ ...EVERY_KIND, catalogues: { new: [{ ...CATALOGUE[2], roughness: 130 }] } });
  const older = aPumpedTown().build();
  const updated = updateProblem(file, older, aPumpedTown().units("CMH").headloss("D-W").build());
  expect(updated.issues.map(({ code }) => code)).toEqual(["roughness-not-converted", "plant-not-converted"]);
  expect(updated.file.units.flow).toBe("LPS");
  const other = aNetwork().reservoir("X").junction("Y").pipe("Z", "X", "Y").build();
  expect(() => updateProblem(aProblemFile(), aHillTown().build(), other)).toThrow(/no link in common/);
});
