// Writes a study of programmes with a release's own command line, and what that release printed of each, as a fixture.
// Usage: tsx scripts/write-released-programmes.ts <a built checkout of a release that writes format 2>
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { format } from "prettier";

const STEM = resolve(import.meta.dirname, "../test/study/fixtures/programmes-format-2");
const CLI = resolve(process.argv[2], "bin/mainsmith.cjs");
const SEARCH = "optimise new-york --workers 1 --seed 1 --front-size 4";
const SEARCHING_MILLISECONDS = 10_000;

const argumentsOf = (line: string): string[] => [CLI, ...line.split(" "), "--json", "--study", `${STEM}.mainsmith`];
const mainsmith = (line: string): unknown =>
  JSON.parse(execFileSync(process.execPath, argumentsOf(line), { encoding: "utf8" }));

rmSync(`${STEM}.mainsmith`, { force: true });
mainsmith(`${SEARCH} --evaluations 1500 --name staged`);
mainsmith("programme staged --budgets 25e6,40e6 --growth 1,1.02 --fees 8 --rename 1=Brooklyn");
const staged = mainsmith("programme staged --move 2=none");

// That release saves this programme, and then calls the study damaged.
mainsmith(`${SEARCH} --evaluations 1500 --name overflowed`);
const overflowed = mainsmith("programme overflowed --budgets 1e308,1e308 --rename 1=Queens");

// This run has a front, but no end.
const search = spawn(process.execPath, argumentsOf(`${SEARCH} --algorithm es --seconds 60 --name interrupted`));
await once(search.stderr, "data");
await setTimeout(SEARCHING_MILLISECONDS);
search.kill("SIGINT");
await once(search, "close");
const interrupted = mainsmith("programme interrupted --budgets 1e9 --rename 1=Bronx");

const printed = JSON.stringify({ staged, overflowed, interrupted });
writeFileSync(`${STEM}.json`, await format(printed, { parser: "json", printWidth: 120 }));
