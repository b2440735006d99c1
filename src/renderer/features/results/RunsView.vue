<script setup lang="ts">
import { ChartScatter } from "@lucide/vue";
import { NButton } from "naive-ui";
import { computed, ref, useTemplateRef } from "vue";
import { useCommands, useUndo } from "../../commands/registry";
import EmptyState from "../../components/EmptyState.vue";
import { errorText } from "../../feedback";
import { useExploration } from "./stores/exploration";
import { useRuns } from "../../stores/runs";
import { useWorkspace } from "../../stores/workspace";
import PictureDrawer from "./pictures/PictureDrawer.vue";
import DesignMap from "./DesignMap.vue";
import { useUnitsOf } from "../../runs/opened-run";
import { exportCommands, frontCommands, runCommands } from "./run-commands";
import { pictureCommand } from "../../commands/saving";
import AdoptDialog from "./programme/AdoptDialog.vue";
import { useProgramme } from "./stores/programme";
import { usePlans } from "../../stores/plans";
import RunHeader from "./RunHeader.vue";
import RunList from "./RunList.vue";
import RunNotices from "./RunNotices.vue";
import RunPanel from "./RunPanel.vue";

const [runs, workspace, exploration] = [useRuns(), useWorkspace(), useExploration()];
const programme = useProgramme();
// Read now, so that the dialog for adopting a design knows the plans.
usePlans();
const listShown = ref(true);
const panel = useTemplateRef("panel");
const map = useTemplateRef("map");

const stem = (): string => runs.selected!.name;
const exports = [
  ...exportCommands(),
  pictureCommand("Map", stem, () => map.value),
  pictureCommand("Front", stem, () => panel.value?.chart),
];
useCommands([...Object.values(runCommands()), ...Object.values(frontCommands()), ...exports]);
// While a programme is on show, its own moves and names come first.
const { editor } = programme;
useUndo({
  undo: () => (editor.shown && editor.canUndo ? editor : exploration).undo(),
  redo: () => (editor.shown && editor.canRedo ? editor : exploration).redo(),
  canUndo: () => (editor.shown && editor.canUndo) || exploration.canUndo,
  canRedo: () => (editor.shown && editor.canRedo) || exploration.canRedo,
});
useUnitsOf(computed(() => exploration.run?.file));
</script>

<template>
  <div class="runs-view">
    <EmptyState v-if="!runs.loaded" kind="loading" title="Reading the runs" />
    <EmptyState
      v-else-if="!runs.selected"
      :icon="ChartScatter"
      title="No runs yet"
      text="Choose the pipes that may change, then press Optimise. Every run is saved here with its designs."
    >
      <NButton type="primary" @click="workspace.show(workspace.problem ? 'problem' : 'start')">
        {{ workspace.problem ? "Go to the problem" : "Open a network" }}
      </NButton>
    </EmptyState>
    <template v-else>
      <RunList v-if="listShown" />
      <div class="run grow">
        <RunHeader v-model:list-shown="listShown" :run="runs.selected" :exports="exports" />
        <RunNotices :run="runs.selected" />
        <div class="columns grow">
          <RunPanel
            ref="panel"
            :run="runs.selected"
            @zoom="map?.zoomToPipe($event)"
            @zoom-to-case="map?.zoomToCase()"
          />
          <EmptyState
            v-if="exploration.error"
            kind="error"
            title="This cannot be shown"
            :text="errorText(exploration.error)"
          >
            <NButton @click="exploration.retry">Try again</NButton>
          </EmptyState>
          <div v-else-if="exploration.network" class="run">
            <DesignMap ref="map" class="grow" :network="exploration.network" />
            <PictureDrawer v-if="exploration.run && exploration.address" :run="exploration.run" />
          </div>
          <EmptyState v-else kind="loading" title="Reading the network" />
        </div>
      </div>
    </template>
    <AdoptDialog
      v-if="programme.adopting && programme.subject"
      :subject="programme.subject"
      @close="programme.adopting = false"
    />
  </div>
</template>

<style scoped>
.runs-view,
.run {
  display: flex;
}

.run {
  flex-direction: column;
}

.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(400px, 36%, 620px) minmax(0, 1fr);
}
</style>
