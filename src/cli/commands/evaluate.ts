import { basename, extname } from "node:path";
import { faultsAndWarnings } from "../../core/checks/verdict-warnings";
import { EpanetSolver } from "../../core/hydraulics/epanet/epanet-solver";
import { designFromChoices } from "../../core/problem/design";
import { parseSelection } from "../../core/problem/read-problem";
import { readUserFile } from "../../study/files";
import type { ProblemFlags } from "../flags/problem-flags";
import { loadProblem } from "../inputs/problem";
import { type Outcome, remarkOn } from "../output";
import { designOutcome } from "../views/design";

export async function evaluate(reference: string, flags: ProblemFlags & { design: string }): Promise<Outcome> {
  const path = flags.design;
  const { problem, notices } = await loadProblem(reference, flags);
  const design = designFromChoices(problem, parseSelection(readUserFile(path), path), path);
  for (const { file, issues } of notices) remarkOn(issues, file);
  const solver = await EpanetSolver.open(problem);
  try {
    const results = solver.results(design);
    return designOutcome(basename(path, extname(path)), problem, results, await faultsAndWarnings(problem, results));
  } finally {
    solver.close();
  }
}
