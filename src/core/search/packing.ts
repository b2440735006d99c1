import { toCandidate, type Candidate } from "../evaluation/candidate";
import { readScore, SCORE_FIELDS, writeScore } from "../hydraulics/score-fields";
import type { Objective } from "../problem/objectives";

const FIELDS_IN_FORMAT_1 = 6;

/** Candidates in two flat arrays, which cross processes and reach the disk far faster than objects. */
export interface PackedCandidates {
  designs: Uint8Array;
  scores: Float64Array;
  /** The numbers in each score. */
  fields?: number;
}

export function packCandidates(candidates: readonly Candidate[]): PackedCandidates {
  const size = candidates[0]?.design.length ?? 0;
  const designs = new Uint8Array(candidates.length * size);
  const scores = new Float64Array(candidates.length * SCORE_FIELDS);
  candidates.forEach(({ design, score }, i) => {
    designs.set(design, i * size);
    writeScore(scores, i * SCORE_FIELDS, score);
  });
  return { designs, scores, fields: SCORE_FIELDS };
}

export function unpackCandidates(packed: PackedCandidates, objective: Objective): Candidate[] {
  const { designs, scores, fields = FIELDS_IN_FORMAT_1 } = packed;
  const count = scores.length / fields;
  const size = designs.length / count;
  return Array.from({ length: count }, (_, i) => {
    const design = new Uint8Array(designs.subarray(i * size, (i + 1) * size));
    return toCandidate(design, readScore(scores, i * fields, fields), objective);
  });
}
