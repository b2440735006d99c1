import { checkProblem } from "../../core/advice/checks";
import { counted } from "../../core/advice/wording";
import { EpanetSolver } from "../../core/hydraulics/epanet/epanet-solver";
import { writeProblemSource } from "../../study/problem-source";
import type { ProblemFlags } from "../flags/problem-flags";
import { checkDestination } from "../inputs/destination";
import { type LoadedProblem, loadProblem } from "../inputs/problem";
import { issueLines, type Outcome } from "../output";
import { paragraphs } from "../views/table";

/** As `loadProblem`, with what the checks before a run find among the notices. */
export async function loadAndCheck(reference: string, flags: ProblemFlags): Promise<LoadedProblem> {
  const loaded = await loadProblem(reference, flags);
  const solver = await EpanetSolver.open(loaded.problem);
  try {
    return {
      ...loaded,
      notices: [...loaded.notices, { file: reference, issues: await checkProblem(loaded.problem, solver) }],
    };
  } finally {
    solver.close();
  }
}

export async function check(reference: string, flags: ProblemFlags & { out?: string }): Promise<Outcome> {
  if (flags.out !== undefined) checkDestination(flags.out);
  const { source, problem, notices } = await loadAndCheck(reference, flags);
  const files = flags.out === undefined ? [] : writeProblemSource(flags.out, source);
  const { name, units, decisions, loadings } = problem;
  const pipes = decisions.reduce((sum, { links }) => sum + links.length, 0);
  return {
    json: {
      name,
      units,
      counts: { decisions: decisions.length, pipes, loadings: loadings.length },
      issues: notices.flatMap(({ file, issues }) => issues.map((issue) => ({ ...issue, file }))),
      files,
    },
    text: paragraphs(
      `${name}: ${counted(decisions.length, "decision")} on ${counted(pipes, "pipe")}, under ${counted(loadings.length, "loading")}.`,
      notices.flatMap(({ file, issues }) => issueLines(issues, file)).join("\n") || "The checks found nothing.",
      files.length > 0 && `Wrote ${files.join(" and ")}.`,
    ),
  };
}
