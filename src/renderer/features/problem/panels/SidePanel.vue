<script setup lang="ts">
import { convertUnits } from "../../../../core/problem/edits/convert-units";
import { systemOf } from "../../../../core/units";
import TabStrip from "../../../components/TabStrip.vue";
import { useEditor } from "../editor";
import CataloguesPanel from "./CataloguesPanel.vue";
import ChecksPanel from "./ChecksPanel.vue";
import GroupsPanel from "./GroupsPanel.vue";
import LimitsPanel from "./LimitsPanel.vue";
import LoadingsPanel from "./LoadingsPanel.vue";

const editor = useEditor();
const TABS = { pipes: "Pipes", prices: "Prices", limits: "Limits", loadings: "Loadings" };
const PANELS = { pipes: GroupsPanel, prices: CataloguesPanel, limits: LimitsPanel, loadings: LoadingsPanel };

function convert(): void {
  editor.edit("change of units", (file) => convertUnits(file, editor.units, editor.textUnits));
}
</script>

<template>
  <div class="side">
    <TabStrip v-model="editor.tab" class="steps" label="Parts of the problem" :tabs="TABS">
      <template #before="{ index }"
        ><span class="number" aria-hidden="true">{{ index + 1 }}</span></template
      >
    </TabStrip>
    <div :key="editor.tab" class="content grow" role="tabpanel" :aria-label="TABS[editor.tab]">
      <div class="stack">
        <p v-if="editor.textUnits !== editor.units" class="problem-hint">
          Fields are in the problem’s own units.
          <button type="button" class="problem-link" @click="convert">
            Convert the problem to {{ systemOf(editor.textUnits).toUpperCase() }} units
          </button>
        </p>
        <component :is="PANELS[editor.tab]" />
      </div>
    </div>
    <ChecksPanel />
  </div>
</template>

<style scoped>
.side {
  display: flex;
  flex-direction: column;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
.steps {
  flex: none;
  height: 36px;
  border-bottom: 1px solid var(--border);
}
.steps :deep([role="tab"]) {
  flex: auto;
  padding: 0;
  font-weight: 600;
  text-align: center;
}
.number {
  display: inline-block;
  width: 17px;
  margin-right: 6px;
  border: 1px solid;
  border-radius: 50%;
  font-size: 10px;
  line-height: 15px;
  text-align: center;
}
.content {
  padding: 12px;
  overflow-y: auto;
}
.content > .stack {
  gap: 10px;
}
</style>
