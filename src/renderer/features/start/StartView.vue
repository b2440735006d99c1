<script setup lang="ts">
import { CircleAlert, Database, FolderOpen } from "@lucide/vue";
import { NButton } from "naive-ui";
import { onActivated, onMounted, shallowRef } from "vue";
import logo from "../../../../resources/icon/icon.svg";
import type { Sample } from "../../../study/samples";
import { call } from "../../api";
import { useOpening } from "../../stores/opening";
import { useWorkspace } from "../../stores/workspace";
import ProblemList from "./ProblemList.vue";
import SampleCard from "./SampleCard.vue";

const workspace = useWorkspace();
const opening = useOpening();
const samples = shallowRef<Sample[]>([]);

onMounted(async () => (samples.value = await call("start.samples")));
onActivated(workspace.refresh);
</script>

<template>
  <div class="start">
    <div class="page">
      <header class="row">
        <img :src="logo" alt="" width="52" height="52" />
        <div class="grow">
          <h1>Mainsmith</h1>
          <p class="muted">Open an EPANET model, pick the pipes to resize, and see what each metre of head costs.</p>
        </div>
        <span class="muted">Drop a file anywhere, or</span>
        <NButton type="primary" size="large" :loading="!!opening.reading" @click="call('start.open')">
          <template #icon><FolderOpen :size="18" /></template>
          Open a network or study…
        </NButton>
      </header>

      <p v-if="workspace.state.failure" class="failure panel row" role="alert">
        <CircleAlert :size="18" />
        <span v-if="workspace.state.study" class="grow">
          Your last study did not open, so {{ workspace.state.study.name }} is open instead.
          {{ workspace.state.failure }}
        </span>
        <span v-else class="grow">No study is open. {{ workspace.state.failure }} Or make a new study.</span>
      </p>

      <section class="stack" aria-labelledby="problems-title">
        <div class="heading row">
          <h2 id="problems-title" class="truncate">Problems in {{ workspace.state.study?.name ?? "the study" }}</h2>
        </div>
        <ProblemList />
      </section>

      <section class="stack" aria-labelledby="studies-title">
        <div class="heading row">
          <h2 id="studies-title" class="grow">Recent studies</h2>
          <NButton text type="primary" @click="call('start.newStudy')">New study…</NButton>
        </div>
        <ul v-if="workspace.state.recent.length" class="studies panel">
          <li v-for="({ name, path }, index) in workspace.state.recent" :key="path">
            <button class="plain-button row" :title="path" @click="call('start.openRecent', { index })">
              <Database :size="18" class="muted" />
              <span class="grow">
                <b class="truncate">{{ name }}</b>
                <small class="muted truncate">{{ path }}</small>
              </span>
            </button>
          </li>
        </ul>
        <p v-else class="none panel muted">A study is one file of problems and runs. Make one for each project.</p>
      </section>

      <section class="samples stack" aria-label="Samples">
        <div class="heading row">
          <h2>Samples</h2>
          <span class="muted">Each is ready to optimise.</span>
        </div>
        <div class="cards"><SampleCard v-for="sample in samples" :key="sample.name" :sample="sample" /></div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.start {
  overflow: auto;
}

.page {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 1fr);
  gap: 24px;
  max-width: 1240px;
  margin: 0 auto;
  padding: clamp(24px, 6vh - 14px, 80px) 36px 24px;
}

header,
.failure,
.samples {
  grid-column: 1 / -1;
}

header {
  gap: 14px;
}

h1 {
  font-size: 22px;
  line-height: 1.25;
}

.heading {
  align-items: baseline;
}

.failure {
  padding: 12px 16px;
  border-color: var(--danger);
  background: var(--danger-soft);
  color: var(--danger);
  overflow-wrap: anywhere;
}

.studies {
  max-height: max(212px, 32vh);
  margin: 0;
  padding: 0;
  overflow: auto;
  list-style: none;
}

.studies li + li {
  border-top: 1px solid var(--border);
}

.studies button {
  gap: 12px;
  width: 100%;
  padding: 7px 12px;
}

.studies button:hover {
  background: var(--hover);
}

.studies .truncate {
  display: block;
}

b {
  font-weight: 600;
}

small {
  font-size: 12px;
}

.none {
  flex: 1;
  padding: 14px 16px;
}

.cards {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
  gap: 12px;
}
</style>
