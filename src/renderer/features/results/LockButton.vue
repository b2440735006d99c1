<script setup lang="ts">
import { Lock, LockOpen } from "@lucide/vue";
import { computed } from "vue";
import IconButton from "../../components/IconButton.vue";
import { useLocks } from "./stores/locks";

/** The padlock of an asset, or of the pipes that share one choice. */
const props = defineProps<{ subject: string; names: string[] }>();
const locks = useLocks();
const locked = computed(() => props.names.some((name) => locks.names.has(name)));
</script>

<template>
  <IconButton
    size="tiny"
    :icon="locked ? Lock : LockOpen"
    :type="locked ? 'primary' : 'default'"
    :label="`Lock ${subject}`"
    :aria-pressed="locked"
    @click="locks.set(names, !locked)"
  />
</template>
