<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed } from "vue";
import type { NetworkOutline } from "../../core/network/network";
import { attempt } from "../feedback";
import { useBackdrops } from "./backdrops";

const props = defineProps<{ network: NetworkOutline }>();
const backdrops = useBackdrops();
const backdrop = computed(() => backdrops.of(props.network));
</script>

<template>
  <div class="backdrop panel" role="group" aria-label="Backdrop">
    <template v-if="backdrop">
      <strong class="truncate" :title="backdrop.name">{{ backdrop.name }}</strong>
      <label class="row">
        Strength
        <input v-model.number="backdrops.strength" class="grow" type="range" max="1" step="0.1" />
      </label>
    </template>
    <span v-else class="muted">
      A picture with its world file beside it, the picture of the model's [BACKDROP], or GeoJSON in the model's
      coordinates.
    </span>
    <div class="row">
      <NButton size="small" @click="attempt(() => backdrops.choose(network))">
        {{ backdrop ? "Replace…" : "Choose a file…" }}
      </NButton>
      <NButton v-if="backdrop" size="small" @click="attempt(() => backdrops.remove(network))">Remove</NButton>
    </div>
  </div>
</template>

<style scoped>
.backdrop {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  width: 220px;
  padding: 10px;
  font-size: 12px;
}
</style>
