<script setup lang="ts">
import { Trash2 } from "@lucide/vue";
import { ref } from "vue";
import { problemFileSchema, type LoadingFile } from "../../../../core/problem/schema";
import { clockOf } from "../../../../core/clock";
import { hasCases } from "../../../cases/case-text";
import { useEditor } from "../editor";
import FoldingCard from "../fields/FoldingCard.vue";
import FormRow from "../fields/FormRow.vue";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import TextField from "../../../components/TextField.vue";
import { fireFlow, loadingName, loadingsOf, wholeDay, withRecovery } from "../../../../core/problem/edits/loadings";
import { flowLabel } from "../../../runs/loading-text";
import { setOptional } from "../../../../core/problem/edits/names";
import FireFlowForm from "./FireFlowForm.vue";
import IdList from "./IdList.vue";
import LimitsForm from "./LimitsForm.vue";
import { summariseLoading } from "./loading-summary";
import NodeValues from "./NodeValues.vue";
import OutagesForm from "./OutagesForm.vue";

const props = defineProps<{ loading: LoadingFile; index: number }>();
const editor = useEditor();
const folded = ref(false);

function change(changes: LoadingFile): void {
  // The card stays open even if the change makes another loading the worst.
  editor.loading = props.index;
  editor.edit("change of loading", (file) => {
    file.loadings = loadingsOf(file);
    for (const key of Object.keys(changes) as (keyof LoadingFile)[])
      setOptional(file.loadings[props.index], key, changes[key]);
  });
}

function setMinimum(minPressure: number | undefined): void {
  const limits = { ...props.loading.limits };
  setOptional(limits, "minPressure", minPressure);
  change({ limits });
}

function setResidual(residual: number | undefined): void {
  const fire = { ...props.loading.fireFlow! };
  setOptional(fire, "residual", residual);
  change({ fireFlow: fire });
}

function choosePeriod({ target }: Event): void {
  const extended = (target as HTMLSelectElement).value === "extended";
  if (!extended) return change({ period: undefined, duration: undefined });
  const { period, duration, limits } = withRecovery(wholeDay(), editor.file, editor.network);
  change({ period, duration, time: undefined, limits: { ...limits, ...props.loading.limits } });
}

function clockFault(time: string): string | undefined {
  const readable = !time || problemFileSchema.shape.loadings.safeParse([{ time }]).success;
  return readable ? undefined : "Write it as 18:00.";
}

function toggle(): void {
  folded.value = editor.loading === props.index && !folded.value;
  editor.loading = props.index;
}
</script>

<template>
  <FoldingCard
    :title="loadingName(loading, index)"
    :summary="summariseLoading(loading, editor.network, editor.units)"
    :open="editor.loading === index && !folded"
    @toggle="toggle"
  >
    <template #actions>
      <IconButton
        v-if="editor.loadings.length > 1"
        :icon="Trash2"
        label="Delete the loading"
        @click="editor.edit('deleting a loading', (file) => file.loadings!.splice(index, 1))"
      />
    </template>
    <FormRow label="Name" wide>
      <TextField
        :text="loading.name ?? ''"
        :placeholder="loadingName(loading, index)"
        @commit="change({ name: $event })"
      />
    </FormRow>
    <FireFlowForm
      v-if="loading.fireFlow"
      :fire="loading.fireFlow"
      :index="index"
      @commit="change({ fireFlow: $event })"
    />
    <OutagesForm v-else-if="loading.outages" :outages="loading.outages" @commit="change({ outages: $event })" />
    <FormRow v-if="hasCases(loading)" label="Pressure to keep" :unit="editor.units.pressure">
      <NumberField
        :value="loading.limits?.minPressure"
        :placeholder="String(editor.file.limits.minPressure)"
        @commit="setMinimum"
      />
    </FormRow>
    <FormRow v-if="loading.fireFlow" label="At the hydrant itself" :unit="editor.units.pressure">
      <NumberField :value="loading.fireFlow.residual" placeholder="the same" @commit="setResidual" />
    </FormRow>
    <FormRow v-if="!hasCases(loading)" label="Period" wide>
      <select class="field full-width" :value="loading.period ?? 'snapshot'" @change="choosePeriod">
        <option value="snapshot">One moment</option>
        <option value="extended">Extended period</option>
      </select>
    </FormRow>
    <FormRow v-if="loading.period === 'extended'" label="Duration" unit="h:mm">
      <TextField
        class="numeric"
        :text="loading.duration ?? ''"
        :placeholder="clockOf(editor.network.duration)"
        :fault-of="clockFault"
        @commit="change({ duration: $event })"
      />
    </FormRow>
    <FormRow v-else label="Time from the start" unit="h:mm">
      <TextField
        class="numeric"
        :text="loading.time ?? ''"
        placeholder="0:00"
        :fault-of="clockFault"
        @commit="change({ time: $event })"
      />
    </FormRow>
    <FormRow label="Demand factor" unit="×">
      <NumberField
        :value="loading.demandMultiplier"
        :rule="{ positive: true }"
        placeholder="1"
        @commit="change({ demandMultiplier: $event })"
      />
    </FormRow>
    <NodeValues
      title="Fire or extra demand"
      ask="Click the junction that draws more"
      :unit="flowLabel(editor.units)"
      :values="loading.extraDemandAt ?? {}"
      :initial="fireFlow(editor.units)"
      @commit="change({ extraDemandAt: $event })"
    />
    <NodeValues
      title="Replaced demand"
      ask="Click the junction whose demand is replaced"
      :unit="flowLabel(editor.units)"
      :values="loading.demandAt ?? {}"
      :initial="0"
      @commit="change({ demandAt: $event })"
    />
    <IdList
      title="Closed links"
      ask="Click the link that is closed"
      kind="link"
      :ids="loading.closedLinks ?? []"
      @commit="change({ closedLinks: $event })"
    />
    <details>
      <summary>
        Limits in this loading
        <span class="muted">{{ loading.limits ? "(its own)" : "(the problem’s)" }}</span>
      </summary>
      <div class="stack">
        <LimitsForm
          :limits="loading.limits ?? {}"
          :inherited="editor.file.limits"
          :snapshot="loading.period !== 'extended'"
          @commit="change({ limits: $event })"
        />
        <div v-if="loading.limits">
          <button type="button" class="problem-link" @click="change({ limits: undefined })">
            Go back to the problem’s limits
          </button>
        </div>
      </div>
    </details>
  </FoldingCard>
</template>

<style scoped>
summary {
  cursor: pointer;
}
details .stack {
  margin-top: 8px;
}
</style>
