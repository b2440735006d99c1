// Every line that starts with `mainsmith` in a fenced block of the README or docs/ is run, page by page and in order,
// in a folder that holds the files below, on a budget cut to almost nothing. A line with a PLACEHOLDER, or with a path
// outside the project, or with a queue, has only its command and flags checked.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it, vi } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { createProgram } from "../../src/cli/program";
import { samplePath } from "../builders";
import { scratchFolder } from "../scratch";
import { aRun, studyWith } from "../study/records";
import { ROOT } from "./mainsmith";

const PRICES = "Diameter (mm),Cost per m\n150,20\n300,50\n450,130\n600,550";
const workbook = await writeXlsxFile(PRICES.split("\n").map((row) => row.split(","))).toBlob();
const FILES = {
  "town.inp": readFileSync(samplePath("two-loop/network.inp")),
  "prices.csv": PRICES,
  "prices.xlsx": new Uint8Array(await workbook.arrayBuffer()),
  "limits.csv": "Node,Minimum pressure (m)\n2,35\n",
  "choices.json": JSON.stringify({ 1: 18, 2: 10, 3: 16, 4: 4, 5: 16, 6: 10, 7: 10, 8: 1 }),
  "mine.operator": "increase diameter by 1\n",
};
const TINY_BUDGETS = {
  optimise: "--evaluations 500 --workers 1",
  evolve: "--generations 1 --population 3 --trial-seconds 0.004 --breed mutation --no-test --workers 1",
  paper:
    "--generations 1 --population 4 --samples 3 --sample-runs 1 --sample-generations 20 --searches 1 --search-generations 2 --repeats 1 --workers 1",
  compare: "--trials 2 --generations 3 --workers 1",
};
const CANNOT_RUN = /(^|[\s:/])[A-Z]{3,}\b|\.\.\/|--queue/;

function commandsIn(page) {
  const blocks = readFileSync(join(ROOT, page), "utf8").split(/^ *```.*$/m);
  const lines = blocks.flatMap((block, index) => (index % 2 ? block.replace(/\\\r?\n/g, " ").split(/\r?\n/) : []));
  return lines.flatMap((line) => /^\s*(?:\$ )?(?:npx )?mainsmith\s+(.*?)(?:\s+[#|].*)?$/.exec(line)?.[1] ?? []);
}

const wordsOf = (line) => line.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));

async function run(line) {
  const [command, redirected] = line.split(/\s+>\s*/);
  const words = wordsOf(command);
  const budget =
    TINY_BUDGETS[words.includes("--fitness") ? "paper" : words[0].replace("optimize", "optimise")]?.split(" ") ?? [];
  let outcome;
  const program = createProgram((reported) => (outcome = reported)).configureOutput({ writeOut: () => {} });
  await program.parseAsync([...words, ...budget], { from: "user" }).catch((error) => {
    // Asking for help or the version ends the parse in this way.
    if (error.exitCode !== 0) throw error;
    outcome = { text: error.code };
  });
  expect(outcome.status ?? 0).toBe(0);
  expect(outcome.text).not.toBe("");
  if (redirected) writeFileSync(redirected, JSON.stringify(outcome.json));
}

const everyCommand = (command) => [command, ...command.commands.flatMap(everyCommand)];

function checkFlags(line) {
  const program = createProgram(() => {});
  const [name, ...words] = wordsOf(line);
  const command = program.commands.find((known) => known.name() === name || known.alias() === name);
  expect(command, `the command ${name}`).toBeDefined();
  const flags = [program, ...everyCommand(command)].flatMap(({ options }) => options.map(({ long }) => long));
  for (const word of words) if (word.startsWith("--")) expect(flags).toContain(word.split("=")[0]);
}

const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)].filter((page) => existsSync(join(ROOT, page)));
afterAll(() => process.chdir(ROOT));

describe.each(pages.filter((page) => commandsIn(page).length))("%s", (page) => {
  const folder = scratchFolder();
  cpSync(samplePath("two-loop"), folder, { recursive: true });
  cpSync(studyWith(aRun()), join(folder, "colleague.mainsmith"));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);

  it.each(commandsIn(page))("mainsmith %s", async (line) => {
    process.chdir(folder);
    vi.stubEnv("MAINSMITH_STUDY", join(folder, "default.mainsmith"));
    const quiet = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    try {
      await (CANNOT_RUN.test(line.replace(/"[^"]*"/g, "")) ? checkFlags(line) : run(line));
    } finally {
      quiet.mockRestore();
    }
  });
});

it("the command line's page runs every command and names every flag", () => {
  const page = "docs/reference/command-line.md";
  const program = createProgram(() => {});
  const examples = commandsIn(page).filter((line) => !CANNOT_RUN.test(line));
  expect(examples.map((line) => wordsOf(line)[0])).toEqual(
    // A worker needs a Redis, and never ends.
    expect.arrayContaining(program.commands.map((command) => command.name()).filter((name) => name !== "worker")),
  );
  const named = readFileSync(join(ROOT, page), "utf8").match(/--[a-z-]+/g);
  const flags = everyCommand(program).flatMap(({ options }) => options.map(({ long }) => long));
  expect(flags.filter((flag) => !named.includes(flag))).toEqual([]);
});
