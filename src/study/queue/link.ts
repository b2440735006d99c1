import { setTimeout as sleep } from "node:timers/promises";
import type { RedisOptions as BullOptions } from "bullmq";
import { Redis, type RedisOptions } from "ioredis";
import { InputError } from "../../core/issues";
import type { QueueAddress } from "./address";

export const KEY_PREFIX = "mainsmith";
const RECONNECT_MILLISECONDS = 500;
const CONNECT_MILLISECONDS = 5000;
/** The system probes an idle connection after this long, and so finds one whose other end has gone. */
const KEEP_ALIVE_MILLISECONDS = 5000;
const CLOSING_MILLISECONDS = 2000;

export type Say = (text: string) => void;

/** Commands wait for as long as Redis is away, and are sent when it is back. */
export function redisOptions({ host, port, db, secure, username, password }: QueueAddress): RedisOptions & BullOptions {
  const isName = /[a-z]/i.test(host) && !host.includes(":");
  return {
    ...{ host, port, db, username, password },
    tls: secure ? { servername: isName ? host : undefined } : undefined,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    connectTimeout: CONNECT_MILLISECONDS,
    keepAlive: KEEP_ALIVE_MILLISECONDS,
  };
}

/** Waits for work that tidies up, but not for a Redis that is away. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  const timer = new AbortController();
  await Promise.race([work.catch(() => {}), sleep(CLOSING_MILLISECONDS, undefined, { signal: timer.signal })]);
  timer.abort();
}

/** Words for an error of the client's, and whether waiting could cure it. The error itself may hold the password. */
export function troubleOf(error: unknown, { password }: QueueAddress): { reason: string; lasting: boolean } {
  const { message = "", code = "" } = error as NodeJS.ErrnoException;
  if (/^WRONGPASS|invalid password/.test(message)) return { reason: "the user or password is wrong", lasting: true };
  if (message.startsWith("NOAUTH")) return { reason: "it needs a password", lasting: true };
  if (/CERT|SIGNATURE/.test(code)) {
    const advice = "NODE_EXTRA_CA_CERTS names a file of authorities to trust";
    return { reason: `its certificate is not trusted (${code}). ${advice}`, lasting: true };
  }
  const words = code || message || "no answer";
  return { reason: password ? words.replaceAll(password, "…") : words, lasting: /^(ERR|NOPERM|DENIED) /.test(message) };
}

/** Resolves once Redis answers. Given `sayWaiting`, it waits for a Redis that is not there yet; otherwise that is an error. */
export async function connect(address: QueueAddress, sayWaiting?: Say): Promise<Redis> {
  for (let said = false; ; said = true) {
    const redis = new Redis(redisOptions(address));
    const failure = await new Promise<unknown>((resolve) => {
      redis.once("ready", () => resolve(undefined)).on("error", resolve);
      redis.once("close", () => resolve(new Error("it closed the connection; a server with TLS needs rediss://")));
      setTimeout(() => resolve(new Error("no answer")), 2 * CONNECT_MILLISECONDS).unref();
    });
    if (!failure) return redis;
    redis.disconnect();
    const { reason, lasting } = troubleOf(failure, address);
    const message = `Redis at ${address.shown} ${lasting ? "cannot be used" : "cannot be reached"}: ${reason}.`;
    if (lasting || !sayWaiting)
      throw InputError.of(lasting ? "queue-refused" : "queue-unreachable", message, { place: "--queue" });
    if (!said) sayWaiting(`${message} Waiting for it.`);
    await sleep(RECONNECT_MILLISECONDS);
  }
}

/** Says when Redis goes away and why, and when it is back. `sayNoMore` comes before closing it on purpose. */
export function reportOutages(redis: Redis, address: QueueAddress, say: Say): { sayNoMore(): void } {
  let said: "nothing" | "away" | "refused" | "enough" = "nothing";
  redis.on("error", (error) => {
    const { reason, lasting } = troubleOf(error, address);
    const now = lasting ? "refused" : "away";
    if (said === now || said === "enough") return;
    said = now;
    say(`Lost Redis at ${address.shown}: ${reason}. Waiting for it.`);
  });
  redis.on("ready", () => {
    if (said === "nothing" || said === "enough") return;
    said = "nothing";
    say("Redis is back.");
  });
  return { sayNoMore: () => (said = "enough") };
}
