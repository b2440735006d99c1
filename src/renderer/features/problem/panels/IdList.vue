<script setup lang="ts">
import type { MapElement } from "../../../map/element-index";
import ElementList from "./ElementList.vue";

defineProps<{ title: string; ask: string; kind: MapElement["kind"]; ids: string[] }>();
const emit = defineEmits<{ commit: [ids: string[]] }>();
</script>

<template>
  <ElementList
    v-bind="$props"
    @add="emit('commit', [...ids, $event])"
    @remove="
      (id) =>
        emit(
          'commit',
          ids.filter((other) => other !== id),
        )
    "
    @clear="emit('commit', [])"
  />
</template>
