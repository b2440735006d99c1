import { differingPipes, type PipeDifference } from "../analysis/differences";
import type { DesignResults } from "../hydraulics/design-results";
import type { ProblemFile, Selection } from "../problem/schema";
import type { WholeGap } from "./whole-gap";

interface Chosen {
  file: ProblemFile;
  design: Selection;
}

/** Metres. */
const SAME_DIAMETER = 1e-6;

/** The pipes whose work differs: by their choice, or else by what `gaps` found, such as another length. */
export function pipesThatDiffer(sides: Chosen[], gaps: WholeGap[] = []): PipeDifference[] {
  const byChoice = differingPipes(
    sides.map(({ file, design }) => ({ choices: design.choices, unit: file.units.diameter })),
    new Set(sides.flatMap(({ file }) => file.newPipes?.map(({ id }) => id) ?? [])),
  );
  const byCost = new Set(gaps.flatMap(({ pipes }) => [...pipes.keys()]));
  for (const { pipe } of byChoice) byCost.delete(pipe);
  const choicesOf = (pipe: string): PipeDifference["choices"] =>
    sides.map(({ design: { choices } }) => (Object.hasOwn(choices, pipe) ? choices[pipe] : null));
  return [...byChoice, ...[...byCost].map((pipe) => ({ pipe, choices: choicesOf(pipe) }))];
}

/** Likewise the assets, with each design's option. One that a run's problem does not have is kept in it. */
export function assetsThatDiffer(sides: Chosen[], gaps: WholeGap[] = []): { name: string; options: string[] }[] {
  const names = new Set(sides.flatMap(({ file }) => file.assets?.map(({ name }) => name) ?? []));
  return [...names].flatMap((name) => {
    const options = sides.map(({ design: { assets = {} } }) =>
      Object.hasOwn(assets, name) && assets[name] !== "keep" ? assets[name] : "Keep",
    );
    return new Set(options).size > 1 || gaps.some(({ assets }) => assets.has(name)) ? { name, options } : [];
  });
}

export type Sizes = Pick<DesignResults, "diameter" | "duplicateDiameter">;

/** For each link: 0 where it is as large in both designs, 1 where it is larger in the first, and 2 in the second. */
export function largerIn(a: Sizes, b: Sizes): Uint8Array {
  // Under Hazen-Williams, parallel pipes of one roughness add up as diameter to the power 2.63.
  const bore = (sizes: Sizes, link: number): number =>
    (sizes.diameter[link] ** 2.63 + sizes.duplicateDiameter[link] ** 2.63) ** (1 / 2.63);
  return Uint8Array.from(a.diameter, (_, link) => {
    const gap = bore(a, link) - bore(b, link);
    return Math.abs(gap) < SAME_DIAMETER ? 0 : gap > 0 ? 1 : 2;
  });
}
