<script setup lang="ts">
import { onBeforeUnmount, ref, useId, useTemplateRef, watch } from "vue";
import { toast } from "../feedback";
import { refusedFields } from "./refused-fields";

/** A field that commits on Enter or on leaving it. Text that `faultOf` refuses stays there, with the reason. */
const props = defineProps<{ text: string; faultOf?: (text: string) => string | undefined }>();
const emit = defineEmits<{ commit: [text: string] }>();
defineOptions({ inheritAttrs: false });

const typed = ref(props.text);
const fault = ref<string>();
const faultId = useId();
const input = useTemplateRef("input");

function restore(): void {
  typed.value = props.text;
  fault.value = undefined;
}

function commit(): void {
  const text = typed.value.trim();
  if (text === props.text) return restore();
  fault.value = props.faultOf?.(text);
  if (fault.value) return;
  emit("commit", text);
  restore();
}

function onEscape(event: KeyboardEvent): void {
  if (typed.value !== props.text) event.stopPropagation();
  restore();
}

watch(() => props.text, restore);
watch(
  fault,
  (reason) => {
    if (!input.value) return;
    // Keeps a form from being sent with the last good value while refused text is on show.
    input.value.setCustomValidity(reason ?? "");
    refusedFields[reason ? "add" : "delete"](input.value);
  },
  { flush: "sync" },
);
onBeforeUnmount(() => {
  if (!refusedFields.delete(input.value!)) return;
  const instead = props.text ? `The value is still ${props.text}.` : "The field is still empty.";
  toast(`“${typed.value}” was not taken. ${fault.value} ${instead}`, { kind: "info" });
});
</script>

<template>
  <span class="text-field">
    <input
      ref="input"
      v-model="typed"
      v-bind="$attrs"
      class="field full-width"
      spellcheck="false"
      :data-settled="typed === text || undefined"
      :aria-invalid="Boolean(fault)"
      :aria-describedby="fault && faultId"
      @blur="commit"
      @keydown.enter="commit"
      @keydown.esc="onEscape"
    />
    <span v-if="fault" :id="faultId" class="error-text" role="alert">{{ fault }}</span>
  </span>
</template>

<style scoped>
.text-field {
  display: grid;
  min-width: 0;
}
</style>
