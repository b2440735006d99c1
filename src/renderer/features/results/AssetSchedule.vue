<script setup lang="ts">
import { CircleHelp } from "@lucide/vue";
import { computed, ref, useTemplateRef, watch } from "vue";
import type { AssetFile } from "../../../core/problem/decisions/assets/schema";
import { call } from "../../api";
import IconButton from "../../components/IconButton.vue";
import PlainSelect from "../../components/PlainSelect.vue";
import { errorText } from "../../feedback";
import { useLatest } from "../../latest";
import { formatCount, formatMoney } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { assetsAt, changedAssets, elementsOfPlants, optionOf, plantOf } from "../../works/plant";
import LockButton from "./LockButton.vue";
import type { OpenedRun } from "../../runs/opened-run";

const props = defineProps<{ run: OpenedRun }>();
const exploration = useExploration();
const list = useTemplateRef("list");
const changedOnly = ref(false);
const asked = ref<string>();

const design = computed(() => exploration.inspection?.results.design);
const changed = computed(() => changedAssets(props.run.file, design.value));
const chosen = computed(() => assetsAt(props.run.file.assets, exploration.plant));
const rows = computed(() =>
  props.run.file.assets!.filter(
    (asset) => !changedOnly.value || changed.value.includes(asset) || chosen.value.includes(asset),
  ),
);
const why = useLatest(
  () =>
    exploration.address && asked.value !== undefined
      ? { ...exploration.address, asset: asked.value, wording: exploration.wording }
      : undefined,
  (input) => call("designs.explainAsset", input),
);

function optionsOf({ options }: AssetFile): { value: string; label: string }[] {
  const { currency } = props.run.file;
  return [
    { value: "keep", label: "Keep" },
    ...options.map(({ name, cost }) => ({ value: name, label: `${name} (${formatMoney(cost, currency)})` })),
  ];
}

function show(asset: AssetFile): void {
  exploration.plant = plantOf(asset);
  exploration.spotlight = elementsOfPlants(props.run.network, [plantOf(asset)]);
}

watch([chosen, list], () => list.value?.querySelector(".chosen")?.scrollIntoView({ block: "nearest" }), {
  flush: "post",
});
</script>

<template>
  <div class="bar row muted">
    <span class="grow">{{ design ? `${formatCount(changed.length, "asset")} changed` : "" }}</span>
    <label class="row"><input v-model="changedOnly" type="checkbox" />Changed only</label>
  </div>
  <ul ref="list" class="grow" aria-label="Schedule of assets">
    <li v-for="asset in design ? rows : []" :key="asset.name" :class="{ chosen: chosen.includes(asset) }">
      <button
        type="button"
        class="plain-button truncate"
        :class="changed.includes(asset) ? 'changed' : 'muted'"
        title="Show on the map"
        @click="show(asset)"
      >
        {{ asset.name }}
      </button>
      <PlainSelect
        :label="`Option of ${asset.name}`"
        :options="optionsOf(asset)"
        :model-value="optionOf(asset, design)?.name ?? 'keep'"
        @update:model-value="exploration.edit(asset.name, { option: $event })"
      />
      <LockButton :subject="asset.name" :names="[asset.name]" />
      <IconButton
        v-if="changed.includes(asset) || asked === asset.name"
        size="tiny"
        :icon="CircleHelp"
        :label="`Why this option for ${asset.name}?`"
        :aria-expanded="asked === asset.name"
        @click="asked = asked === asset.name ? undefined : asset.name"
      />
      <p v-if="asked === asset.name" role="status">
        {{ why.error.value ? errorText(why.error.value) : (why.current.value ?? "Trying it without…") }}
      </p>
    </li>
  </ul>
</template>

<style scoped>
.bar {
  flex: none;
  padding: 4px 12px;
  font-size: 12px;
}

ul {
  margin: 0;
  padding: 0;
  overflow-y: auto;
}

li {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 4fr) 26px 26px;
  align-items: center;
  gap: 2px 4px;
  padding: 2px 8px 2px 12px;
  font-size: 12px;
}

li.chosen {
  background: var(--accent-soft);
}

button {
  text-align: left;
}

.changed {
  font-weight: 600;
}

p {
  grid-column: 1 / -1;
  overflow-wrap: anywhere;
}
</style>
