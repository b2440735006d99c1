// Real queue workers, all in this one process, that wait for as long as a job should take instead of solving it.
import { setTimeout as sleep } from "node:timers/promises";
import type { OptimiseJob, OptimiseOutcome } from "../../src/core/optimise/jobs";
import type { Preparation } from "../../src/core/optimise/preparation";
import type { SliceOutcome } from "../../src/core/optimise/slice";
import { packCandidates, unpackCandidates } from "../../src/core/search/packing";
import { parseQueueAddress } from "../../src/study/queue/address";
import { QueueWorker } from "../../src/study/queue/queue-worker";

export interface Script {
  url: string;
  count: number;
  /** From a real run. */
  preparation: Preparation;
  slice: SliceOutcome;
}

async function act(job: OptimiseJob, { preparation, slice, count }: Script): Promise<OptimiseOutcome> {
  if (job.task !== "search") return { task: "prepare", preparation };
  await sleep(1000 * Math.min(job.planned.seconds, job.most.seconds));
  // A shade cheaper than every earlier find, so that the coordinator must take each one into its front.
  const discount = 1 - 1e-7 * (job.round * count + job.island);
  const found = unpackCandidates(slice.found, job.settings.objective).map((candidate) => ({
    ...candidate,
    score: { ...candidate.score, cost: candidate.score.cost * discount },
  }));
  return { ...slice, task: "search", found: packCandidates(found), exhausted: false };
}

async function serve(script: Script): Promise<void> {
  const local = { runRound: async (_: unknown, [job]: unknown[]) => [await act(job as OptimiseJob, script)] };
  for (let i = 0; i < script.count; i++)
    await QueueWorker.start(parseQueueAddress(script.url), local, 1, console.error);
  process.send!("ready");
}

process.once("message", (script: Script) => void serve(script));
process.once("disconnect", () => process.exit());
