// Installs Mainsmith outside the checkout, from its tarball and from its git URL, on each supported Node, and uses it.
// The git install takes the last commit and builds it with all the development dependencies, so it takes minutes.
// Usage: .ci/bare npx tsx scripts/check-install.ts [tarball|git]
import { strict as assert } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const ROOT = resolve(import.meta.dirname, "..");
const NODE_VERSIONS = ["20", "24"];
const scratch = mkdtempSync(join(tmpdir(), "mainsmith-install-"));

function run(command: string, args: string[], cwd: string, env = process.env): string {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" }).trim();
}

const SOURCES: Record<string, () => string> = {
  tarball: () =>
    join(scratch, run("npm", ["pack", "--silent", "--pack-destination", scratch], ROOT).split("\n").at(-1)!),
  git: () => `git+${pathToFileURL(ROOT).href}#${run("git", ["rev-parse", "HEAD"], ROOT)}`,
};

function nodeExecutable(major: string): string {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  return run("npx", ["-y", `node@${major}`, "-p", "process.execPath"], scratch);
}

function installAndUse(folder: string, source: string, major: string): string {
  const path = [join(folder, "node_modules/.bin"), dirname(nodeExecutable(major)), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH: path, MAINSMITH_STUDY: join(folder, "study.mainsmith") };
  const here = (command: string, ...args: string[]): string => run(command, args, folder, env);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  const node = here("node", "--version");
  assert.ok(node.startsWith(`v${major}.`), `expected Node ${major}, found ${node}`);
  here("npm", "install", "--no-audit", "--no-fund", source);

  const installed = join(folder, "node_modules/.bin/mainsmith");
  const result = JSON.parse(here(installed, "optimise", "hanoi", "--evaluations", "5000", "--seed", "1", "--json"));
  assert.equal(result.engine, "kernel", `the fast solver was not used: ${result.engineReason}`);
  here(installed, "export", result.run, "--design", "cheapest-feasible", "--out", "report.html");
  assert.match(readFileSync(join(folder, "report.html"), "utf8"), /<svg/);
  const library = 'import { loadProblem } from "mainsmith"; console.log(loadProblem("two-loop").file.format)';
  assert.equal(here("node", "--input-type=module", "--eval", library), "1");
  return `Node ${node}: a front of ${result.front.length} from the fast solver, a report, and the library`;
}

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
    const source = SOURCES[name]();
    for (const major of NODE_VERSIONS)
      console.log(`${name}, ${installAndUse(join(scratch, name + major), source, major)}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
