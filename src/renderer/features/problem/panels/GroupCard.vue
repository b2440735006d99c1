<script setup lang="ts">
import { LocateFixed, Trash2 } from "@lucide/vue";
import { computed } from "vue";
import type { Action, DecisionGroup, ProblemFile } from "../../../../core/problem/schema";
import { useFormat } from "../../../format";
import { formatCount } from "../../../quantities";
import { usePreferences } from "../../../stores/preferences";
import { useEditor } from "../editor";
import { groupColour } from "../group-colour";
import FoldingCard from "../fields/FoldingCard.vue";
import FormRow from "../fields/FormRow.vue";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import TextField from "../../../components/TextField.vue";
import { priceUnit, roughnessUnit } from "../../../../core/problem/edits/catalogues";
import { allowAction, groupName, needsCatalogue, pipesOf } from "../../../../core/problem/edits/groups";
import { setOptional } from "../../../../core/problem/edits/names";

const props = defineProps<{ group: DecisionGroup; index: number }>();
const editor = useEditor();
const format = useFormat();
const preferences = usePreferences();

const CHOICES: Record<Action, [label: string, effect: string]> = {
  keep: ["Keep", "as it is, at no cost"],
  size: ["Resize", "to a catalogue size"],
  duplicate: ["Duplicate", "with a new pipe alongside"],
  reline: ["Reline", "to a new roughness"],
  omit: ["Omit", "so that it is not built"],
};

const pipes = computed(() => pipesOf(props.group, editor.network));
const summary = computed(() => {
  const metres = pipes.value.reduce((sum, pipe) => sum + editor.network.links[pipe].length, 0);
  const actions = (Object.keys(CHOICES) as Action[])
    .flatMap((action) => (props.group.actions.includes(action) ? CHOICES[action][0].toLowerCase() : []))
    .join(", ");
  return `${formatCount(pipes.value.length, "pipe")} · ${format.text("length", metres)} · ${actions}`;
});

function change(label: string, recipe: (group: DecisionGroup, file: ProblemFile) => unknown): void {
  editor.edit(label, (file) => recipe(file.decisions[props.index], file));
}

function toggle(action: Action): void {
  const allowed = !props.group.actions.includes(action);
  change("change of actions", (group, file) => {
    allowAction(file, editor.network, group, action, allowed);
    // A pipe that may be kept is in the ground, and is not to be shrunk. Any other has only a placeholder's size.
    if (action === "keep") setOptional(group, "noSmaller", allowed || undefined);
  });
}

function chooseCatalogue({ target }: Event): void {
  change("change of catalogue", (group) => (group.catalogue = (target as HTMLSelectElement).value));
}

function select(): void {
  editor.pick(pipes.value);
  editor.zoom = { links: pipes.value };
}
</script>

<template>
  <FoldingCard
    :title="groupName(group, index)"
    :summary="summary"
    :open="editor.openGroup === index"
    :colour="groupColour(editor.file.decisions, index)[preferences.dark ? 'dark' : 'light']"
    @toggle="editor.openGroup = editor.openGroup === index ? -1 : index"
  >
    <template #actions>
      <IconButton :icon="LocateFixed" label="Select its pipes" @click="select" />
      <IconButton
        :icon="Trash2"
        label="Delete the group"
        @click="editor.edit('deleting a group', (file) => file.decisions.splice(index, 1))"
      />
    </template>
    <FormRow label="Name" wide>
      <TextField
        :text="group.name ?? ''"
        :placeholder="groupName(group, index)"
        @commit="change('change of name', (own) => setOptional(own, 'name', $event))"
      />
    </FormRow>
    <fieldset>
      <legend class="section-title">Choices for each pipe</legend>
      <label v-for="([label, effect], action) in CHOICES" :key="action" class="problem-check">
        <input
          type="checkbox"
          :checked="group.actions.includes(action)"
          :disabled="group.actions.every((other) => other === action)"
          @change="toggle(action)"
        />
        {{ label }} <span class="problem-hint">{{ effect }}</span>
      </label>
    </fieldset>
    <FormRow v-if="needsCatalogue(group)" label="Catalogue" wide>
      <select class="field full-width" :value="group.catalogue" :title="group.catalogue" @change="chooseCatalogue">
        <option v-for="name in Object.keys(editor.file.catalogues)" :key="name" :value="name">{{ name }}</option>
      </select>
    </FormRow>
    <template v-if="group.reline && group.actions.includes('reline')">
      <FormRow label="Relining costs" :unit="priceUnit(editor.file)">
        <NumberField
          :value="group.reline.cost"
          :rule="{ least: 0, required: true }"
          @commit="change('change of relining', (own) => (own.reline!.cost = $event!))"
        />
      </FormRow>
      <FormRow label="Relined roughness" :unit="roughnessUnit(editor.network)">
        <NumberField
          :value="group.reline.roughness"
          :rule="{ positive: true, required: true }"
          @commit="change('change of relining', (own) => (own.reline!.roughness = $event!))"
        />
      </FormRow>
    </template>
    <label v-if="group.actions.includes('size')" class="problem-check">
      <input
        type="checkbox"
        :checked="group.noSmaller"
        @change="change('change of group', (own) => setOptional(own, 'noSmaller', !own.noSmaller || undefined))"
      />
      Never smaller than it is now
    </label>
    <label v-if="!group.together" class="problem-check">
      <input
        type="checkbox"
        :checked="group.byRun"
        @change="change('change of group', (own) => setOptional(own, 'byRun', !own.byRun || undefined))"
      />
      One choice for each run between branches
    </label>
    <label class="problem-check">
      <input
        type="checkbox"
        :checked="group.together"
        @change="change('change of group', (own) => setOptional(own, 'together', !own.together || undefined))"
      />
      One choice for the whole group
    </label>
  </FoldingCard>
</template>

<style scoped>
fieldset {
  display: grid;
  gap: 3px;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  margin-bottom: 4px;
  padding: 0;
}
</style>
