<script setup lang="ts">
import { ChevronLeft, ChevronRight, CircleAlert, CircleCheck, Redo2, Trash2, TriangleAlert, Undo2 } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import IconButton from "../../components/IconButton.vue";
import PlainSelect from "../../components/PlainSelect.vue";
import { attempt, confirm } from "../../feedback";
import { useFormat } from "../../format";
import { elementsOf } from "../../map/element-index";
import { formatCount, formatMoney, formatNumber } from "../../quantities";
import { useExploration } from "./stores/exploration";
import { hasCases } from "../../cases/case-text";
import { caveatsOf } from "../../runs/caveats";
import type { FrontPoint } from "../../runs/chart-series";
import FigureRow from "./FigureRow.vue";
import NameDesignDialog from "./NameDesignDialog.vue";
import { tightestNode } from "../../runs/opened-run";
import { deficitText, signed } from "../../runs/run-text";

const props = defineProps<{ figures: FrontPoint }>();
const exploration = useExploration();
const format = useFormat();
const naming = ref(false);

const original = computed(() => exploration.original!);
const title = computed(() => original.value.name ?? `Design ${original.value.id} of ${exploration.front.length}`);
const choices = computed(() => [
  original.value.name === undefined
    ? { value: original.value.id, label: title.value }
    : { value: "", label: "Back to the front" },
  ...exploration.named.map(({ id, name }) => ({ value: id, label: name })),
]);

const row = computed(() => {
  const figure = (
    label: string,
    key: "cost" | "deficit" | "resilience" | "failing" | "worstShortfall",
    text: (value: number) => string,
  ): { label: string; text: string; note?: string } => ({
    label,
    text: text(props.figures[key] ?? NaN),
    note: exploration.isEdited ? signed((props.figures[key] ?? NaN) - (original.value[key] ?? NaN), text) : undefined,
  });
  const { file, settings } = exploration.run!;
  const cost = figure("Cost", "cost", (amount) => formatMoney(amount, file.currency));
  const resilience = figure("Resilience", "resilience", (index) => formatNumber(index, 3));
  // Below zero pressure, a shortfall is an artefact of demand-driven heads.
  const dry = exploration.inspection?.summaries.some(({ failing, tightest }) => failing && tightest!.pressure < 0);
  const shortfall = (label: string, key: "deficit" | "worstShortfall"): ReturnType<typeof figure> =>
    dry ? { label, text: "No supply" } : figure(label, key, (metres) => deficitText(metres, format));
  if (settings.objective !== "failing" && !file.loadings?.some(hasCases))
    return [cost, shortfall("Head deficit", "deficit"), resilience];
  return [
    cost,
    // Where every hydrant passes, junctions may still fail in another loading.
    file.loadings?.some(({ fireFlow }) => fireFlow) && (props.figures.failingHydrants !== 0 || !props.figures.failing)
      ? { label: "Hydrants that fail", text: formatNumber(props.figures.failingHydrants) }
      : figure("Failing junctions", "failing", formatNumber),
    settings.objective === "resilience" ? resilience : shortfall("Worst shortfall", "worstShortfall"),
  ];
});

const caveats = computed(() => {
  const { inspection, run } = exploration;
  return inspection && run ? caveatsOf(inspection, props.figures.warnings, run.network, format) : [];
});

/** What stands between the design and its limits, and where. */
const verdict = computed(() => {
  const { inspection, run } = exploration;
  if (!inspection || !run) return undefined;
  const { faults, results } = inspection;
  if (faults.length) {
    const ids = { nodes: faults.flatMap(({ nodes = [] }) => nodes), links: faults.flatMap(({ links = [] }) => links) };
    return { text: faults.map(({ message }) => message).join(" "), elements: elementsOf(run.network, ids) };
  }
  const tightest = tightestNode(results.loadings);
  if (!tightest) return undefined;
  const governing = inspection.summaries[tightest.loading].tightest?.case;
  const text = `Tightest node: ${run.network.nodes[tightest.node].id}, ${format.text("pressure", tightest.margin)} to spare${governing ? ` (${governing})` : ""}.`;
  return { text, elements: { nodes: [tightest.node] } };
});

async function discard(): Promise<void> {
  const { id, name } = original.value;
  const question = {
    title: "Delete this design?",
    text: `“${name}” will be deleted, with its programme if it has one.`,
    action: "Delete",
  };
  if (await confirm(question)) await attempt(() => exploration.discard(id));
}
</script>

<template>
  <section class="summary" aria-label="Design" :aria-busy="exploration.solving">
    <div class="heading row">
      <IconButton data-repeats label="Cheaper design" :icon="ChevronLeft" @click="exploration.move(-1)" />
      <PlainSelect
        v-if="exploration.named.length"
        label="Design on show"
        :options="choices"
        :model-value="original.id"
        @update:model-value="$event ? exploration.select($event) : exploration.move(1)"
      />
      <h2 v-else class="truncate" aria-live="polite">{{ title }}</h2>
      <IconButton data-repeats label="Dearer design" :icon="ChevronRight" @click="exploration.move(1)" />
      <span class="edited grow">{{ exploration.isEdited ? "edited" : "" }}</span>
      <template v-if="exploration.canUndo || exploration.canRedo">
        <IconButton
          data-repeats
          label="Undo"
          :disabled="!exploration.canUndo"
          :icon="Undo2"
          @click="exploration.undo"
        />
        <IconButton
          data-repeats
          label="Redo"
          :disabled="!exploration.canRedo"
          :icon="Redo2"
          @click="exploration.redo"
        />
      </template>
      <IconButton
        v-if="original.name !== undefined && !exploration.isEdited"
        label="Delete this design"
        :icon="Trash2"
        @click="discard"
      />
      <NButton v-else class="save" size="small" @click="naming = true">Save as…</NButton>
    </div>
    <FigureRow :figures="row" />
    <p v-if="exploration.run?.file.energy" class="split muted" aria-label="Capital and energy">
      Capital {{ formatMoney(figures.cost - figures.energyCost!, exploration.run.file.currency) }} · Energy
      {{ formatMoney(figures.energyCost, exploration.run.file.currency) }}
      {{ exploration.run.file.energy.years! > 1 ? `over ${exploration.run.file.energy.years} years` : "" }}
    </p>
    <p class="verdict row">
      <strong class="row" :class="figures.feasible ? 'feasible' : 'infeasible'">
        <component :is="figures.feasible ? CircleCheck : CircleAlert" :size="14" />
        {{ figures.feasible ? "Feasible" : "Not feasible"
        }}{{ figures.feasible && caveats.length ? `, with ${formatCount(caveats.length, "caveat")}` : "" }}
      </strong>
      <button
        v-if="verdict"
        type="button"
        class="plain-button truncate muted"
        :title="`${verdict.text}\nClick to show on the map.`"
        @click="exploration.spotlight = { ...verdict.elements }"
      >
        {{ verdict.text }}
      </button>
    </p>
    <ul v-if="caveats.length" class="caveats" aria-label="Warnings and exempt junctions">
      <li v-for="({ text, elements }, index) in caveats" :key="index">
        <TriangleAlert :size="13" />
        <button
          type="button"
          class="plain-button"
          title="Show on the map"
          @click="exploration.spotlight = { ...elements }"
        >
          {{ text }}
        </button>
      </li>
    </ul>
    <NameDesignDialog v-if="naming" @close="naming = false" />
  </section>
</template>

<style scoped>
.summary {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  padding: 4px 12px 6px;
  border-top: 1px solid var(--border);
}

.heading {
  gap: 0;
  margin-left: -8px;
}

h2 {
  font-size: 13px;
}

.save {
  margin-left: 4px;
}

.edited {
  min-width: 44px;
  color: var(--accent);
}

.split,
.verdict {
  font-size: 12px;
}

.caveats {
  max-height: 54px;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  color: var(--warning);
  font-size: 12px;
  overflow-wrap: anywhere;
}

.caveats li {
  display: flex;
  gap: 5px;
}

.caveats .lucide {
  margin-top: 2px;
}

.caveats button:hover,
.verdict button:hover {
  text-decoration: underline;
}

strong {
  flex: none;
  gap: 4px;
}

.feasible {
  color: var(--success);
}

.infeasible {
  color: var(--danger);
}
</style>
