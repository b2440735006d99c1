<script setup lang="ts">
import { NButton, NInput } from "naive-ui";
import { computed, ref, watchEffect } from "vue";
import { useCommands } from "../../commands/registry";
import { useOperators } from "../../stores/operators";
import CodeEditor from "./CodeEditor.vue";
import { tryDescribe } from "./description";
import type { Draft } from "./draft";
import LanguageHelp from "./LanguageHelp.vue";
import OperatorPanels from "./OperatorPanels.vue";
import TitledPanel from "./TitledPanel.vue";

const draft = defineModel<Draft>({ required: true });
const emit = defineEmits<{ saved: [name: string]; cancel: [] }>();

const parsed = computed(() => tryDescribe(draft.value.code));
const savable = computed(() => !parsed.value.fault && draft.value.name.trim() !== "");
const helping = ref(false);

/** The tree stays as it was while a line is half typed. */
const lastGoodCode = ref(draft.value.code);
watchEffect(() => parsed.value.description && (lastGoodCode.value = draft.value.code));

async function save(): Promise<void> {
  await useOperators().save(draft.value);
  emit("saved", draft.value.name.trim());
}

useCommands([
  {
    id: "operators.save",
    label: "Save the operator",
    menu: "file",
    group: "operators",
    shortcut: "CmdOrCtrl+S",
    enabled: () => savable.value,
    run: save,
  },
]);
</script>

<template>
  <header class="row">
    <label class="row">Name <NInput v-model:value="draft.name" :maxlength="80" placeholder="" class="name" /></label>
    <span class="grow" />
    <NButton @click="helping = true">The language…</NButton>
    <NButton @click="emit('cancel')">Cancel</NButton>
    <NButton type="primary" :disabled="!savable" @click="save">Save</NButton>
  </header>
  <OperatorPanels class="editing" :operator="{ name: draft.name, code: lastGoodCode }">
    <TitledPanel title="Code">
      <template #tools>
        <NButton
          text
          type="primary"
          title="Indents it, and removes comments and branches that no pipe can reach"
          :disabled="!parsed.description"
          @click="draft.code = parsed.description!.simplified"
        >
          Simplify
        </NButton>
      </template>
      <CodeEditor v-model="draft.code" :fault="parsed.fault" />
    </TitledPanel>
  </OperatorPanels>
  <LanguageHelp v-if="helping" @close="helping = false" />
</template>

<style scoped>
.name {
  width: 260px;
}

.panels.editing {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
</style>
