import type { WholeGap } from "../../core/compare/whole-gap";
import type { Workbench } from "../../core/jobs/workbench";
import { gapsOf, type SavedDesign, type SavedSide } from "../../core/report/comparison/compared-run";
import { comparisonOf } from "../../core/report/comparison/comparison";
import { writeDocument, type DocumentFormat } from "../../core/report/document/write-document";
import type { JobTable } from "../messages";

/** Setting the designs of several runs against one another. */
export const comparisonJobs = {
  costGaps(sides: SavedDesign[], workbench: Workbench): WholeGap[] {
    return gapsOf(sides, workbench);
  },

  async exportComparison(
    { sides, format, ...look }: { sides: SavedSide[]; format: DocumentFormat } & Parameters<typeof comparisonOf>[1],
    workbench: Workbench,
  ): Promise<Uint8Array> {
    return writeDocument(format, await comparisonOf(sides, look, workbench));
  },
} satisfies JobTable;
