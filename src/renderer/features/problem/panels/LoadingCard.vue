<script setup lang="ts">
import { Trash2 } from "@lucide/vue";
import { computed, ref } from "vue";
import type { LoadingFile } from "../../../../core/problem/schema";
import { named } from "../../../../core/format/wording";
import { keptMinimums } from "../../../../core/problem/edits/limits";
import { hasCases } from "../../../cases/case-text";
import { useEditor } from "../editor";
import FoldingCard from "../fields/FoldingCard.vue";
import FormRow from "../fields/FormRow.vue";
import IconButton from "../../../components/IconButton.vue";
import NumberField from "../../../components/NumberField.vue";
import TextField from "../../../components/TextField.vue";
import { fireFlow, loadingName, loadingsOf } from "../../../../core/problem/edits/loadings";
import { flowLabel } from "../../../runs/loading-text";
import { setOptional } from "../../../../core/problem/edits/names";
import FireFlowForm from "./FireFlowForm.vue";
import IdList from "./IdList.vue";
import LimitsForm from "./LimitsForm.vue";
import { summariseLoading } from "./loading-summary";
import NodeValues from "./NodeValues.vue";
import OutagesForm from "./OutagesForm.vue";
import TimingForm from "./TimingForm.vue";

const props = defineProps<{ loading: LoadingFile; index: number }>();
const editor = useEditor();
const folded = ref(false);

const summary = computed(() =>
  summariseLoading(loadingsOf(editor.inTextUnits(editor.file))[props.index], editor.network, editor.textUnits),
);
const keepTheirOwn = computed(() => keptMinimums(props.loading, editor.file));

function edit(recipe: (loading: LoadingFile) => unknown): void {
  // The card stays open even if the change makes another loading the worst.
  editor.loading = props.index;
  editor.edit("change of loading", (file) => recipe((file.loadings = loadingsOf(file))[props.index]));
}

function change(changes: LoadingFile): void {
  edit((own) => (Object.keys(changes) as (keyof LoadingFile)[]).forEach((key) => setOptional(own, key, changes[key])));
}

function setLimit(key: "minPressure" | "mostCutOff", value: number | undefined): void {
  const limits = { ...props.loading.limits };
  setOptional(limits, key, value);
  change({ limits });
}

/** A junction whose own minimum is lower still keeps it. */
function lowerTheirMinimums(): void {
  const lower = Object.entries(editor.file.limits.minPressureAt!).filter(([id]) => !keepTheirOwn.value.includes(id));
  change({ limits: { ...props.loading.limits, minPressureAt: Object.fromEntries(lower) } });
}

function nameFault(name: string): string | undefined {
  const taken = editor.loadings.some((other, i) => i !== props.index && loadingName(other, i) === name);
  return taken ? "Another loading has this name." : undefined;
}

function setResidual(residual: number | undefined): void {
  const fire = { ...props.loading.fireFlow! };
  setOptional(fire, "residual", residual);
  change({ fireFlow: fire });
}

function toggle(): void {
  folded.value = editor.loading === props.index && !folded.value;
  editor.loading = props.index;
}
</script>

<template>
  <FoldingCard
    :title="loadingName(loading, index)"
    :summary="summary"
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
        :fault-of="nameFault"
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
        @commit="setLimit('minPressure', $event)"
      />
    </FormRow>
    <FormRow v-if="loading.fireFlow" label="At the hydrant itself" :unit="editor.units.pressure">
      <NumberField :value="loading.fireFlow.residual" placeholder="the same" @commit="setResidual" />
    </FormRow>
    <p v-if="keepTheirOwn.length" class="problem-warning">
      The higher minimum of {{ named("junction", keepTheirOwn) }}, set under Limits, holds here too.
      <button type="button" class="problem-link" @click="lowerTheirMinimums">
        Use {{ loading.limits!.minPressure }} {{ editor.units.pressure }} there
      </button>
    </p>
    <FormRow v-if="loading.outages" label="Most demand cut off" :unit="flowLabel(editor.units)">
      <NumberField
        :value="loading.limits?.mostCutOff"
        :rule="{ least: 0 }"
        :placeholder="String(editor.file.limits.mostCutOff ?? 'any')"
        @commit="setLimit('mostCutOff', $event)"
      />
    </FormRow>
    <TimingForm :loading="loading" @change="edit" />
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
      ask="Click the pipe, pump or valve that is closed"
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
details > .stack {
  margin-top: 8px;
}
</style>
