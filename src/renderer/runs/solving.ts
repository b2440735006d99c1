import type { DesignResults } from "../../core/hydraulics/design-results";
import { fromSent, type SentResults } from "../../shared/sent-results";
import type { Inspection } from "../../worker/jobs/result-jobs";
import { call, type InputOf } from "../api";
import { nextTask } from "../next-task";

/** On a large network, taking in results, reading them and showing them are each long enough for a task. */
async function receive(sent: SentResults): Promise<DesignResults> {
  await nextTask();
  const results = fromSent(sent);
  await nextTask();
  return results;
}

export async function inspectDesign(input: InputOf<"designs.inspect">): Promise<Inspection> {
  const inspection = await call("designs.inspect", input);
  return { ...inspection, results: await receive(inspection.results) };
}

export async function previewDesign(input: InputOf<"runs.preview">): Promise<DesignResults> {
  return receive(await call("runs.preview", input));
}

export async function solveBefore(input: InputOf<"runs.before">): Promise<DesignResults> {
  return receive(await call("runs.before", input));
}
