import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { townFiles } from "../../../scripts/town/files";
import { EpanetSolver } from "../../../src/core/hydraulics/epanet/epanet-solver";
import { isFeasible } from "../../../src/core/problem/score";
import { writeDesign } from "../../../src/core/problem/write-design";
import { compileProblem } from "../../../src/core/problem/compile";
import { problemFileSchema } from "../../../src/core/problem/schema";
import { problemSourceAt, samplePath, sampleSource } from "../../builders";
import { describeWithShared, sharedPath } from "../../shared-folder";
import { largestDifference, solvePlainly } from "./plain-epanet";
import { read } from "./reading";

const index = JSON.parse(readFileSync(samplePath("index.json"), "utf8"));

describe("the samples", () => {
  it("are all in the index", () => {
    const folders = readdirSync(samplePath()).filter((name) => name !== "index.json");
    expect(index.map(({ name }) => name).sort()).toEqual(folders);
  });

  it.each(index)("$name is a valid problem on a network that needs no repair", ({ name, title }) => {
    const { file, networkBytes } = sampleSource(name);
    const network = read(networkBytes);
    expect(network.issues).toEqual([]);
    expect(compileProblem(problemFileSchema.parse(file), network).name).toBe(title);
  });

  it("hold the town that its script generates", () => {
    for (const [name, text] of Object.entries(townFiles()))
      expect(readFileSync(samplePath("town", name), "utf8")).toBe(text);
  });

  it("hold a town that needs both reinforcement and a well-sized estate", async () => {
    const { file, networkBytes } = sampleSource("town");
    const problem = compileProblem(file, read(networkBytes));
    const solver = await EpanetSolver.open(problem);
    const works = (...largest) =>
      isFeasible(
        solver.score(
          Uint8Array.from(problem.decisions, ({ group, options }) => (largest[group] ? options.length - 1 : 0)),
        ),
      );
    expect([works(false, false, true), works(true, true, false), works(true, true, true)]).toEqual([
      false,
      false,
      true,
    ]);
  });
});

describeWithShared("the samples and the benchmarks", () => {
  it.each(["two-loop", "hanoi", "anytown", "new-york"])("%s is the same problem, with the same heads", (name) => {
    const [ours, theirs] = [sampleSource(name), problemSourceAt(sharedPath("benchmarks", name, "problem.json"))];
    expect(ours.file).toEqual(theirs.file);

    // The benchmarks' undecided pipes have placeholder diameters, so both get one design first.
    const [{ pipes, actions }] = ours.file.decisions;
    const sizes = ours.file.catalogues.new.slice(-3).map(({ diameter }) => diameter * 0.0254);
    const [a, b] = [ours, theirs].map(({ networkBytes }) => {
      const network = read(networkBytes);
      const changes = network.links.flatMap(({ id, roughness }, link) =>
        pipes === "all" || pipes.includes(id)
          ? { link, action: actions.at(-1), diameter: sizes[link % 3], roughness }
          : [],
      );
      return solvePlainly(writeDesign(network, changes), { extended: true });
    });
    expect(a.nodeIds).toEqual(b.nodeIds);
    expect(largestDifference(a.steps.flat(), b.steps.flat())).toBeLessThan(1e-6);
    expect(largestDifference(a.pressures, b.pressures)).toBeLessThan(1e-6);
  });
});
