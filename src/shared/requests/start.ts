import { z } from "zod";
import type { Issue } from "../../core/issues";
import { CODE_PAGES } from "../../core/text/encodings";
import type { MergeReport } from "../../study/merge";
import type { RunProgress, RunSummary } from "../../study/runs/run";
import type { Sample } from "../../study/samples";
import type { ProblemSummary } from "../../study/tables/problems";
import { request } from "../contract";

export interface StudyFile {
  name: string;
  path: string;
}

export interface Workspace {
  /** Absent if no study would open. */
  study?: StudyFile;
  /** Why the study that was open last time is not open now. */
  failure?: string;
  problems: (ProblemSummary & { runs: number })[];
  lastProblem?: string;
  activeRuns: RunSummary[];
  /** Other studies that were open lately and still exist. */
  recent: StudyFile[];
}

export interface QuotedIssue extends Issue {
  /** The text of its line. */
  quote?: string;
}

/** What became of a file. It was refused if there is neither a `problem` nor an `operator`. */
export interface ImportReport {
  file: string;
  issues: QuotedIssue[];
  counts?: { junctions: number; pipes: number; sources: number; pumps: number; valves: number };
  problem?: string;
  /** The code page in which a network that is not Unicode was read. */
  encoding?: string;
  /** Its name in the library. */
  operator?: string;
  /** The study already had this problem, so nothing was added. */
  known?: boolean;
}

/** SVG paths in a box of this size. */
export interface Thumbnail {
  width: number;
  height: number;
  links: string;
  sources: [x: number, y: number][];
}

const problem = z.strictObject({ problem: z.string() });

export const startRequests = {
  "start.workspace": request<Workspace>()(z.void()),
  /** The page is listening, so files from the command line may be opened. */
  "start.ready": request()(z.void()),
  "start.open": request()(z.void()),
  /** By its place in `Workspace.recent`: the page never names a path. */
  "start.openRecent": request()(z.strictObject({ index: z.int().nonnegative() })),
  "start.newStudy": request()(z.void()),
  "start.copyStudy": request<{ name: string } | null>()(z.void()),
  "start.mergeStudy": request<{ additions: string; changes: MergeReport["changes"] } | null>()(z.void()),
  "start.samples": request<Sample[]>()(z.void()),
  "start.thumbnail": request<Thumbnail>()(z.strictObject({ sample: z.string() })),
  /** Gives the problem that the sample has become, or with `fresh` one that has not been edited. */
  "start.addSample": request<{ problem: string; isEdited: boolean }>()(
    z.strictObject({ sample: z.string(), fresh: z.boolean().optional() }),
  ),
  /** Remembers it for the next start, and gives the units that it is written in. */
  "start.selectProblem": request<"si" | "us">()(problem),
  "start.importReport": request<ImportReport>()(problem),
  /** Reads a problem's network in another code page from now on. */
  "start.setEncoding": request()(problem.extend({ encoding: z.enum(Object.keys(CODE_PAGES)) })),
  "start.copyProblem": request<string>()(problem),
  "start.deleteProblem": request()(problem),
};

export interface StartEvents {
  /** The name of a file that is being read. */
  "start.opening": string;
  /** Null for a study. */
  "start.opened": ImportReport | null;
  "study.opened": undefined;
  /** Another program, or a merge, has written to the study. */
  "study.changedOutside": undefined;
  /** Something was done to keep the user's work, which they must be told of. */
  "study.notice": string;
  "study.runStatus": RunSummary;
  "study.runProgress": RunProgress;
}
