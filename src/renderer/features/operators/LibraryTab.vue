<script setup lang="ts">
import { Plus, Trash2 } from "@lucide/vue";
import { NButton } from "naive-ui";
import { storeToRefs } from "pinia";
import { computed } from "vue";
import { builtInOperator } from "../../../core/operators/built-ins";
import { call } from "../../api";
import EmptyState from "../../components/EmptyState.vue";
import IconButton from "../../components/IconButton.vue";
import { confirm } from "../../feedback";
import { useOperators } from "../../stores/operators";
import ChoiceList from "./ChoiceList.vue";
import { tryDescribe } from "./description";
import { useOperatorDraft, type Draft } from "./draft";
import OperatorActions from "./OperatorActions.vue";
import OperatorEditor from "./OperatorEditor.vue";
import OperatorPanels from "./OperatorPanels.vue";
import SideLayout from "./SideLayout.vue";

const GROUPS = [
  { origin: "built-in", title: "Built-in" },
  { origin: "evolved", title: "Evolved", empty: "Those that you keep from Tune or Evolve." },
  { origin: "written", title: "Hand-written", empty: "Write one, or edit a copy of another." },
];

const operators = useOperators();
const shown = computed(
  () => operators.library.find(({ name }) => name === operators.shown.library) ?? operators.library.at(0),
);
const summary = computed(() => shown.value && tryDescribe(shown.value.code).description?.summary);
const groups = computed(() =>
  GROUPS.map(({ origin, ...group }) => ({
    ...group,
    items: operators.library
      .filter((one) => one.origin === origin)
      .map(({ name, note }) => ({ key: name, name, note })),
  })),
);

const writing = useOperatorDraft();
const { draft } = storeToRefs(writing);

/** Gives false if the user would rather go on with the changes that they have made. */
async function dropDraft(): Promise<boolean> {
  const text = "They have not been saved.";
  if (writing.isChanged && !(await confirm({ title: "Discard your changes?", text, action: "Discard" }))) return false;
  draft.value = undefined;
  return true;
}

async function edit(start: Draft): Promise<void> {
  if (await dropDraft()) writing.begin(start);
}

function editShown(): Promise<void> {
  const { name, code, origin } = shown.value!;
  return edit(origin === "built-in" ? { name: `${name} copy`, code } : { name, code, replaces: name });
}

async function choose(name: string | null): Promise<void> {
  await operators.refresh();
  if (name !== null && (await dropDraft())) operators.shown.library = name;
}

async function importFile(): Promise<void> {
  await choose(await call("operators.import"));
}

async function remove(name: string): Promise<void> {
  const text = "Runs that used it keep their own copy.";
  if (!(await confirm({ title: `Delete ${name}?`, text, action: "Delete" }))) return;
  await call("operators.delete", { name });
  await operators.refresh();
}
</script>

<template>
  <SideLayout>
    <template #side>
      <div class="row">
        <NButton class="grow" @click="edit({ name: 'My operator', code: builtInOperator('step').code })">
          <template #icon><Plus :size="15" /></template>
          New
        </NButton>
        <NButton class="grow" @click="importFile">Import…</NButton>
      </div>
      <ChoiceList
        v-for="group in groups"
        :key="group.title"
        v-bind="group"
        :chosen="draft ? draft.replaces : shown?.name"
        @choose="choose"
      />
    </template>

    <OperatorEditor v-if="draft" v-model="draft" @cancel="dropDraft" @saved="((draft = undefined), choose($event))" />
    <template v-else-if="shown">
      <header class="row">
        <h2 class="truncate">{{ shown.name }}</h2>
        <span class="muted truncate grow" :title="shown.note">{{ shown.note }}</span>
        <IconButton
          v-if="shown.origin !== 'built-in'"
          :icon="Trash2"
          size="medium"
          label="Delete this operator"
          @click="remove(shown.name)"
        />
        <NButton @click="editShown">{{ shown.origin === "built-in" ? "Edit a copy" : "Edit" }}</NButton>
        <NButton @click="operators.prepareTest([{ name: shown.name, code: shown.code }])">Test it</NButton>
        <OperatorActions :operator="shown" />
      </header>
      <p v-if="summary">{{ summary }}</p>
      <OperatorPanels :operator="shown" />
    </template>
    <EmptyState v-else kind="loading" title="Reading the library" />
  </SideLayout>
</template>

<style scoped>
h2 {
  max-width: 40%;
  font-size: 16px;
}
</style>
