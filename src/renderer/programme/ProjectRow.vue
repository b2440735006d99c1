<script setup lang="ts">
import { computed, useTemplateRef, watch } from "vue";
import { listed } from "../../core/format/wording";
import type { StagedProject } from "../../core/programme/programme";
import PlainSelect from "../components/PlainSelect.vue";
import TextField from "../components/TextField.vue";
import { formatMoney } from "../quantities";
import type { ProgrammeEditor } from "./editor";
import { stageName } from "./stages";

const props = defineProps<{
  editor: ProgrammeEditor;
  project: StagedProject;
  stages: number;
  unbudgeted: boolean;
  currency?: string;
}>();
const isChosen = computed(() => props.editor.chosen === props.project.id);
const options = computed(() =>
  [...Array.from({ length: props.stages }, (_, index) => index + 1), null].map((value) => ({
    value,
    label: stageName(value, props.unbudgeted),
  })),
);
const costText = computed(() => {
  const { worksCost, contingency, fees } = props.project;
  const parts = Object.entries({ Works: worksCost, contingency, fees }).filter(([, amount]) => amount > 0);
  return parts.length > 1 && parts.map(([part, amount]) => `${part} ${formatMoney(amount, props.currency)}`).join(", ");
});
const nameFault = (name: string): string | undefined =>
  !name ? "Give it a name." : name.length > 200 ? "Keep it to 200 characters." : undefined;
// It may have been chosen on the map, or have moved to a stage that is out of sight.
const row = useTemplateRef("row");
watch([isChosen, row], () => isChosen.value && row.value?.scrollIntoView({ block: "nearest" }), { flush: "post" });
</script>

<template>
  <li ref="row" :class="{ chosen: isChosen }">
    <button
      type="button"
      class="plain-button row"
      :aria-expanded="isChosen"
      @click="editor.choose(isChosen ? undefined : project.id)"
    >
      <span class="id muted numeric">{{ project.id }}</span>
      <span class="grow truncate">{{ project.name }}</span>
      <span class="numeric">{{ formatMoney(project.cost, currency) }}</span>
    </button>
    <div v-if="isChosen" class="details stack">
      <p>{{ project.description }}</p>
      <p>{{ project.reason }}</p>
      <p v-if="project.needs.length" class="muted">
        It goes with {{ project.needs.length > 1 ? "projects" : "project" }} {{ listed(project.needs) }}.
      </p>
      <p v-if="costText" class="muted">{{ costText }}.</p>
      <div class="row">
        <div class="grow">
          <TextField
            aria-label="Name of the project"
            :text="project.name"
            :fault-of="nameFault"
            @commit="editor.change({ id: project.id, name: $event })"
          />
        </div>
        <PlainSelect
          label="Stage of the project"
          :options="options"
          :disabled="project.required"
          :model-value="project.stage"
          @update:model-value="editor.change({ id: project.id, stage: $event })"
        />
      </div>
      <slot />
    </div>
  </li>
</template>

<style scoped>
button {
  width: 100%;
  padding: 3px 12px;
}

button:hover {
  background: var(--hover);
}

.chosen {
  background: var(--accent-soft);
}

.id {
  width: 18px;
}

.details {
  gap: 4px;
  padding: 0 12px 8px 38px;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
