// BullMQ carries only a ticket. A job and its reply are binary and can be large, so they lie in one Redis hash for each
// run, its depot, which expires soon after the run stops renewing it. They are packed as a study packs values: plain data.
import { z } from "zod";
import { InputError } from "../../core/issues";
import { issueSchema } from "../runs/result-schemas";
import { runSummarySchema } from "../runs/run";
import { pack, unpack } from "../sqlite/packing";
import { hashOf } from "../tables/networks";
import { KEY_PREFIX } from "./link";

const hash = z.string().regex(/^[0-9a-f]{64}$/);

export const ticketSchema = z.strictObject({
  kind: runSummarySchema.shape.kind,
  depot: z.uuid(),
  /** Fields of the job that it shares with others, such as its problem or the front, by the hash of each. */
  parts: z.record(z.string(), hash),
  network: hash,
});
export type Ticket = z.infer<typeof ticketSchema>;

const replySchema = z.union([
  z.strictObject({ inputError: z.object({ issues: z.array(issueSchema), file: z.string().optional() }) }),
  z.strictObject({ outcome: z.unknown() }),
]);
export type Reply = z.infer<typeof replySchema>;

export const depotKey = (depot: string): string => `${KEY_PREFIX}:depot:${depot}`;
export const jobField = (id: string): string => `job:${id}`;
export const replyField = (id: string): string => `reply:${id}`;

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function outcomeOf(packed: Uint8Array): unknown {
  let reply: Reply;
  try {
    reply = replySchema.parse(unpack(packed));
  } catch {
    throw new Error("A worker's reply cannot be read.");
  }
  if ("inputError" in reply) throw new InputError(reply.inputError.issues, reply.inputError.file);
  return reply.outcome;
}

export interface Parcel extends Pick<Ticket, "parts" | "network"> {
  /** What is the job's alone. */
  own: Uint8Array;
  /** The contents of its parts and its network, by hash. */
  shared: Map<string, Uint8Array>;
}

type Job = Record<string, unknown> & { source: { networkBytes: Uint8Array } };

/** Packs the jobs of one round. What several of them hold is packed once. */
export class RoundPacker {
  private readonly holders = new Map<unknown, number>();
  private readonly packed = new Map<unknown, Uint8Array>();

  constructor(jobs: unknown[]) {
    for (const value of jobs.flatMap((job) => Object.values(job as Job)))
      if (value && typeof value === "object") this.holders.set(value, (this.holders.get(value) ?? 0) + 1);
  }

  parcel(job: unknown): Parcel {
    const { networkBytes, ...problem } = (job as Job).source;
    const network = hashOf(networkBytes);
    const shared = new Map([[network, networkBytes]]);
    const parts: Parcel["parts"] = {};
    const own: Record<string, unknown> = {};
    for (const [field, value] of Object.entries(job as Job)) {
      if (field === "source" || (this.holders.get(value) ?? 0) > 1) {
        const bytes = this.packed.get(value) ?? pack(field === "source" ? problem : value);
        this.packed.set(value, bytes);
        shared.set((parts[field] = hashOf(bytes)), bytes);
      } else own[field] = value;
    }
    return { own: pack(own), parts, network, shared };
  }
}

/** The job that `RoundPacker` took apart. */
export function assemble({ own, parts, network, shared }: Parcel): unknown {
  const fields = Object.fromEntries(Object.entries(parts).map(([field, part]) => [field, unpack(shared.get(part)!)]));
  const source = { ...(fields.source as object), networkBytes: shared.get(network) };
  return { ...(unpack(own) as object), ...fields, source };
}
