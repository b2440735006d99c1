<script setup lang="ts">
import { computed } from "vue";
import { clockOf } from "../../../../core/clock";
import { hasState, wholeDay, withRecovery } from "../../../../core/problem/edits/loadings";
import { setOptional } from "../../../../core/problem/edits/names";
import * as timing from "../../../../core/problem/edits/timing";
import type { LoadingFile } from "../../../../core/problem/schema";
import TextField from "../../../components/TextField.vue";
import { useEditor } from "../editor";
import FormRow from "../fields/FormRow.vue";
import TankLevelsForm from "./TankLevelsForm.vue";

/** When a loading begins, how long it lasts, and where its tanks and controls then stand. */
const props = defineProps<{ loading: LoadingFile }>();
const emit = defineEmits<{ change: [recipe: (loading: LoadingFile) => unknown] }>();
const editor = useEditor();

const lasts = computed(() => props.loading.period === "extended");
const later = computed(() => timing.isAfterStart(props.loading.time));
const simulated = computed(() => timing.isSimulated(props.loading));

const clockFault = (text: string): string | undefined =>
  !text || timing.readClock(text) ? undefined : "Write it as 18:00.";
const durationFault = (text: string): string | undefined =>
  clockFault(text) ?? (text && !timing.isAfterStart(text) ? "It must be above 0." : undefined);
const chosenIn = ({ target }: Event): string => (target as HTMLSelectElement).value;

function setPeriod(loading: LoadingFile, period: string): void {
  const emergency = timing.emergencyOf(loading);
  if (period === "snapshot") return timing.setDuration(loading, undefined, editor.network);
  if (emergency) return timing.setDuration(loading, timing.USUAL_DURATIONS[emergency], editor.network);
  Object.assign(loading, withRecovery({ ...loading, ...wholeDay() }, editor.file, editor.network), {
    name: loading.name,
  });
  timing.setTime(loading, undefined, editor.network);
}
</script>

<template>
  <FormRow label="Period" wide>
    <select
      class="field full-width"
      :value="loading.period ?? 'snapshot'"
      @change="emit('change', (own) => setPeriod(own, chosenIn($event)))"
    >
      <option value="snapshot">One moment</option>
      <option value="extended">Extended period</option>
    </select>
  </FormRow>
  <FormRow label="Time from the start" unit="h:mm">
    <TextField
      class="numeric"
      :text="loading.time ?? ''"
      placeholder="0:00"
      :fault-of="clockFault"
      @commit="emit('change', (own) => timing.setTime(own, timing.readClock($event), editor.network))"
    />
  </FormRow>
  <FormRow v-if="lasts" label="Duration" unit="h:mm">
    <TextField
      class="numeric"
      :text="loading.duration ?? ''"
      :placeholder="clockOf(editor.network.duration)"
      :fault-of="durationFault"
      @commit="emit('change', (own) => setOptional(own, 'duration', timing.readClock($event)))"
    />
  </FormRow>
  <template v-if="hasState(editor.network)">
    <FormRow v-if="later && !lasts" label="Tanks and controls" wide>
      <select
        class="field full-width"
        :value="loading.state ?? 'start'"
        @change="emit('change', (own) => (own.state = chosenIn($event) as LoadingFile['state']))"
      >
        <option value="simulated">As run to {{ loading.time }}</option>
        <option value="start">As at the start</option>
      </select>
    </FormRow>
    <p v-else class="problem-hint">
      Tanks and controls {{ lasts ? "begin" : "are" }}
      {{ simulated ? `as the model leaves them when run to ${loading.time}` : "as the model starts"
      }}{{ loading.tankLevels === undefined ? "" : ", but for the levels below" }}.
    </p>
    <p v-if="later && !simulated" class="problem-warning">
      Only demand is that of {{ loading.time }}. By then the tanks may be lower, so a design could pass here and fail in
      service.
    </p>
    <TankLevelsForm :levels="loading.tankLevels" @commit="emit('change', (own) => timing.setTankLevels(own, $event))" />
  </template>
</template>
