<script setup lang="ts">
import { computed, ref, watch } from "vue";
import { call } from "../../../api";
import { errorText } from "../../../feedback";
import { elementsOf } from "../../../map/element-index";
import { formatNumber } from "../../../quantities";
import { useEditor } from "../editor";
import { useLatest } from "../../../latest";
import FoundElements from "./FoundElements.vue";

const editor = useEditor();
const { current, error, pending } = useLatest(
  () => editor.conditions,
  (asked) => call("problem.suggest", asked),
);
const offered = computed(() => current.value?.pipes ?? []);
const count = ref(0);
const taken = computed(() => offered.value.slice(0, count.value));
const pipes = computed(() => [...elementsOf(editor.network, { links: taken.value.map(({ id }) => id) }).links!]);

watch(offered, ({ length }) => (count.value = length));
</script>

<template>
  <p v-if="pending" class="muted" role="status">Following the water to the junctions that fall short…</p>
  <p v-else-if="error" class="error-text" role="alert">{{ errorText(error) }}</p>
  <template v-else>
    <p role="status">{{ current?.message }}</p>
    <label v-if="offered.length > 1" class="row">
      Take the worst
      <input v-model.number="count" class="grow" type="range" min="1" :max="offered.length" />
      <span class="numeric">{{ formatNumber(count) }}</span>
    </label>
    <FoundElements v-if="offered.length" :found="pipes" />
  </template>
</template>
