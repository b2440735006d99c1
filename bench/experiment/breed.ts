/** Breeds the built-in operator: writes the training problems, runs the command line on them, and keeps its best. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { withPart } from "../../src/core/evolution/racing/variation";
import type { EvolveResult } from "../../src/core/evolution/results";
import type { Part } from "../../src/core/evolution/settings";
import { parseOperator } from "../../src/core/operators/parse";
import { makeUpProblem, TRAINING_RECIPES } from "./made-up-networks";

const ROOT = resolve(import.meta.dirname, "../..");
const FOLDER = "resources/operators";
const RECORD = join(ROOT, FOLDER, "evolved.json");
const ANCESTORS = [
  ...["edited", "few-pipes", "many-pipes"].map((name) => `${FOLDER}/ancestors/${name}.operator`),
  "step",
];

const made = (...names: string[]): string => names.map((name) => `${FOLDER}/training/${name}/problem.json`).join(" ");

/** The parts do not depend on each other. Rules start from none, which leaves their choices to the search. */
const STEPS: Record<string, string> = {
  mutation: `hanoi ${made("reinforcement", "sprawl", "market", "quarter")} --hold-out 2 --generations 8 --trial-seconds 0.06 --parents ${ANCESTORS.join(",")}`,
  rules: `${made("borough", "sprawl", "farmland", "quarter")} --hold-out 1 --generations 14 --trial-seconds 0.4 --parents step`,
  "case-rules": `${made("mill-town", "port", "spa")} --hold-out 1 --generations 8 --trial-seconds 0.12 --parents step`,
};

/** Bred rules did no better than the hand-made choices on real networks, so they are bred only when asked for. */
const SHIPPED = ["mutation"];

// After the names of the steps to run come flags for `evolve`, such as --workers.
const given = process.argv.slice(2);
const firstFlag = given.findIndex((word) => word.startsWith("-"));
const flags = firstFlag < 0 ? [] : given.splice(firstFlag);
if (given.some((name) => !Object.hasOwn(STEPS, name))) {
  console.error(`The steps are ${Object.keys(STEPS).join(", ")}.`);
  process.exit(1);
}

for (const recipe of TRAINING_RECIPES) {
  const { networkName, networkBytes, file } = makeUpProblem(recipe);
  const folder = join(ROOT, FOLDER, "training", recipe.name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, networkName), networkBytes);
  writeFileSync(join(folder, "problem.json"), `${JSON.stringify(file)}\n`);
}

const scratch = mkdtempSync(join(tmpdir(), "mainsmith-breed-"));
try {
  for (const part of given.length ? given : SHIPPED) {
    const command = `evolve ${STEPS[part]} --breed ${part} --no-test --seed 1`;
    const extra = ["--json", "--study", join(scratch, "breed.mainsmith"), ...flags];
    const printed = execFileSync(process.execPath, ["bin/mainsmith.cjs", ...command.split(" "), ...extra], {
      cwd: ROOT,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      maxBuffer: Infinity,
    });
    const [winner] = (JSON.parse(printed) as EvolveResult).operators;
    const record = JSON.parse(readFileSync(RECORD, "utf8")) as { commands: Record<string, string>; code: string };
    const code = withPart(parseOperator(record.code), parseOperator(winner.code), part as Part);
    const commands = { ...record.commands, [part]: `mainsmith ${command}` };
    writeFileSync(RECORD, `${JSON.stringify({ commands, code }, null, 2)}\n`);
    console.log(code);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
