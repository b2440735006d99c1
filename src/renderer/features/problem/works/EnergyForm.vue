<script setup lang="ts">
import { X } from "@lucide/vue";
import { computed } from "vue";
import { tariffSeconds, TIME_OF_DAY, type Energy } from "../../../../core/problem/energy";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import TextField from "../../../components/TextField.vue";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import { addBand, countEnergy, periodsOf, setPricing } from "../../../../core/problem/edits/energy";
import { setOptional } from "../../../../core/problem/edits/names";

const editor = useEditor();
const energy = computed(() => editor.file.energy);
const perKilowattHour = computed(() => (editor.file.currency ? `${editor.file.currency}/kWh` : "per kWh"));
const lacksPrice = computed(() => !editor.outline.hasEnergyPrice && !energy.value?.price);

const demandCharge = editor.outline.issues.find(({ code }) => code === "demand-charge-left-out");

function change(recipe: (own: Energy) => unknown): void {
  editor.edit("change of energy", (file) => recipe(file.energy!));
}

function toggle(): void {
  editor.edit("change of energy", (file) =>
    file.energy ? delete file.energy : countEnergy(file, editor.outline, editor.setAside.energy),
  );
}

function timeFault(text: string, band: number): string | undefined {
  if (!TIME_OF_DAY.test(text)) return "Give a time such as 07:00.";
  const taken = energy.value!.tariff!.some(({ from }, i) => i !== band && tariffSeconds(from) === tariffSeconds(text));
  return taken ? "Another price starts then." : undefined;
}
</script>

<template>
  <label class="problem-check">
    <input type="checkbox" :checked="Boolean(energy)" @change="toggle" />
    Count the energy for pumping
  </label>
  <template v-if="energy">
    <FormRow label="Pumping as in" wide>
      <select
        class="field full-width"
        :value="energy.loading"
        @change="change((own) => (own.loading = ($event.target as HTMLSelectElement).value))"
      >
        <option v-for="name in periodsOf(editor.file)" :key="name">{{ name }}</option>
      </select>
    </FormRow>
    <template v-if="energy.tariff">
      <div v-for="({ from, price }, band) in energy.tariff" :key="band" class="band">
        <span class="row">
          From
          <TextField
            :text="from"
            :aria-label="`Start of price ${band + 1}`"
            :fault-of="(text) => timeFault(text, band)"
            @commit="change((own) => (own.tariff![band].from = $event))"
          />
        </span>
        <NumberField
          :value="price"
          :rule="{ least: 0, required: true }"
          :aria-label="`Price from ${from}`"
          @commit="change((own) => (own.tariff![band].price = $event!))"
        />
        <IconButton
          size="tiny"
          :icon="X"
          :label="`Delete the price from ${from}`"
          :disabled="energy.tariff.length === 1"
          @click="change((own) => own.tariff!.splice(band, 1))"
        />
      </div>
      <p v-if="energy.tariff.some(({ price }) => !price)" class="problem-warning">
        Pumping is free while a price is 0.
      </p>
      <p class="problem-hint">
        Prices are {{ editor.file.currency ? "in" : "" }} {{ perKilowattHour }}.
        <button type="button" class="problem-link" @click="change(addBand)">Add a time</button> ·
        <button type="button" class="problem-link" @click="change((own) => setPricing(own, 'price', editor.setAside))">
          Use one price
        </button>
      </p>
    </template>
    <template v-else>
      <FormRow label="Energy price" :unit="perKilowattHour">
        <NumberField
          :value="energy.price"
          :rule="{ positive: true }"
          :placeholder="editor.outline.hasEnergyPrice ? 'the model’s' : 'needed'"
          @commit="change((own) => setOptional(own, 'price', $event))"
        />
      </FormRow>
      <p :class="lacksPrice ? 'problem-warning' : 'problem-hint'">
        {{ lacksPrice ? "The model has no price for energy. Give one, or" : "Or" }}
        <button type="button" class="problem-link" @click="change((own) => setPricing(own, 'tariff', editor.setAside))">
          give a tariff by time of day</button
        >.
      </p>
    </template>
    <p v-if="demandCharge" class="problem-warning">{{ demandCharge.message }}</p>
    <FormRow label="Times a year">
      <NumberField
        :value="energy.timesAYear"
        :rule="{ positive: true }"
        placeholder="all year"
        @commit="change((own) => setOptional(own, 'timesAYear', $event))"
      />
    </FormRow>
    <FormRow label="Years">
      <NumberField
        :value="energy.years ?? 1"
        :rule="{ least: 1, most: 200, whole: true, required: true }"
        @commit="change((own) => (own.years = $event))"
      />
    </FormRow>
    <FormRow label="Discount rate" unit="%">
      <NumberField
        :value="Number((100 * (energy.discountRate ?? 0)).toPrecision(10))"
        :rule="{ least: 0, most: 99, required: true }"
        @commit="change((own) => (own.discountRate = Number(($event! / 100).toPrecision(10))))"
      />
    </FormRow>
  </template>
</template>

<style scoped>
.band {
  display: grid;
  grid-template-columns: 128px minmax(0, 1fr) 72px;
  align-items: center;
  justify-items: start;
  gap: 8px;
}
</style>
