<script setup lang="ts">
import { computed } from "vue";
import { formatCount } from "../../quantities";
import { optionOf } from "../../works/plant";
import type { Side } from "./comparison";

const props = defineProps<{ sides: Side[] }>();

/** An asset that a run's problem does not have is kept in it. */
const rows = computed(() =>
  [...new Set(props.sides.flatMap(({ run }) => run.file.assets?.map(({ name }) => name) ?? []))].flatMap((name) => {
    const options = props.sides.map(({ run, results }) => {
      const asset = run.file.assets?.find((one) => one.name === name);
      return (asset && optionOf(asset, results!.design)?.name) ?? "Keep";
    });
    return new Set(options).size > 1 ? { name, options } : [];
  }),
);
</script>

<template>
  <section v-if="rows.length" class="panel">
    <table class="data-table" aria-label="Assets that differ">
      <thead>
        <tr>
          <th scope="col">{{ formatCount(rows.length, "asset") }} {{ rows.length === 1 ? "differs" : "differ" }}</th>
          <th v-for="{ letter } in sides" :key="letter" scope="col">Run {{ letter }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, options } in rows" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="(option, place) in options" :key="place">{{ option }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  flex: none;
  overflow: hidden;
}

tbody th {
  font-weight: inherit;
}
</style>
