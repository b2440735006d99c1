<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref, watch } from "vue";
import { MOST_OPTIONS } from "../../../../core/problem/decisions/assets/schema";
import { formatNumber } from "../../../../core/format/wording";
import NumberField from "../../../components/NumberField.vue";
import PlainSelect from "../../../components/PlainSelect.vue";
import { formatCount, formatMoney } from "../../../quantities";
import { assetsAt, type Plant } from "../../../works/plant";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import * as assets from "../../../../core/problem/edits/assets";

/** Turns a range into options, so that nobody types them one by one. With `revised`, it changes that one option instead. */
const props = defineProps<{ plant: Plant; effects: assets.Effect[]; revised?: assets.Offer }>();
const emit = defineEmits<{ done: [offer: assets.Offer] }>();
const editor = useEditor();

const WORDS: Record<assets.Effect, { label: string; range: string; now: string }> = {
  addVolume: { label: "More storage", range: "Volume to add", now: "It holds" },
  levels: { label: "Other switching levels", range: "Levels", now: "It switches at" },
  replace: { label: "A new pump in its place", range: "Duty flow", now: "Its own duty is" },
  add: { label: "A new pump beside it", range: "Duty flow", now: "Its own duty is" },
  setting: { label: "Another setting", range: "Setting", now: "It is set to" },
};

const effect = ref(props.revised?.effect ?? props.effects[0]);
const offer = ref({ ...(props.revised ?? assets.usualOffer(editor.outline, props.plant, effect.value)) });
const hasRange = computed(() => !props.revised || effect.value === "levels");
watch(effect, () => (offer.value = assets.usualOffer(editor.outline, props.plant, effect.value)));

const unit = computed(() => assets.unitOf(editor.outline, props.plant, effect.value));
const now = computed(() => assets.presentValues(editor.outline, props.plant, effect.value));
const isPump = computed(() => effect.value === "add" || effect.value === "replace");
const options = computed(() => assets.optionsOf(editor.outline, props.plant, offer.value));
const fault = computed(() => {
  const had = assetsAt(editor.file.assets, props.plant).map((asset) => asset.options.length);
  return !props.revised && Math.max(0, ...had) + options.value.length > MOST_OPTIONS
    ? `An asset holds up to ${MOST_OPTIONS} options.`
    : assets.offerFault(editor.outline, props.plant, offer.value);
});
const preview = computed(() =>
  [...new Set([...options.value.slice(0, 1), ...options.value.slice(-1)])]
    .map(({ name, cost }) => `${name} for ${formatMoney(cost, editor.file.currency)}`)
    .join(" … "),
);

function setFrom(from: number): void {
  Object.assign(offer.value, { from }, !hasRange.value && { to: from });
}
</script>

<template>
  <FormRow v-if="effects.length > 1 && !revised" label="Offer" wide>
    <PlainSelect
      v-model="effect"
      class="full-width"
      label="Offer"
      :options="effects.map((value) => ({ value, label: WORDS[value].label }))"
    />
  </FormRow>
  <p v-if="now.length" class="problem-hint">
    {{ WORDS[effect].now }} {{ now.map((value) => formatNumber(value, 9)).join(" and ") }} {{ unit }}.
  </p>
  <FormRow :label="WORDS[effect].range + (hasRange ? ', from' : '')" :unit="unit">
    <NumberField :value="offer.from" :rule="{ least: 0, required: true }" @commit="setFrom($event!)" />
  </FormRow>
  <FormRow v-if="hasRange" label="Up to" :unit="unit">
    <NumberField :value="offer.to" :rule="{ least: 0, required: true }" @commit="offer.to = $event!" />
  </FormRow>
  <FormRow v-if="!revised" label="Steps">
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
  <FormRow v-if="!revised" label="Price of each" :unit="editor.file.currency">
    <NumberField :value="offer.cost" :rule="{ least: 0 }" @commit="offer.cost = $event" />
  </FormRow>
  <FormRow
    v-if="!revised && (isPump || effect === 'addVolume')"
    :label="`Plus, per ${unit}`"
    :unit="editor.file.currency"
  >
    <NumberField :value="offer.unitCost" :rule="{ least: 0 }" @commit="offer.unitCost = $event" />
  </FormRow>
  <p class="problem-hint" role="status">{{ fault ?? preview }}</p>
  <div>
    <NButton size="small" type="primary" :disabled="Boolean(fault)" @click="emit('done', offer)">
      {{ revised ? "Change the option" : `Add ${formatCount(options.length, "option")}` }}
    </NButton>
  </div>
</template>
