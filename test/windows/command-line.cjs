// Runs on Windows' own Node, against the built command line: `npm run test:windows`.
const assert = require("node:assert/strict");
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { after, test } = require("node:test");
const { setTimeout } = require("node:timers/promises");

const CLI = join(__dirname, "../../bin/mainsmith.cjs");
/** libuv's UV_FS_O_EXLOCK, which opens a file without sharing it, as Excel does. */
const UNSHARED = 0x10000000;

const folder = fs.mkdtempSync(join(tmpdir(), "Château d'eau "));
const study = join(folder, "étude 水.mainsmith");
after(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));

const run = (args, path = study) =>
  spawnSync(process.execPath, [CLI, ...args.split(" "), "--json", "--study", path], { cwd: folder, encoding: "utf8" });

function json(args, path) {
  const { status, stdout, stderr } = run(args, path);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

test("two workers give the front that they give on the host, in a study at a drive's root", () => {
  assert.equal(process.platform, "win32");
  const { command, front } = JSON.parse(fs.readFileSync(process.env.MAINSMITH_EXPECTED, "utf8"));
  const atRoot = process.env.MAINSMITH_ROOT_STUDY;
  const result = json(command, atRoot);
  assert.equal(result.engine, "kernel");
  assert.deepEqual(result.front, front);
  assert.deepEqual(json(`merge ${atRoot}`).merged[0].added, [result.run]);
});

test("an export over a file that is open says so, and works once it is closed", () => {
  const path = join(folder, "pipes.csv");
  fs.writeFileSync(path, "old");
  const excel = fs.openSync(path, fs.constants.O_RDWR | UNSHARED);
  const refused = run("export last --out pipes.csv");
  fs.closeSync(excel);
  assert.match(refused.stderr, /such as Excel/);
  assert.equal(fs.readFileSync(path, "utf8"), "old");
  json("export last --out pipes.csv");
  assert.match(fs.readFileSync(path, "utf8"), /diameter/i);
});

test("a study is shared with a run under way, which keeps its front when it is killed", async () => {
  const args = [CLI, "optimise", "hanoi", "--seconds", "600", "--workers", "1", "--name", "long", "--study", study];
  const child = spawn(process.execPath, args, { stdio: "ignore" });
  const exited = once(child, "exit");
  const isSearching = ({ status, evaluations }) => status === "running" && evaluations > 0;
  while (child.exitCode === null && !json("runs").runs.some(isSearching)) await setTimeout(500);
  child.kill("SIGKILL");
  await exited;
  const { status, front } = json("show long");
  assert.equal(status, "interrupted");
  assert.ok(front.length > 0);
});
