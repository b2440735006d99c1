import { LRUCache } from "lru-cache";
import { InputError } from "../core/issues";
import { Workbench } from "../core/jobs/workbench";
import { NETWORK_LIMITS } from "../core/network/limits";
import { usePortableArithmetic } from "./arithmetic";
import { collectGarbage } from "./garbage";
import { startHeartbeat } from "./heartbeat";
import { roundJobs } from "./jobs/round-jobs";
import type { JobReply, JobRequest, JobTable } from "./messages";

/** What Electron gives a utility process in place of `process.send`. */
interface ParentPort {
  on(event: "message", listener: (event: { data: JobRequest }) => void): void;
  postMessage(reply: JobReply): void;
}

const workbench = new Workbench();
const networks = new LRUCache<string, Uint8Array>({
  max: 16,
  maxSize: NETWORK_LIMITS.bytes,
  sizeCalculation: (bytes) => bytes.length || 1,
});

async function serve({ name, input, network }: JobRequest, reply: (reply: JobReply) => void): Promise<void> {
  if (network) {
    const networkBytes = network.bytes ?? networks.get(network.hash);
    if (!networkBytes) return reply({ needsNetwork: true });
    networks.set(network.hash, networkBytes);
    input = { ...(input as object), source: { ...(input as { source: object }).source, networkBytes } };
  }
  try {
    // The other jobs bring in readers and writers that a run never needs, and that are slow to load.
    const jobs: JobTable = name in roundJobs ? roundJobs : (await import("./jobs")).JOBS;
    reply({ output: await jobs[name](input as never, workbench) });
  } catch (error) {
    if (error instanceof InputError) reply({ inputError: { issues: error.issues, file: error.file } });
    else if (error instanceof Error) reply({ failure: { message: error.message, stack: error.stack } });
    else reply({ failure: { message: String(error) } });
  }
  // After the reply has left, and the job's own data is dead.
  setImmediate(collectGarbage);
}

const { parentPort } = process as unknown as { parentPort?: ParentPort };
if (parentPort) {
  parentPort.on("message", ({ data }) => void serve(data, (reply) => parentPort.postMessage(reply)));
} else {
  process.on("message", (request: JobRequest) => void serve(request, (reply) => process.send?.(reply)));
  process.on("disconnect", () => process.exit());
}
// Ctrl-C reaches every process of the terminal's group, but the parent still needs its workers to wrap up.
process.on("SIGINT", () => {});
usePortableArithmetic();
startHeartbeat();
