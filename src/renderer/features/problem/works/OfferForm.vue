<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref, watch } from "vue";
import { MOST_OPTIONS } from "../../../../core/problem/decisions/assets/schema";
import NumberField from "../../../components/NumberField.vue";
import PlainSelect from "../../../components/PlainSelect.vue";
import { formatCount, formatMoney } from "../../../quantities";
import { assetsAt, type Plant } from "../../../works/plant";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import * as assets from "../../../../core/problem/edits/assets";

/** Turns a range into options, so that nobody types them one by one. */
const props = defineProps<{ plant: Plant; effects: assets.Effect[] }>();
const emit = defineEmits<{ added: [] }>();
const editor = useEditor();

const WORDS: Record<assets.Effect, { label: string; range: string; now: string }> = {
  addVolume: { label: "More storage", range: "Volume to add", now: "It holds" },
  levels: { label: "Other switching levels", range: "Levels", now: "It switches at" },
  replace: { label: "A new pump in its place", range: "Duty flow", now: "Its own duty is" },
  add: { label: "A new pump beside it", range: "Duty flow", now: "Its own duty is" },
  setting: { label: "Another setting", range: "Setting", now: "It is set to" },
};

const effect = ref(props.effects[0]);
const offer = ref(assets.usualOffer(editor.outline, props.plant, effect.value));
watch(effect, () => (offer.value = assets.usualOffer(editor.outline, props.plant, effect.value)));

const unit = computed(() => assets.unitOf(editor.outline, props.plant, effect.value));
const now = computed(() => assets.presentValues(editor.outline, props.plant, effect.value));
const isPump = computed(() => effect.value === "add" || effect.value === "replace");
const options = computed(() => assets.optionsOf(editor.outline, props.plant, offer.value));
const fault = computed(() => {
  const had = assetsAt(editor.file.assets, props.plant).map((asset) => asset.options.length);
  return Math.max(0, ...had) + options.value.length > MOST_OPTIONS
    ? `An asset holds up to ${MOST_OPTIONS} options.`
    : assets.offerFault(editor.outline, props.plant, offer.value);
});
const preview = computed(() =>
  [...new Set([options.value[0], options.value.at(-1)!])]
    .map(({ name, cost }) => `${name} for ${formatMoney(cost, editor.file.currency)}`)
    .join(" … "),
);

function add(): void {
  editor.edit("new options", (file) => assets.addOptions(file, editor.outline, props.plant, offer.value));
  emit("added");
}
</script>

<template>
  <FormRow v-if="effects.length > 1" label="Offer" wide>
    <PlainSelect
      v-model="effect"
      class="full-width"
      label="Offer"
      :options="effects.map((value) => ({ value, label: WORDS[value].label }))"
    />
  </FormRow>
  <p v-if="now.length" class="problem-hint">{{ WORDS[effect].now }} {{ now.join(" and ") }} {{ unit }}.</p>
  <FormRow :label="`${WORDS[effect].range}, from`" :unit="unit">
    <NumberField :value="offer.from" :rule="{ least: 0, required: true }" @commit="offer.from = $event!" />
  </FormRow>
  <FormRow label="Up to" :unit="unit">
    <NumberField :value="offer.to" :rule="{ least: 0, required: true }" @commit="offer.to = $event!" />
  </FormRow>
  <FormRow label="Steps">
    <NumberField
      :value="offer.count"
      :rule="{ least: 1, most: 20, whole: true, required: true }"
      @commit="offer.count = $event!"
    />
  </FormRow>
  <template v-if="isPump">
    <FormRow label="Head at that flow" :unit="assets.unitOf(editor.outline, plant, 'levels')">
      <NumberField :value="offer.head" :rule="{ positive: true }" @commit="offer.head = $event" />
    </FormRow>
    <FormRow label="Efficiency" unit="%">
      <NumberField
        :value="offer.efficiency"
        :rule="{ least: 2, most: 100, required: true }"
        @commit="offer.efficiency = $event"
      />
    </FormRow>
  </template>
  <FormRow label="Price of each" :unit="editor.file.currency">
    <NumberField :value="offer.cost" :rule="{ least: 0 }" @commit="offer.cost = $event" />
  </FormRow>
  <FormRow v-if="isPump || effect === 'addVolume'" :label="`Plus, per ${unit}`" :unit="editor.file.currency">
    <NumberField :value="offer.unitCost" :rule="{ least: 0 }" @commit="offer.unitCost = $event" />
  </FormRow>
  <p class="problem-hint" role="status">{{ fault ?? preview }}</p>
  <div>
    <NButton size="small" type="primary" :disabled="Boolean(fault)" @click="add">
      Add {{ formatCount(options.length, "option") }}
    </NButton>
  </div>
</template>
