<script setup lang="ts">
import { ClipboardList, Funnel, Lasso, Lightbulb, MousePointer2, SquareDashed, X } from "@lucide/vue";
import { watch } from "vue";
import { useCommands, type Command } from "../../../commands/registry";
import type { Tool } from "../../../map/outline-interaction";
import { useEditor } from "../editor";
import IconButton from "../../../components/IconButton.vue";
import { allJunctions } from "../../../../core/problem/edits/cases";
import { allPipes } from "../../../../core/problem/edits/groups";
import { drawRoute } from "../works/drawing";
import LinkFinder from "../works/LinkFinder.vue";
import FilterFinder from "./FilterFinder.vue";
import IdFinder from "./IdFinder.vue";
import SuggestFinder from "./SuggestFinder.vue";

const tool = defineModel<Tool>({ required: true });
const editor = useEditor();

const TOOLS = [
  { name: "pointer", label: "Click", title: "Pick by clicking; drag to pan", icon: MousePointer2, shortcut: "V" },
  { name: "box", label: "Box", title: "Pick with a box; the right button pans", icon: SquareDashed, shortcut: "B" },
  { name: "lasso", label: "Lasso", title: "Pick with a lasso; the right button pans", icon: Lasso, shortcut: "L" },
] as const;
const FINDERS = {
  filter: {
    label: "Filter",
    title: "Pick by diameter, roughness or tag",
    icon: Funnel,
    shortcut: "F",
    form: FilterFinder,
  },
  ids: { label: "IDs", title: "Pick by ID", icon: ClipboardList, shortcut: "I", form: IdFinder },
  suggest: { label: "Suggest", title: "Suggest pipes", icon: Lightbulb, shortcut: "S", form: SuggestFinder },
};

/** Suggested links open over the map too, but have no button there. */
const FORMS = { ...FINDERS, links: { title: "Suggest links", form: LinkFinder } };

function escape(): void {
  if (editor.prompt) editor.prompt = undefined;
  else if (editor.finder) editor.finder = undefined;
  else if (editor.highlight) editor.highlight = undefined;
  else if (editor.hydrants) editor.stopPickingHydrants();
  else if (editor.work) editor.work = undefined;
  else editor.pick([]);
}

const command = (id: string, label: string, shortcut: string, run: () => unknown): Command => ({
  id: `pick.${id}`,
  label,
  menu: "edit",
  group: "picking",
  shortcut,
  run,
});
useCommands([
  ...TOOLS.map(({ name, title, shortcut }) => command(name, title.split(";")[0], shortcut, () => (tool.value = name))),
  ...Object.entries(FINDERS).map(([name, { title, shortcut }]) => ({
    ...command(name, `${title}…`, shortcut, () => (editor.finder = name as keyof typeof FINDERS)),
    enabled: () => name !== "suggest" || !editor.hydrants,
  })),
  command("all", "Pick everything", "A", () =>
    editor.pickAny((editor.hydrants ? allJunctions : allPipes)(editor.network)),
  ),
  command("route", "Draw a route", "N", () => drawRoute(editor)),
  command("none", "Clear the selection", "Escape", escape),
  {
    ...command("group", "Make a group", "CmdOrCtrl+G", editor.groupSelection),
    enabled: () => editor.selection.size > 0,
  },
]);

watch(
  () => editor.finder,
  () => (editor.highlight = undefined),
  { flush: "sync" },
);
</script>

<template>
  <div class="pick-tools stack">
    <div class="tools panel" role="toolbar" :aria-label="editor.hydrants ? 'Pick hydrants' : 'Pick pipes'">
      <button
        v-for="{ name, label, title, icon, shortcut } in TOOLS"
        :key="name"
        type="button"
        class="plain-button"
        :aria-pressed="tool === name"
        :title="`${title} (${shortcut})`"
        @click="tool = name"
      >
        <component :is="icon" :size="15" />{{ label }}
      </button>
      <span class="divider" />
      <button
        v-for="({ label, title, icon, shortcut }, name) in FINDERS"
        v-show="name !== 'suggest' || !editor.hydrants"
        :key="name"
        type="button"
        class="plain-button"
        :aria-expanded="editor.finder === name"
        :title="`${title} (${shortcut})`"
        @click="editor.finder = editor.finder === name ? undefined : name"
      >
        <component :is="icon" :size="15" />{{ label }}
      </button>
    </div>
    <section
      v-if="editor.finder"
      class="finder panel stack"
      :aria-label="FORMS[editor.finder].title"
      @keydown.esc.prevent="editor.finder = undefined"
    >
      <div class="row">
        <h2 class="grow">{{ FORMS[editor.finder].title }}</h2>
        <IconButton :icon="X" label="Close" @click="editor.finder = undefined" />
      </div>
      <component :is="FORMS[editor.finder].form" />
    </section>
  </div>
</template>

<style scoped>
.pick-tools {
  align-items: flex-start;
  gap: 4px;
}
.tools {
  display: flex;
  gap: 2px;
  padding: 2px;
}
.tools button {
  display: flex;
  align-items: center;
  gap: 5px;
  height: 28px;
  padding: 0 8px;
  border-radius: 4px;
}
.tools button:hover {
  background: var(--hover);
}
.tools button:is([aria-pressed="true"], [aria-expanded="true"]) {
  background: var(--accent-soft);
  color: var(--accent-strong);
}
.divider {
  margin: 4px 2px;
  border-left: 1px solid var(--border);
}
.finder {
  width: 296px;
  padding: 6px 10px 10px;
  box-shadow: var(--shadow);
  user-select: text;
}
</style>
