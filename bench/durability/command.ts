import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { text } from "node:stream/consumers";

const THIS_CHECKOUT = resolve(import.meta.dirname, "../..");

export interface Ending {
  /** Null when it was killed. */
  status: number | null;
  output: string;
  seconds: number;
}

/** Starts the command line as the leader of a process group, which its workers join. */
export function launch(
  args: string[],
  study: string,
  checkout = THIS_CHECKOUT,
): { child: ChildProcess; ended: Promise<Ending> } {
  const start = performance.now();
  const child = spawn(process.execPath, [resolve(checkout, "bin/mainsmith.cjs"), ...args, "--json", "--study", study], {
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = Promise.all([once(child, "close"), text(child.stdout)]).then(([[status], output]) => ({
    status,
    output,
    seconds: (performance.now() - start) / 1000,
  }));
  return { child, ended };
}

export async function complete(args: string[], study: string, checkout?: string): Promise<Ending> {
  const ending = await launch(args, study, checkout).ended;
  if (ending.status !== 0) throw new Error(`mainsmith ${args.join(" ")} failed: ${ending.output}`);
  return ending;
}
