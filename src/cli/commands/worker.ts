import { availableParallelism } from "node:os";
import { counted } from "../../core/format/wording";
import { InputError } from "../../core/issues";
import { optimiseSettingsSchema } from "../../core/optimise/settings";
import { parseQueueAddress } from "../../study/queue/address";
import { QueueWorker } from "../../study/queue/queue-worker";
import type { RunFlags } from "../flags/run-flags";
import { withWorkers } from "../foreground";
import { validateFlags } from "../inputs/settings";
import { leaveDespiteConnections, onFirstInterrupt } from "../interrupts";
import { type Outcome, remark } from "../output";

const flagsSchema = optimiseSettingsSchema.pick({ workers: true }).partial();

/** Serves jobs until it is interrupted. */
export function worker(flags: RunFlags): Promise<Outcome> {
  const { workers = availableParallelism() } = validateFlags(flagsSchema, flags);
  if (!flags.queue)
    throw InputError.of("usage", "Give the queue's address here or in MAINSMITH_QUEUE.", { place: "--queue" });
  const address = parseQueueAddress(flags.queue);
  return withWorkers(async (pool) => {
    const serving = await QueueWorker.start(address, pool, workers, remark);
    pool.warmUp(workers);
    remark(`Mainsmith ${serving.build} serves ${address.shown}, ${counted(workers, "job")} at once. Ctrl-C stops it.`);
    await new Promise<void>(onFirstInterrupt);
    await serving.close();
    leaveDespiteConnections();
    return { json: { jobs: serving.jobsDone }, text: `Did ${counted(serving.jobsDone, "job")}.` };
  });
}
