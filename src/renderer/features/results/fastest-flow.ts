import type { Inspection } from "../../../worker/jobs/result-jobs";

/** A pipe's highest velocity, and the loading, or the case within it, that gives it. */
export function fastestFlow({ results, caseNames }: Inspection, link: number): { velocity: number; name: string } {
  const { loadings } = results;
  const governing = loadings.reduce(
    (most, { highestVelocity }, at) => (highestVelocity[link] > loadings[most].highestVelocity[link] ? at : most),
    0,
  );
  const { name, cases, highestVelocity } = loadings[governing];
  return { velocity: highestVelocity[link], name: (cases && caseNames[governing]![cases.governsLink[link]]) ?? name };
}
