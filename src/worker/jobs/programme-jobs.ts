import type { Workbench } from "../../core/jobs/workbench";
import { changeProgramme, planProgramme } from "../../core/programme/plan";
import type { Programme, ProgrammeSettings, ProjectChange } from "../../core/programme/programme";
import { costsOf, requiredWorks, worksBySite } from "../../core/programme/works";
import { exportProgramme, type ExportedProgramme } from "../../core/report/export-programme";
import type { ProgrammeFormat } from "../../core/report/formats";
import type { ExportSubject } from "../../core/report/subject";
import type { JobTable } from "../messages";
import { withEdits, type EditedDesign } from "./edited-design";

type Planned = EditedDesign & { programme: Programme };

/** Turning a design into a capital programme. */
export const programmeJobs = {
  planProgramme(
    input: EditedDesign & { settings: ProgrammeSettings; earlier?: Programme },
    workbench: Workbench,
  ): Promise<Programme> {
    const problem = workbench.problem(input.source);
    return planProgramme(problem, withEdits(problem, input), input.settings, input.earlier);
  },

  requiredCost(input: EditedDesign, workbench: Workbench): number {
    const problem = workbench.problem(input.source);
    const design = withEdits(problem, input);
    return problem.fixedCost + costsOf(problem, design, [requiredWorks(problem), ...worksBySite(problem, design)])[0];
  },

  changeProgramme(input: Planned & { changes: ProjectChange[] }, workbench: Workbench): Promise<Programme> {
    const problem = workbench.problem(input.source);
    return changeProgramme(problem, withEdits(problem, input), input.programme, input.changes);
  },

  async exportProgramme(
    input: Planned & { format: ProgrammeFormat; details: Pick<ExportSubject, "designName" | "version"> },
    workbench: Workbench,
  ): Promise<ExportedProgramme> {
    const problem = workbench.problem(input.source);
    const solver = await workbench.epanet(input.source);
    const subject = { ...input.details, problem, solver, design: withEdits(problem, input) };
    return exportProgramme(input.format, subject, input.programme);
  },
} satisfies JobTable;
