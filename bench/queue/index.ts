// Usage: npm run bench:queue [-- speed|simulation [PROBLEM...]]. Needs redis-server on the PATH, and ../shared.
import { resolve } from "node:path";
import { freePort, RedisServer } from "./redis-server";
import { simulate } from "./simulation";
import { compareSpeeds } from "./speed";

const PLANS = resolve(import.meta.dirname, "../../../shared/master-plans");
const PARTS: Record<string, (problem: string, url: string) => Promise<object>> = {
  speed: compareSpeeds,
  simulation: simulate,
};

const [part = "speed", ...given] = process.argv.slice(2);
if (!Object.hasOwn(PARTS, part)) throw new Error(`Choose ${Object.keys(PARTS).join(" or ")}.`);
const server = await new RedisServer(await freePort()).start();
try {
  for (const name of given.length ? given : ["ky4-fire", "d-town-upgrade"]) {
    console.log(name);
    console.table(await PARTS[part](resolve(PLANS, name, "problem.json"), server.url));
  }
} finally {
  await server.kill();
}
