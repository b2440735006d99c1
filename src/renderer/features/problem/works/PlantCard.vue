<script setup lang="ts">
import { LocateFixed, PenLine, Trash2, X } from "@lucide/vue";
import { computed, ref } from "vue";
import { capitalised } from "../../../../core/format/wording";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import { formatCount } from "../../../quantities";
import { assetsAt, elementsOfPlants, type Plant } from "../../../works/plant";
import { useEditor } from "../editor";
import FoldingCard from "../fields/FoldingCard.vue";
import {
  addOptions,
  deleteOptions,
  effectsOf,
  offerOf,
  reviseOption,
  type Offer,
} from "../../../../core/problem/edits/assets";
import OfferForm from "./OfferForm.vue";

const props = defineProps<{ plant: Plant }>();
const editor = useEditor();
const offering = ref(false);
/** The asset and the option whose figures are being changed. */
const revising = ref<string>();

const open = computed(() => editor.work?.type === props.plant.type && editor.work.id === props.plant.id);
const assets = computed(() => assetsAt(editor.file.assets, props.plant));
const count = computed(() => assets.value.reduce((sum, { options }) => sum + options.length, 0));
const effects = computed(() => effectsOf(editor.outline, props.plant));

function add(offer: Offer): void {
  editor.edit("new options", (file) => addOptions(file, editor.outline, props.plant, offer));
  offering.value = false;
}

function toggleRevising(key: string): void {
  revising.value = revising.value === key ? undefined : key;
}

function revise(asset: number, index: number, offer: Offer): void {
  editor.edit("change of option", (file) => {
    const option = assetsAt(file.assets, props.plant)[asset].options[index];
    reviseOption(file, editor.outline, props.plant, option, { ...offer, cost: option.cost });
  });
  revising.value = undefined;
}

function reprice(asset: number, option: number, cost: number): void {
  editor.edit("change of price", (file) => (assetsAt(file.assets, props.plant)[asset].options[option].cost = cost));
}

function deleteOption(asset: number, option: number): void {
  editor.edit("deleting an option", (file) =>
    deleteOptions(file, [assetsAt(file.assets, props.plant)[asset].options[option]]),
  );
}

function deleteAll(): void {
  editor.edit("deleting options", (file) => {
    const options = assetsAt(file.assets, props.plant).flatMap((asset) => asset.options);
    deleteOptions(file, options);
  });
  editor.work = undefined;
}
</script>

<template>
  <FoldingCard
    :title="`${capitalised(plant.type)} ${plant.id}`"
    :summary="count ? `Keep it, or ${formatCount(count, 'option')}` : 'It stays as it is until it has options'"
    :open="open"
    @toggle="editor.work = open ? undefined : plant"
  >
    <template #actions>
      <IconButton
        :icon="LocateFixed"
        :label="`Show the ${plant.type}`"
        @click="editor.showOnMap(elementsOfPlants(editor.network, [plant]))"
      />
      <IconButton v-if="count" :icon="Trash2" label="Delete its options" @click="deleteAll" />
    </template>
    <p v-if="!effects.length" class="problem-hint">
      {{ plant.type === "tank" ? "It has a volume curve, so it cannot be widened." : "A GPV takes no setting." }}
    </p>
    <OfferForm v-else-if="offering || !count" :plant="plant" :effects="effects" @done="add" />
    <div v-else><button type="button" class="problem-link" @click="offering = true">Offer more options</button></div>
    <p
      v-if="plant.type === 'tank' && editor.loadings.every(({ period }) => period !== 'extended')"
      class="problem-warning"
    >
      Storage counts only over time.
      <button type="button" class="problem-link" @click="editor.tab = 'loadings'">Add a whole day</button>
    </p>
    <table v-for="({ name, options }, asset) in assets" :key="name" :aria-label="name">
      <thead>
        <tr class="section-title">
          <th>{{ name }}</th>
          <th class="price">Price</th>
          <td class="delete" />
        </tr>
      </thead>
      <tbody>
        <template v-for="(option, index) in options" :key="option.name"
          ><tr>
            <td>{{ option.name }}</td>
            <td>
              <NumberField
                :value="option.cost"
                :rule="{ least: 0, required: true }"
                :aria-label="`Price of ${option.name}`"
                @commit="reprice(asset, index, $event!)"
              />
            </td>
            <td>
              <IconButton
                v-if="offerOf(editor.file, option)"
                size="tiny"
                :icon="PenLine"
                :label="`Change ${option.name}`"
                :aria-expanded="revising === name + option.name"
                @click="toggleRevising(name + option.name)"
              />
              <IconButton size="tiny" :icon="X" :label="`Delete ${option.name}`" @click="deleteOption(asset, index)" />
            </td>
          </tr>
          <tr v-if="revising === name + option.name">
            <td colspan="3">
              <div class="stack">
                <OfferForm
                  :plant="plant"
                  :effects="effects"
                  :revised="offerOf(editor.file, option)"
                  @done="revise(asset, index, $event)"
                />
              </div>
            </td></tr
        ></template>
      </tbody>
    </table>
  </FoldingCard>
</template>

<style scoped>
th {
  font-weight: inherit;
  text-align: left;
}

.price {
  width: 96px;
  text-align: right;
}

.delete {
  width: 56px;
  white-space: nowrap;
}
</style>
