import { defineStore } from "pinia";
import { ref, shallowReactive, watch } from "vue";
import type { NetworkOutline } from "../../core/network/network";
import { call } from "../api";
import { attempt, toast } from "../feedback";
import { decodeBackdrop, type DecodedBackdrop } from "./paint-backdrop";
import { hashOfOutline } from "./read-outline";
import { useWorkspace } from "../stores/workspace";

/** Those of a comparison. A decoded picture can take 160 MB. */
const MOST_KEPT = 4;

/** The backdrop of each network on show, by its hash. Null stands for none, or one that is still being read. */
export const useBackdrops = defineStore("backdrops", () => {
  const workspace = useWorkspace();
  const known = shallowReactive(new Map<string, DecodedBackdrop | null>());
  const strength = ref(0.5);
  watch(
    () => workspace.studyKey,
    () => known.clear(),
  );

  function load(outline: NetworkOutline): void {
    const network = hashOfOutline(outline);
    if (!network || known.has(network)) return;
    if (known.size >= MOST_KEPT) known.delete([...known.keys()][0]);
    known.set(network, null);
    void attempt(async () => {
      const backdrop = await call("backdrops.get", { network });
      if (backdrop) known.set(network, await decodeBackdrop(backdrop));
    });
  }

  async function choose(outline: NetworkOutline): Promise<void> {
    const network = hashOfOutline(outline)!;
    const { backdrop, placedBy } = (await call("backdrops.choose", { network })) ?? {};
    if (!backdrop) return;
    const decoded = await decodeBackdrop(backdrop);
    await call("backdrops.save", { network, backdrop });
    known.set(network, decoded);
    strength.value ||= 0.5;
    toast(`${backdrop.name} is kept in the study${placedBy ? `, placed by ${placedBy}` : ""}.`);
  }

  async function remove(outline: NetworkOutline): Promise<void> {
    const network = hashOfOutline(outline)!;
    await call("backdrops.delete", { network });
    known.set(network, null);
  }

  const of = (outline: NetworkOutline): DecodedBackdrop | null | undefined => known.get(hashOfOutline(outline) ?? "");
  return { strength, of, load, choose, remove };
});
