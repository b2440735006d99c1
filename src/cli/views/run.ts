import { counted, formatNumber } from "../../core/format/wording";
import type { Run } from "../../study/runs/run";
import type { Study } from "../../study/study";
import type { StudyFlags } from "../flags/run-flags";
import type { Outcome } from "../output";
import { frontText } from "./front";
import { comparisonText, evolutionText } from "./operators";
import { durationText, paragraphs } from "./table";

/** What a run that has found nothing still prints, so that a script finds its list. */
const NOTHING = { optimise: { front: [] }, evolve: { operators: [] }, compare: { results: [] } };

/** The one view of a run. The command that makes it, `resume` and `show` all print it from the study. */
export function runOutcome(run: Run, study: Study, flags: StudyFlags): Outcome {
  const { id, kind, status, seed, version, error } = run;
  return {
    json: {
      run: id,
      kind,
      status,
      seed,
      version,
      ...(error === null ? {} : { error }),
      ...(resultJson(run) ?? NOTHING[kind]),
    },
    text: paragraphs(heading(run), resultText(run, study), nextStep(run, flags)),
  };
}

function resultJson(run: Run): object | undefined {
  if (!run.result) return undefined;
  if (run.kind === "evolve") return { ...run.result, samples: undefined };
  if (run.kind === "compare") return run.result;
  const [{ file }] = run.sources;
  return { algorithm: run.settings.algorithm, currency: file.currency, units: file.units, ...run.result };
}

function heading(run: Run): string {
  const { evaluations, seconds } = run.result ?? run.figures;
  const engine =
    run.kind === "optimise" && run.result && (run.result.engine === "kernel" ? "the fast solver" : "EPANET");
  const state = run.status === "finished" ? "" : ` at ${formatNumber(100 * run.figures.fraction)}%`;
  return [
    `Run ${run.id}: ${run.name}, ${run.status}${state}`,
    `${counted(evaluations, "design")} scored in ${durationText(seconds)}${engine ? ` by ${engine}` : ""}, ` +
      `with seed ${run.seed} and ${counted(run.settings.workers, "worker")}.`,
    run.note,
    run.error,
  ]
    .filter(Boolean)
    .join("\n");
}

function resultText(run: Run, study: Study): string | undefined {
  if (!run.result) return undefined;
  if (run.kind === "evolve") return evolutionText(run.result);
  if (run.kind === "compare") return comparisonText(run.result);
  return frontText(run.result, run.sources[0].file, study.designs.list(run.id));
}

function nextStep(run: Run, { study }: StudyFlags): string | undefined {
  const { id, kind, status } = run;
  const inStudy = study === undefined ? "" : ` --study ${/^[\w./:\\-]+$/.test(study) ? study : `"${study}"`}`;
  if (status === "queued" || status === "running") return undefined;
  if (status !== "finished") return `To go on: mainsmith resume ${id}${inStudy}`;
  if (kind === "optimise") return `To export a design: mainsmith export ${id} --out design.inp${inStudy}`;
  if (run.kind === "evolve" && run.settings.fitness === "race") {
    const worthUsing = run.result?.verdicts?.some(({ better }) => better);
    return worthUsing ? `To use it: mainsmith optimise PROBLEM --operator ${id}/E1${inStudy}` : undefined;
  }
  return kind === "evolve" ? `To test them: mainsmith compare hanoi --operators run:${id},GP1${inStudy}` : undefined;
}
