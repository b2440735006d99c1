import { checkProblem } from "../../core/checks/checks";
import { isBeyondRescue, leaveOut } from "../../core/checks/leave-out";
import { counted, named } from "../../core/format/wording";
import { EpanetSolver } from "../../core/hydraulics/epanet/epanet-solver";
import type { Issue } from "../../core/issues";
import { compileProblem } from "../../core/problem/compile";
import type { Problem } from "../../core/problem/problem";
import { requireDecisions } from "../../core/problem/read-problem";
import { writeProblemSource } from "../../study/problem-source";
import type { ProblemFlags } from "../flags/problem-flags";
import { checkDestination } from "../inputs/destination";
import { type LoadedProblem, loadProblem } from "../inputs/problem";
import { issueLines, type Outcome } from "../output";
import { paragraphs } from "../views/table";

type CheckFlags = ProblemFlags & { leaveOut?: boolean };

async function issuesOf(problem: Problem): Promise<Issue[]> {
  const solver = await EpanetSolver.open(problem);
  try {
    return await checkProblem(problem, solver);
  } finally {
    solver.close();
  }
}

function asLeftOut({ code, place, nodes, links }: Issue): Issue {
  const noun = code === "hydrant-beyond-rescue" ? "hydrant" : nodes ? "junction" : "link";
  const what = named(noun, nodes ?? links!);
  const message = `Left out, as beyond rescue: ${links ? "the outage of " : noun === "junction" ? "the limits at " : ""}${what}.`;
  return { severity: "notice", code: "left-out", message, place, nodes, links };
}

/** As `loadProblem`, with what the checks before a run find among the notices. */
export async function loadAndCheck(reference: string, flags: CheckFlags): Promise<LoadedProblem> {
  const { source, problem, notices } = await loadProblem(reference, flags);
  requireDecisions(source.file, reference);
  const issues = await issuesOf(problem);
  if (!flags.leaveOut || !issues.some(isBeyondRescue)) {
    return { source, problem, notices: [...notices, { file: reference, issues }] };
  }
  const file = leaveOut(source.file, problem.network, issues);
  return {
    source: { ...source, file },
    problem: compileProblem(file, problem.network, reference),
    notices: [
      ...notices,
      { file: reference, issues: issues.map((one) => (isBeyondRescue(one) ? asLeftOut(one) : one)) },
    ],
  };
}

export async function check(reference: string, flags: CheckFlags & { out?: string }): Promise<Outcome> {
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
