import { z } from "zod";
import type { Issue } from "../../core/issues";
import { programmeSettingsSchema, projectChangeSchema, type Programme } from "../../core/programme/programme";
import { PROGRAMME_FORMATS, type ProgrammeFormat } from "../../core/report/formats";
import { request } from "../contract";

export interface ShownProgramme {
  programme: Programme;
  issues: Issue[];
}

/** A design on the front, or a named one. */
const design = z.strictObject({ run: z.string(), design: z.string() });

/** A design has at most one programme. Planning and changing save it. */
export const programmesRequests = {
  "programmes.get": request<ShownProgramme | null>()(design),
  /** What those of the design's works cost that cannot wait for a later stage. */
  "programmes.required": request<number>()(design),
  "programmes.plan": request<ShownProgramme>()(design.extend({ settings: programmeSettingsSchema })),
  /** Ends the planning, which then fails as `CANCELLED`. The saved programme stays. */
  "programmes.cancel": request()(design),
  "programmes.change": request<ShownProgramme>()(design.extend({ changes: z.array(projectChangeSchema) })),
  "programmes.export": request<{ name: string; warnings: Issue[] } | null>()(
    design.extend({ format: z.enum(Object.keys(PROGRAMME_FORMATS) as ProgrammeFormat[]) }),
  ),
};
