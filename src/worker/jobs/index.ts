import { caseJobs } from "./case-jobs";
import { comparisonJobs } from "./comparison-jobs";
import { importJobs } from "./import-jobs";
import { operatorJobs } from "./operator-jobs";
import { pictureJobs } from "./picture-jobs";
import { planJobs } from "./plan-jobs";
import { problemJobs } from "./problem-jobs";
import { programmeJobs } from "./programme-jobs";
import { resultJobs } from "./result-jobs";
import { roundJobs } from "./round-jobs";

export const JOBS = {
  ...roundJobs,
  ...problemJobs,
  ...resultJobs,
  ...caseJobs,
  ...pictureJobs,
  ...programmeJobs,
  ...planJobs,
  ...operatorJobs,
  ...importJobs,
  ...comparisonJobs,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
