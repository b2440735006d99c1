import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { Relay } from "bullmq";
import { z } from "zod";
import { PRODUCT_VERSION, WORKER_ENTRY } from "../installation";
import { hashOf } from "../tables/networks";
import type { QueueAddress } from "./address";
import { KEY_PREFIX, redisOptions } from "./link";

const LEASE_MILLISECONDS = 6000;
const HEARTBEAT_MILLISECONDS = 1000;

/** Every version reads this of every other, so it may only gain fields. */
const memberSchema = z.object({
  role: z.enum(["worker", "run"]),
  name: z.string(),
  build: z.string(),
  /** How many jobs a worker does at once. */
  slots: z.int().nonnegative(),
});
export type Member = z.infer<typeof memberSchema>;

/**
 * The version, and a hash of the worker's entry, which names the rest of its code by hash.
 * Two checkouts can share a version and still search differently.
 */
function thisBuild(): string {
  return `${PRODUCT_VERSION}+${hashOf(readFileSync(WORKER_ENTRY)).slice(0, 8)}`;
}

/** Each build has a queue of its own, so a worker of another can never take a job. */
export function queueNameOf(build: string): string {
  return `jobs-${build}`;
}

/** Who is connected to this Redis, of any version. BullMQ's relay keeps the leases. */
export class Roll {
  readonly me: Member;
  private readonly relay: Relay;
  private readonly met = new Set<string>();

  constructor(address: QueueAddress, role: Member["role"], slots = 0) {
    this.me = { role, name: `${hostname().slice(0, 64)}/${process.pid}`, build: thisBuild(), slots };
    this.relay = new Relay({
      connection: redisOptions(address),
      prefix: KEY_PREFIX,
      name: JSON.stringify(this.me),
      leaseDuration: LEASE_MILLISECONDS,
      heartbeatInterval: HEARTBEAT_MILLISECONDS,
    });
    // The main connection meets the same trouble, and reports it.
    this.relay.on("error", () => {});
  }

  /** Those of a role and of this build, and those of another build that no earlier call has returned. */
  async call(role: Member["role"]): Promise<{ ours: Member[]; newStrangers: Member[] }> {
    const members = (await this.relay.getNodes())
      .filter(({ lastHeartbeat }) => lastHeartbeat !== undefined)
      .flatMap(({ info }) => readMember(info.name) ?? [])
      .filter((member) => member.role === role);
    const newStrangers = members.filter(({ name, build }) => build !== this.me.build && !this.met.has(name));
    for (const { name } of newStrangers) this.met.add(name);
    return { ours: members.filter(({ build }) => build === this.me.build), newStrangers };
  }

  close(): Promise<void> {
    return this.relay.close();
  }
}

function readMember(text = ""): Member | undefined {
  try {
    return memberSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
