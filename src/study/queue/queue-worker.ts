import { type Job, UnrecoverableError, WaitingError, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import { InputError } from "../../core/issues";
import { NETWORK_LIMITS } from "../../core/network/limits";
import type { Executor } from "../runs/executor";
import { pack } from "../sqlite/packing";
import { hashOf } from "../tables/networks";
import type { QueueAddress } from "./address";
import { checkJob } from "./job-schemas";
import { briefly, connect, KEY_PREFIX, redisOptions, reportOutages, type Say, troubleOf } from "./link";
import { asBuffer, assemble, depotKey, jobField, type Reply, replyField, type Ticket, ticketSchema } from "./parcels";
import { queueNameOf, Roll } from "./roll";

/** Jobs are solved in other processes, so this one is always free to renew its locks, and they can be short. */
const LEASES = { lockDuration: 6000, lockRenewTime: 1000, stalledInterval: 1000, runRetryDelay: 500 };
/** Losing a machine is no fault of the job's, and on a cluster it is routine. */
const MOST_STALLS = 20;
/** A worker that has long had no job looks whether a run of another version is the reason. */
const IDLE_MILLISECONDS = 30_000;
const ROLL_CALL_MILLISECONDS = 3000;
/** Writes a reply only while its job is wanted, so that a late one cannot bring a deleted depot back. */
const REPLY = "if redis.call('HEXISTS', KEYS[1], ARGV[1]) == 1 then redis.call('HSET', KEYS[1], ARGV[2], ARGV[3]) end";

/** Takes jobs from the queue, and has a local executor do them. It opens no study. */
export class QueueWorker {
  jobsDone = 0;
  private readonly roll: Roll;
  private readonly worker: Worker<unknown>;
  private readonly outages: { sayNoMore(): void };
  private readonly rollCalls = setInterval(() => void this.callRoll().catch(() => {}), ROLL_CALL_MILLISECONDS);
  /** Networks and shared parts by hash. Jobs that ask for one at the same moment share one download. */
  private readonly shared = new LRUCache<string, Uint8Array, string>({
    max: 256,
    maxSize: 2 * NETWORK_LIMITS.bytes,
    sizeCalculation: (bytes) => bytes.length || 1,
    ignoreFetchAbort: true,
    fetchMethod: (hash, _, { context }) => this.download(context, hash),
  });
  private leaving = false;
  private lastJobAt = -Infinity;

  static async start(address: QueueAddress, local: Executor, slots: number, say: Say): Promise<QueueWorker> {
    return new QueueWorker(await connect(address, say), address, local, slots, say);
  }

  private constructor(
    private readonly redis: Redis,
    private readonly address: QueueAddress,
    private readonly local: Executor,
    slots: number,
    private readonly say: Say,
  ) {
    this.outages = reportOutages(redis, address, say);
    this.roll = new Roll(address, "worker", slots);
    this.worker = new Worker<unknown>(
      queueNameOf(this.build),
      (job, token, signal) => this.serve(job, token!, signal!),
      {
        ...{ connection: redisOptions(address), prefix: KEY_PREFIX, concurrency: slots },
        ...{ ...LEASES, maxStalledCount: MOST_STALLS },
      },
    );
    // The main connection meets the same trouble, and reports it.
    this.worker.on("error", () => {});
    this.worker.on("failed", (_, error) => say(`A job failed. ${error.message}`));
    this.worker.on("lockRenewalFailed", (ids) => ids.forEach((id) => this.worker.cancelJob(id)));
  }

  get build(): string {
    return this.roll.me.build;
  }

  /** Hands the jobs under way back to the queue. */
  async close(): Promise<void> {
    this.leaving = true;
    clearInterval(this.rollCalls);
    this.outages.sayNoMore();
    const closed = this.worker.close();
    this.worker.cancelAllJobs();
    await briefly(Promise.allSettled([closed, this.roll.close()]));
    this.redis.disconnect();
  }

  private async serve(job: Job<unknown>, token: string, signal: AbortSignal): Promise<void> {
    this.lastJobAt = performance.now();
    const ticket = ticketSchema.safeParse(job.data).data;
    if (!ticket) throw new UnrecoverableError("Its ticket is malformed.");
    try {
      const input = await this.fetchJob(job.id!, ticket);
      // Its run has gone, or Redis has lost it and the run will send it again.
      if (input === undefined) return;
      const reply = pack(await this.replyTo(ticket, input, signal));
      await this.redis.eval(REPLY, 1, depotKey(ticket.depot), jobField(job.id!), replyField(job.id!), asBuffer(reply));
      this.jobsDone++;
    } catch (error) {
      if (!signal.aborted)
        throw new Error(`Worker ${this.roll.me.name}: ${troubleOf(error, this.address).reason}`, { cause: error });
      if (this.leaving) await job.moveToWait(token).catch(() => {});
      throw new WaitingError();
    }
  }

  private async fetchJob(id: string, { kind, depot, parts, network }: Ticket): Promise<unknown> {
    const key = depotKey(depot);
    const hashes = [network, ...Object.values(parts)];
    const [own, ...contents] = await Promise.all([
      this.redis.hgetBuffer(key, jobField(id)),
      ...hashes.map((hash) => this.shared.fetch(hash, { context: key })),
    ]);
    if (!own || contents.includes(undefined)) return undefined;
    const input = assemble({ own, parts, network, shared: new Map(hashes.map((hash, i) => [hash, contents[i]!])) });
    checkJob(kind, input);
    return input;
  }

  private async download(key: string, hash: string): Promise<Uint8Array | undefined> {
    const content = await this.redis.hgetBuffer(key, hash);
    const bytes = content ? new Uint8Array(content) : undefined;
    if (bytes && hashOf(bytes) !== hash) throw new Error("A part of the job does not match its hash.");
    return bytes;
  }

  private async replyTo({ kind }: Ticket, input: unknown, signal: AbortSignal): Promise<Reply> {
    try {
      return { outcome: (await this.local.runRound(kind, [input], 1, signal))[0] };
    } catch (error) {
      if (error instanceof InputError) return { inputError: { issues: error.issues, file: error.file } };
      throw error;
    }
  }

  private async callRoll(): Promise<void> {
    // If every worker read the whole roll all the time, that would be most of what Redis does.
    if (this.redis.status !== "ready" || performance.now() - this.lastJobAt < IDLE_MILLISECONDS) return;
    for (const { name, build } of (await this.roll.call("run")).newStrangers)
      this.say(
        `The run on ${name} refuses this worker: it has version ${build} of Mainsmith, and this is ${this.build}.`,
      );
  }
}
