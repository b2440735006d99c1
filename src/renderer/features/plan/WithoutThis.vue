<script setup lang="ts">
import { ChevronDown } from "@lucide/vue";
import { NButton } from "naive-ui";
import { CANNOT_BE_SUPPLIED } from "../../../core/format/wording";
import type { StagedProject } from "../../../core/programme/programme";
import MenuButton from "../../components/MenuButton.vue";
import WaitingLine from "../../components/WaitingLine.vue";
import { errorText } from "../../feedback";
import { useFormat } from "../../format";
import { formatCount } from "../../quantities";
import { documentExports } from "./plan-commands";
import { useShownPlan } from "./shown-plan";

const MOST_LISTED = 8;

const props = defineProps<{ project: StagedProject }>();
const exports = documentExports("One page", () => props.project.id);
const shown = useShownPlan();
const format = useFormat();
const supply = (metres: number): string => (metres < 0 ? CANNOT_BE_SUPPLIED : format.text("pressure", metres));
</script>

<template>
  <div class="row">
    <NButton
      :type="shown.askedWithout ? 'primary' : 'default'"
      :aria-pressed="shown.askedWithout"
      title="Map who loses service if it is not built. The plan stays as it is."
      @click="shown.askedWithout = !shown.askedWithout"
    >
      Without this
    </NButton>
    <template v-if="shown.without">
      <NButton
        v-if="shown.without.failures.length"
        title="Drop it from the plan, and find the fewest other changes that make up for it"
        @click="shown.mend(project.id)"
      >
        Mend without it
      </NButton>
      <MenuButton label="Print this answer" :commands="exports">Print&nbsp;<ChevronDown :size="14" /></MenuButton>
    </template>
  </div>
  <p v-if="shown.withoutError" class="error-text" role="alert">{{ errorText(shown.withoutError) }}</p>
  <section v-else-if="shown.without" class="without stack" aria-label="Without this project">
    <strong>{{ shown.without.headline }}</strong>
    <p v-for="failure in shown.without.failures" :key="failure">{{ failure }}</p>
    <table v-if="shown.without.junctions.length" class="data-table" aria-label="Junctions that lose service">
      <thead>
        <tr>
          <th v-for="heading in ['Junction', 'With it', 'Without it', 'When']" :key="heading">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="lost in shown.without.junctions.slice(0, MOST_LISTED)" :key="lost.junction">
          <td>{{ lost.junction }}</td>
          <td>{{ supply(lost.pressureWith) }}</td>
          <td>{{ supply(lost.pressure) }}</td>
          <td>{{ lost.case ?? lost.loading }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="shown.without.junctions.length > MOST_LISTED" class="muted">
      The map shows {{ formatCount(shown.without.junctions.length - MOST_LISTED, "more junction") }}.
    </p>
  </section>
  <WaitingLine v-else-if="shown.askedWithout">Solving the network without it…</WaitingLine>
</template>

<style scoped>
.without {
  gap: 4px;
}
</style>
