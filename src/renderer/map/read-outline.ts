import { LRUCache } from "lru-cache";
import { markRaw } from "vue";
import type { NetworkOutline } from "../../core/network/network";
import type { NetworkIdentity } from "../../shared/requests/problem";
import { nextTask } from "../next-task";
import { indexOf } from "./element-index";
import { geometryOf } from "./geometry";

/** The four of a comparison, and one more. */
const kept = new LRUCache<string, Promise<NetworkOutline>>({ max: 5 });

const HASH_CHARACTERS = 64;

/** The hash under which the study keeps an outline's network. A copy with routes added keeps it. */
export function hashOfOutline(outline: NetworkOutline): string | undefined {
  return (outline as { hash?: string }).hash;
}

async function prepare(text: string, networkKey: string): Promise<NetworkOutline> {
  await nextTask();
  const outline = markRaw(JSON.parse(text) as NetworkOutline);
  Object.assign(outline, { hash: networkKey.slice(0, HASH_CHARACTERS) });
  for (const step of [geometryOf, indexOf]) {
    await nextTask();
    step(outline);
  }
  await nextTask();
  return outline;
}

/**
 * Makes a worker's `outlineText` ready to be mapped, in several short tasks. The problems and runs of one network
 * share its outline, so it is asked for once, and a map keeps its place from one run to the next.
 */
export function readOutline(
  { networkName, networkKey }: NetworkIdentity,
  askForText: () => Promise<string>,
): Promise<NetworkOutline> {
  const key = `${networkKey} ${networkName}`;
  const outline = kept.get(key) ?? askForText().then((text) => prepare(text, networkKey));
  outline.catch(() => kept.delete(key));
  kept.set(key, outline);
  return outline;
}
