<script setup lang="ts">
import { darkTheme, enGB, NConfigProvider } from "naive-ui";
import { computed } from "vue";
import { wireCommands } from "./commands/wiring";
import { useAppCommands } from "./frame/app-commands";
import { pressButtonsOnce } from "./frame/double-clicks";
import DropTarget from "./frame/DropTarget.vue";
import FeedbackLayer from "./frame/FeedbackLayer.vue";
import ShortcutsDialog from "./frame/ShortcutsDialog.vue";
import StatusBar from "./frame/StatusBar.vue";
import ViewRail from "./frame/ViewRail.vue";
import { VIEWS } from "./frame/views";
import { usePreferences } from "./stores/preferences";
import { useWorkspace } from "./stores/workspace";
import { widgetTheme } from "./theme/widgets";
import ImportDialog from "./features/start/ImportDialog.vue";

const preferences = usePreferences();
const workspace = useWorkspace();
const overrides = computed(() => widgetTheme(preferences.palette));

wireCommands();
pressButtonsOnce();
const { showingShortcuts } = useAppCommands();
</script>

<template>
  <NConfigProvider abstract :theme="preferences.dark ? darkTheme : null" :theme-overrides="overrides" :locale="enGB">
    <div class="frame">
      <ViewRail />
      <main :key="workspace.contentKey" :aria-label="VIEWS[workspace.view].label">
        <KeepAlive><component :is="VIEWS[workspace.view].component" /></KeepAlive>
      </main>
      <StatusBar />
    </div>
    <ImportDialog />
    <ShortcutsDialog v-if="showingShortcuts" @close="showingShortcuts = false" />
    <DropTarget />
    <FeedbackLayer />
  </NConfigProvider>
</template>

<style scoped>
.frame {
  display: grid;
  grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
  height: 100%;
}

main {
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  overflow: hidden;
}
</style>
