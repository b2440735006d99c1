<script setup lang="ts">
import { onActivated, onMounted } from "vue";
import TabStrip from "../../components/TabStrip.vue";
import { useOperators } from "../../stores/operators";
import EvolveTab from "./EvolveTab.vue";
import LibraryTab from "./LibraryTab.vue";
import TestTab from "./TestTab.vue";
import TuneTab from "./TuneTab.vue";

const TABS = { tune: "Tune", library: "Library", evolve: "Evolve", compare: "Test" };
const PANELS = { tune: TuneTab, library: LibraryTab, evolve: EvolveTab, compare: TestTab };

const HINTS = {
  tune: "An operator is a set of rules for which pipes a search changes. Optimise has a bred one among its moves.",
  library: "An operator is a set of rules for which pipes a search changes.",
  evolve: "For research: the breeding method of McClymont et al. (2014).",
  compare: "For research: each operator alone in the same simple search.",
};

const operators = useOperators();
onMounted(operators.refresh);
onActivated(operators.refresh);
</script>

<template>
  <div class="operators">
    <header class="toolbar">
      <h1>Operators</h1>
      <TabStrip v-model="operators.tab" :tabs="TABS" label="Operators" />
      <p class="muted truncate grow">{{ HINTS[operators.tab] }}</p>
    </header>
    <KeepAlive>
      <component :is="PANELS[operators.tab]" role="tabpanel" :aria-label="TABS[operators.tab]" />
    </KeepAlive>
  </div>
</template>

<style scoped>
.operators {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
}

header {
  gap: 20px;
}

p {
  text-align: right;
}
</style>
