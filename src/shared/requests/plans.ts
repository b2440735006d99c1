import { z } from "zod";
import type { PlanStep, PlanVersion } from "../../core/plan/plan";
import type { ProblemFile } from "../../core/problem/schema";
import { programmeSettingsSchema, projectChangeSchema } from "../../core/programme/programme";
import type { WithoutProject } from "../../core/programme/without-project";
import { coverSchema } from "../../core/report/document/cover";
import { PROGRAMME_FORMATS, type ProgrammeFormat } from "../../core/report/formats";
import type { Issue } from "../../core/issues";
import type { PlanSummary } from "../../study/tables/plans";
import type { Inspection } from "../../worker/jobs/result-jobs";
import { request } from "../contract";
import type { SentResults } from "../sent-results";
import { REPORT_FORMATS, type ReportFormat } from "./comparisons";
import type { NetworkIdentity } from "./problem";
import type { ShownProgramme } from "./programmes";
import { LONGEST_NAME, wording } from "./runs";

/** A plan's latest version, as the window shows it. */
export interface ShownPlan extends ShownProgramme, NetworkIdentity, Pick<PlanVersion, "budgeted" | "design"> {
  id: string;
  name: string;
  file: ProblemFile;
  /** How each version came about, oldest first. */
  steps: PlanStep[];
  /** Its editable problem as that now stands, if it has one. */
  draft?: ProblemFile;
}

const plan = z.strictObject({ plan: z.string() });
const project = plan.extend({ project: z.string() });
type Saved = { name: string; warnings: Issue[] } | null;

/** Every change is saved at once. Those that give null were cancelled in a dialog. */
export const plansRequests = {
  "plans.list": request<PlanSummary[]>()(z.void()),
  "plans.get": request<ShownPlan>()(plan),
  "plans.network": request<string>()(plan),
  /** EPANET's results with every project built but those that are left out. */
  "plans.inspect": request<Omit<Inspection, "results"> & { results: SentResults }>()(plan.extend({ wording })),
  "plans.without": request<WithoutProject>()(project.extend({ wording })),
  /** Makes a new plan, or the next version of the plan `into`. Gives its ID. */
  "plans.adopt": request<string>()(
    z.strictObject({ run: z.string(), design: z.string(), into: z.string().optional() }),
  ),
  "plans.rename": request<ShownPlan>()(plan.extend({ name: z.string().trim().min(1).max(LONGEST_NAME) })),
  "plans.order": request<ShownPlan>()(plan.extend({ settings: programmeSettingsSchema })),
  "plans.change": request<ShownPlan>()(plan.extend({ changes: z.array(projectChangeSchema) })),
  "plans.updateModel": request<ShownPlan | null>()(plan),
  /** Gives the ID of the problem in which its prices and limits are edited, and makes one if there is none. */
  "plans.problem": request<string>()(plan),
  "plans.takeEdits": request<ShownPlan>()(plan),
  "plans.mend": request<ShownPlan>()(plan.extend({ without: z.string().optional(), seconds: z.number().positive() })),
  /** Ends the work on a plan, which then fails as `CANCELLED`. The plan stays as it was. */
  "plans.cancel": request()(plan),
  /** Makes a separate plan of the first `versions`. Gives its ID. */
  "plans.copy": request<string>()(plan.extend({ versions: z.int().positive() })),
  "plans.delete": request()(plan),
  /** The plan's report, or else the page on what follows `without` a project. */
  "plans.exportDocument": request<{ name: string } | null>()(
    plan.extend({
      without: z.string().optional(),
      format: z.enum(Object.keys(REPORT_FORMATS) as ReportFormat[]),
      cover: coverSchema,
    }),
  ),
  "plans.exportProgramme": request<Saved>()(
    plan.extend({ format: z.enum(Object.keys(PROGRAMME_FORMATS) as ProgrammeFormat[]) }),
  ),
};
