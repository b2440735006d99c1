import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { counted } from "../../core/format/wording";
import type { Executor } from "../runs/executor";
import type { RunKind } from "../runs/run-kinds";
import type { QueueAddress } from "./address";
import { checkOutcome } from "./job-schemas";
import { briefly, connect, KEY_PREFIX, redisOptions, reportOutages, type Say, troubleOf } from "./link";
import { asBuffer, depotKey, jobField, outcomeOf, type Parcel, replyField, RoundPacker, type Ticket } from "./parcels";
import { queueNameOf, Roll } from "./roll";

const TICK_SECONDS = 0.5;
/** Shorter silences, and absences of workers, are not worth a word. */
const PATIENCE_SECONDS = 2;
/** How long a killed run's model stays in Redis. */
const DEPOT_SECONDS = 60;
/** A worker retries a job by itself first. This gives another machine a turn. */
const JOB_OPTIONS = { attempts: 2, removeOnComplete: true, removeOnFail: true };

interface OpenJob {
  ticket: Ticket;
  parcel: Parcel;
  /** Whether Redis has answered the last sending of it. */
  sent: boolean;
  resolve(reply: Uint8Array): void;
  reject(error: unknown): void;
}

/**
 * Has `mainsmith worker` processes do the jobs, through BullMQ, which deals with workers that die and jobs that fail.
 * Redis need keep nothing on disk: whatever it forgets is sent again.
 */
export class QueueExecutor implements Executor {
  readonly roundSeconds = 5;
  waitedSeconds = 0;
  /** How many jobs the connected workers can do at once. */
  slots = 0;
  private readonly depot = randomUUID();
  private readonly key = depotKey(this.depot);
  private readonly roll: Roll;
  private readonly queue: Queue<Ticket>;
  private readonly events: QueueEvents;
  private readonly outages: { sayNoMore(): void };
  private readonly ticker = setInterval(() => this.tick(), TICK_SECONDS * 1000);
  private readonly open = new Map<string, OpenJob>();
  /** The hashes of what has been put in the depot. Networks stay; the rest go when a round has no use for them. */
  private readonly stored = new Set<string>();
  private readonly networks = new Set<string>();
  private readonly withdrawals = new Set<Promise<unknown>>();
  private lastId = 0;
  private checking = false;
  private silentSeconds = 0;
  private aloneSeconds = 0;
  private saidSlots = 0;
  private saidTrouble = "";

  static async open(address: QueueAddress, say: Say): Promise<QueueExecutor> {
    const executor = new QueueExecutor(await connect(address), address, say);
    await briefly(Promise.all([executor.callRoll(), executor.events.waitUntilReady()]));
    return executor;
  }

  private constructor(
    private readonly redis: Redis,
    private readonly address: QueueAddress,
    private readonly say: Say,
  ) {
    this.outages = reportOutages(redis, address, say);
    this.roll = new Roll(address, "run");
    const name = queueNameOf(this.roll.me.build);
    // On the depot's connection, so that a ticket never arrives before its job.
    this.queue = new Queue<Ticket>(name, { connection: redis, prefix: KEY_PREFIX, defaultJobOptions: JOB_OPTIONS });
    this.events = new QueueEvents(name, { connection: redisOptions(address), prefix: KEY_PREFIX });
    this.queue.on("error", () => {});
    this.events.on("error", () => {});
    this.events.on("completed", ({ jobId }) => void this.collect(jobId).catch((error) => this.complain(error)));
    this.events.on("failed", ({ jobId, failedReason }) => this.open.get(jobId)?.reject(new Error(failedReason)));
    this.events.on("stalled", ({ jobId }) => {
      if (this.open.has(jobId)) say("A worker was lost during a job. The job goes to another.");
    });
  }

  async runRound(kind: RunKind, jobs: unknown[], width: number, signal: AbortSignal): Promise<unknown[]> {
    signal.throwIfAborted();
    const packer = new RoundPacker(jobs);
    const outcomes = new Array<unknown>(jobs.length);
    const used = new Set<string>();
    const ids: string[] = [];
    let next = 0;
    const abandon = (reason: unknown): void => {
      next = jobs.length;
      for (const id of ids) this.open.get(id)?.reject(reason);
    };
    const lane = async (): Promise<void> => {
      while (next < jobs.length) {
        const index = next++;
        const parcel = packer.parcel(jobs[index]);
        for (const hash of parcel.shared.keys()) used.add(hash);
        ids.push(`${this.depot}-${++this.lastId}`);
        outcomes[index] = outcomeOf(await this.runJob(ids.at(-1)!, kind, parcel));
        checkOutcome(kind, jobs[index], outcomes[index]);
      }
    };
    const failures: unknown[] = [];
    const fail = (error: unknown): void => {
      failures.push(error);
      abandon(error);
    };
    const onAbort = (): void => fail(signal.reason);
    signal.addEventListener("abort", onAbort);
    const lanes: Promise<void>[] = [];
    while (lanes.length < width && next < jobs.length) {
      lanes.push(lane().catch(fail));
      // The first workers begin while the other jobs are being packed.
      await setImmediate();
    }
    await Promise.all(lanes);
    signal.removeEventListener("abort", onAbort);
    if (failures.length) throw failures[0];
    this.discard([...this.stored].filter((hash) => !used.has(hash) && !this.networks.has(hash)));
    return outcomes;
  }

  /** Leaves nothing of the run in Redis, unless Redis is away. */
  async close(): Promise<void> {
    clearInterval(this.ticker);
    this.outages.sayNoMore();
    const emptied = Promise.all([...this.withdrawals, this.redis.del(this.key)]);
    await briefly(Promise.allSettled([emptied.then(() => this.queue.close()), this.events.close(), this.roll.close()]));
    this.redis.disconnect();
  }

  private async runJob(id: string, kind: RunKind, parcel: Parcel): Promise<Uint8Array> {
    const ticket = { kind, depot: this.depot, parts: parcel.parts, network: parcel.network };
    this.networks.add(parcel.network);
    try {
      return await new Promise<Uint8Array>((resolve, reject) => {
        const job = { ticket, parcel, sent: false, resolve, reject };
        this.open.set(id, job);
        this.send(id, job);
      });
    } catch (error) {
      this.withdraw(id);
      throw error;
    } finally {
      this.open.delete(id);
      this.discard([jobField(id), replyField(id)]);
    }
  }

  /** Safe to repeat: BullMQ ignores a job whose ID it already holds. */
  private send(id: string, job: OpenJob): void {
    const fields = new Map([...job.parcel.shared].filter(([hash]) => !this.stored.has(hash)));
    for (const hash of fields.keys()) this.stored.add(hash);
    fields.set(jobField(id), job.parcel.own);
    job.sent = false;
    void Promise.all([
      this.redis.hset(this.key, ...[...fields].flatMap(([field, bytes]) => [field, asBuffer(bytes)])),
      this.redis.expire(this.key, DEPOT_SECONDS),
      this.queue.add(job.ticket.kind, job.ticket, { jobId: id }),
    ])
      .catch((error) => this.complain(error))
      .then(() => (job.sent = true));
  }

  private async collect(id: string): Promise<void> {
    const reply = this.open.has(id) && (await this.redis.hgetBuffer(this.key, replyField(id)));
    if (reply) this.open.get(id)?.resolve(reply);
  }

  /** BullMQ will not remove a job that is locked. A worker that loses its lock drops the job. */
  private withdraw(id: string): void {
    const remove = async (): Promise<void> => {
      while (!(await this.queue.remove(id))) await this.redis.del(`${this.queue.toKey(id)}:lock`);
    };
    const removal: Promise<unknown> = remove()
      .catch(() => {})
      .then(() => this.withdrawals.delete(removal));
    this.withdrawals.add(removal);
  }

  private discard(fields: string[]): void {
    for (const field of fields) this.stored.delete(field);
    if (fields.length) this.redis.hdel(this.key, ...fields).catch(() => {});
  }

  /** Ticks are counted and the clock is not read, so that a computer waking from sleep does not look like an outage. */
  private tick(): void {
    const { shown } = this.address;
    const connected = this.redis.status === "ready";
    this.silentSeconds = this.checking ? this.silentSeconds + TICK_SECONDS : 0;
    this.aloneSeconds = connected && !this.checking && !this.slots ? this.aloneSeconds + TICK_SECONDS : 0;
    if (!connected || !this.slots || this.silentSeconds >= PATIENCE_SECONDS) this.waitedSeconds += TICK_SECONDS;
    if (connected && this.silentSeconds === PATIENCE_SECONDS)
      this.say(`Redis at ${shown} is not answering. Waiting for it.`);
    if (this.aloneSeconds === PATIENCE_SECONDS) {
      this.saidSlots = 0;
      this.say(`No worker is connected to ${shown}. The run waits for one: start \`mainsmith worker\` on that queue.`);
    }
    if (this.checking) return;
    this.checking = true;
    void Promise.all([this.callRoll(), this.reconcile()])
      .catch((error) => this.complain(error))
      .then(() => (this.checking = false));
  }

  private async callRoll(): Promise<void> {
    const { ours, newStrangers } = await this.roll.call("worker");
    for (const { name, build } of newStrangers)
      this.say(
        `Worker ${name} is refused: it has version ${build} of Mainsmith, and this run has ${this.roll.me.build}.`,
      );
    this.slots = ours.reduce((sum, { slots }) => sum + slots, 0);
    if (!this.slots || this.slots === this.saidSlots) return;
    this.saidSlots = this.slots;
    this.say(`${counted(ours.length, "worker")} on the queue, for ${counted(this.slots, "job")} at once.`);
  }

  /** Renews the depot, takes replies whose event was missed, and sends again what a restart of Redis has lost. */
  private async reconcile(): Promise<void> {
    const sent = [...this.open].filter(([, job]) => job.sent);
    // In this order, a job that ends meanwhile is seen by its reply.
    const [tickets, held] = await Promise.all([
      Promise.all(sent.map(([id]) => this.redis.exists(this.queue.toKey(id)))),
      this.redis.hkeys(this.key).then((fields) => new Set(fields)),
      this.redis.expire(this.key, DEPOT_SECONDS),
    ]);
    const waiting = sent.map(([id, job], i) => ({ id, job, queued: tickets[i] })).filter(({ id }) => this.open.has(id));
    const needed = waiting.flatMap(({ job }) => [...job.parcel.shared.keys()]);
    for (const hash of needed) if (!held.has(hash)) this.stored.delete(hash);
    for (const { id, job, queued } of waiting) {
      const whole = held.has(jobField(id)) && [...job.parcel.shared.keys()].every((hash) => held.has(hash));
      if (held.has(replyField(id))) this.collect(id).catch((error) => this.complain(error));
      else if (!queued || !whole) this.send(id, job);
    }
  }

  /** Such as that Redis is out of memory. The next tick tries again. */
  private complain(error: unknown): void {
    const { reason } = troubleOf(error, this.address);
    if (reason !== this.saidTrouble && this.open.size) this.say(`Redis refused a command: ${reason} The run waits.`);
    this.saidTrouble = reason;
  }
}
