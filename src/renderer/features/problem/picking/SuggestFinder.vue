<script setup lang="ts">
import { computed, ref, watch } from "vue";
import { call } from "../../../api";
import WaitingLine from "../../../components/WaitingLine.vue";
import { errorText } from "../../../feedback";
import { elementsOf } from "../../../map/element-index";
import { formatNumber } from "../../../quantities";
import { hasCases } from "../../../cases/case-text";
import { useEditor } from "../editor";
import { useLatest } from "../../../latest";
import { usedCatalogue } from "../../../../core/problem/edits/catalogues";
import FoundElements from "./FoundElements.vue";

const editor = useEditor();
const { current, error, pending } = useLatest(
  // Suggestions must be enough in the sizes that the user can lay.
  () => ({
    ...editor.conditions,
    file: editor.inTextUnits({ ...editor.conditions.file, catalogues: usedCatalogue(editor.file) }),
  }),
  (asked) => call("problem.suggest", asked),
);
const offered = computed(() => current.value?.pipes ?? []);
const count = ref(0);
const taken = computed(() => offered.value.slice(0, count.value));
const pipes = computed(() => [...elementsOf(editor.network, { links: taken.value.map(({ id }) => id) }).links!]);

watch(offered, ({ length }) => (count.value = length));
</script>

<template>
  <WaitingLine v-if="pending">
    {{
      editor.loadings.some(hasCases)
        ? "Enlarging pipes until every case passes…"
        : "Following the water to the junctions that fall short…"
    }}
  </WaitingLine>
  <p v-else-if="error" class="error-text" role="alert">{{ errorText(error) }}</p>
  <template v-else>
    <p role="status">{{ current?.message }}</p>
    <label v-if="offered.length > 1" class="row">
      Take the worst
      <input v-model.number="count" class="grow" type="range" min="1" :max="offered.length" />
      <span class="numeric">{{ formatNumber(count) }}</span>
    </label>
    <p v-if="count < offered.length && editor.loadings.some(hasCases)" class="problem-warning">
      Fewer pipes may not be enough.
    </p>
    <FoundElements v-if="offered.length" :found="pipes" />
  </template>
</template>
