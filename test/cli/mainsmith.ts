import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll } from "vitest";
import { Study } from "../../src/study/study";
import { scratchFolder } from "../scratch";

export const ROOT = resolve(import.meta.dirname, "../..");

const started = [];
afterAll(() => started.forEach((child) => child.kill("SIGKILL")));

/** A folder with a default study of its own, in which the real command line runs. Arguments are split at spaces. */
export function aWorkplace() {
  const folder = scratchFolder();
  const studyPath = join(folder, "default.mainsmith");

  /** `prelude` is shell code that runs first, such as a ulimit. `preload` is a script that each process loads. */
  function start(line, { prelude, preload, variables, root = ROOT, node = process.execPath, ...options } = {}) {
    const command = [node, join(root, "bin/mainsmith.cjs"), ...line.split(" ").filter(Boolean)];
    const [program, ...args] = prelude ? ["sh", "-c", `${prelude}; exec "$@"`, "sh", ...command] : command;
    const env = { ...process.env, MAINSMITH_STUDY: studyPath, MAINSMITH_QUEUE: "", ...variables };
    if (preload) env.NODE_OPTIONS = `--require ${JSON.stringify(preload)}`;
    const child = spawn(program, args, { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"], ...options });
    started.push(child);
    let stderr = "";
    child.stderr.setEncoding("utf8").on("data", (chunk) => (stderr += chunk));
    const ended = Promise.all([once(child, "close"), text(child.stdout)]).then(([[status], stdout]) => ({
      status,
      stdout,
      stderr,
      json: line.includes("--json") && stdout && JSON.parse(stdout),
    }));
    return { pid: child.pid, ended, said: () => stderr };
  }

  const run = (line, options) => start(line, options).ended;

  /** The JSON of a command that must succeed. */
  async function json(line, options) {
    const ending = await run(`${line} --json`, options);
    if (ending.status !== 0) throw new Error(`mainsmith ${line} ended with ${ending.status}: ${ending.stderr}`);
    return ending.json;
  }

  function inStudy(work) {
    const study = Study.open(studyPath, { ifMissing: "empty" });
    try {
      return work(study);
    } finally {
      study.close();
    }
  }

  return { folder, studyPath, path: (name) => join(folder, name), start, run, json, inStudy };
}
