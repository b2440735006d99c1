import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Argument, InvalidArgumentError, program } from "commander";
import { InputError } from "../../src/core/issues";
import { Laboratory, type LaboratorySettings } from "./laboratory";
import { PARTS } from "./parts";

function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number above 0.");
}

program
  .name("npm run experiment --")
  .description("Reruns the experiments behind docs/reference/paper.md, and writes their tables and figures.")
  .addArgument(new Argument("[parts...]", "which to run").choices(Object.keys(PARTS)).default(["paper"]))
  .option("--quick", "tiny budgets, to see that it all works", false)
  .option("--out <folder>", "where to write; by default under bench-output")
  .option(
    "--benchmarks <folder>",
    "holds NAME/problem.json",
    resolve(import.meta.dirname, "../../../shared/benchmarks"),
  )
  .option("--seed <number>", "the first seed", wholeNumber, 1)
  .option(
    "--workers <number>",
    "processes; they make no difference to the results",
    wholeNumber,
    availableParallelism(),
  )
  .option("--reuse", "take the steps that are already in the output folder as they are", false)
  .parse();

const flags = program.opts<Omit<LaboratorySettings, "out"> & { out?: string }>();
const laboratory = new Laboratory({
  ...flags,
  out: flags.out ?? `bench-output/experiment${flags.quick ? "-quick" : ""}`,
});
try {
  for (const part of program.processedArgs[0] as (keyof typeof PARTS)[]) await PARTS[part](laboratory);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  laboratory.close();
}
