<script setup lang="ts">
import { computed, ref, useId } from "vue";
import type { Issue } from "../../../core/issues";

const code = defineModel<string>({ required: true });
defineProps<{ fault?: Issue }>();

const faultId = useId();
const scrolled = ref(0);
const lineCount = computed(() => code.value.split("\n").length);
</script>

<template>
  <div class="editor">
    <div class="text grow">
      <div class="gutter" aria-hidden="true">
        <div :style="{ translate: `0 ${-scrolled}px` }">
          <code v-for="line in lineCount" :key="line" :class="{ wrong: line === fault?.line }">{{ line }}</code>
        </div>
      </div>
      <textarea
        v-model="code"
        aria-label="Operator code"
        wrap="off"
        :aria-invalid="!!fault"
        :aria-describedby="faultId"
        @scroll="scrolled = ($event.target as HTMLElement).scrollTop"
      />
    </div>
    <p :id="faultId" role="status" :class="fault ? 'fault' : 'muted'">
      <template v-if="fault">
        <b v-if="fault.line">Line {{ fault.line }}:</b> {{ fault.message }}
      </template>
      <template v-else>No errors.</template>
    </p>
  </div>
</template>

<style scoped>
.editor {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.text {
  display: flex;
  border-block: 1px solid var(--border);
}

.gutter {
  overflow: hidden;
  background: var(--background);
  color: var(--text-muted);
  text-align: right;
}

.gutter > div {
  height: 0;
  padding-top: 6px;
}

.gutter code {
  display: block;
  min-width: 34px;
  padding: 0 8px;
  line-height: 19px;
}

.wrong {
  background: var(--danger);
  color: var(--on-accent);
}

textarea {
  flex: 1;
  padding: 6px 8px;
  border: 0;
  background: none;
  color: inherit;
  font: 12px/19px var(--font-mono);
  resize: none;
}

p {
  padding: 6px 12px;
  overflow-wrap: anywhere;
}

.fault {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
