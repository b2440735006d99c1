<script setup lang="ts">
import { computed } from "vue";
import { assetsThatDiffer } from "../../../core/compare/differing-works";
import type { WholeGap } from "../../../core/compare/whole-gap";
import { formatCount } from "../../quantities";
import { chosenIn, type Side } from "./comparison";
import { gapText } from "./gap-text";

const props = defineProps<{ sides: Side[]; gaps: WholeGap[] }>();

const rows = computed(() => assetsThatDiffer(chosenIn(props.sides), props.gaps));
</script>

<template>
  <section v-if="rows.length" class="panel">
    <table class="data-table" aria-label="Assets that differ">
      <thead>
        <tr>
          <th scope="col">{{ formatCount(rows.length, "asset") }} {{ rows.length === 1 ? "differs" : "differ" }}</th>
          <th v-for="{ letter } in sides" :key="letter" scope="col">Run {{ letter }}</th>
          <th v-for="(_, at) in gaps" :key="at" scope="col">{{ sides[at + 1].letter }} minus A</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, options } in rows" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="(option, place) in options" :key="place">{{ option }}</td>
          <td v-for="(gap, at) in gaps" :key="`gap ${at}`">{{ gapText(gap.assets.get(name) ?? 0, sides[0]) }}</td>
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
