<script setup lang="ts">
import { computed } from "vue";
import { cheapestFeasible } from "../../../core/analysis/front-picks";
import type { DesignResults } from "../../../core/hydraulics/design-results";
import { useFormat } from "../../format";
import { UNCLASSED } from "../../map/colouring";
import { marksOf } from "../../map/marks";
import { formatCount, formatDuration, formatMoney, formatNumber } from "../../quantities";
import { changedAssets } from "../../works/plant";
import { tightestNode, type OpenedRun } from "../../runs/opened-run";
import { ENGINE_NAMES, marginText, STATUS_NAMES } from "../../runs/run-text";
import type { Side } from "./comparison";
import { differingSettings } from "./differences";
import RunLetter from "./RunLetter.vue";

/** What the runs' designs build and achieve, or how their searches went. Only runs of one problem are ranked. */
const props = defineProps<{ of: "designs" | "searches"; sides: Side[]; likeForLike: boolean }>();
const format = useFormat();

interface Line {
  label: string;
  hint?: string;
  texts: string[];
  best?: boolean[];
}
type Result = NonNullable<OpenedRun["result"]>;

function line(label: string, text: (result: Result, side: Side) => string, merit?: (result: Result) => number): Line {
  const texts = props.sides.map((side) => (side.run.result ? text(side.run.result, side) : "–"));
  if (!merit || !props.likeForLike || new Set(texts).size === 1) return { label, texts };
  const merits = props.sides.map(({ run }) => (run.result ? merit(run.result) : -Infinity));
  const winner = texts[merits.indexOf(Math.max(...merits))];
  return { label, texts, best: texts.map((other) => other === winner) };
}

const costOf = (result?: Result): number => cheapestFeasible(result?.front ?? [])?.cost ?? Infinity;

/** A line about the design on each run's map. */
function designLine(label: string, text: (results: DesignResults, run: OpenedRun) => string): Line {
  return { label, texts: props.sides.map(({ results, run }) => (results ? text(results, run) : "–")) };
}

function worksText(results: DesignResults, { network, file }: OpenedRun): string {
  const { kindOf } = marksOf(network, results);
  const built = network.links.filter((_, link) => kindOf[link] !== UNCLASSED && results.diameter[link] > 0);
  const metres = built.reduce((sum, { length }) => sum + length, 0);
  const assets = changedAssets(file, results.design).length;
  return `${formatCount(built.length, "pipe")}, ${format.text("length", metres)}${assets ? `; ${formatCount(assets, "asset")}` : ""}`;
}

function sitesText({ sites, run: { file } }: Side): string {
  const cost = sites && file.siteCost && `, costing ${formatMoney(sites * file.siteCost, file.currency)}`;
  return formatNumber(sites) + (cost || "");
}

function tightestText({ loadings }: DesignResults, { network }: OpenedRun): string {
  const tightest = tightestNode(loadings);
  if (!tightest) return "–";
  const pressure = loadings[tightest.loading].lowestPressure[tightest.node];
  return `${network.nodes[tightest.node].id}: ${marginText(tightest.margin, pressure, format)}`;
}

const designs = computed(() => {
  const base = costOf(props.sides[0].run.result);
  const sameCurrency = new Set(props.sides.map(({ run }) => run.file.currency)).size === 1;
  const againstFirst = (result: Result, { place }: Side): string => {
    const percent = 100 * (costOf(result) / base - 1);
    if (!place || !Number.isFinite(percent + base)) return "–";
    return percent ? `${percent > 0 ? "+" : "−"}${formatNumber(Math.abs(percent), 2)}%` : "The same";
  };
  return [
    line(
      "Cheapest feasible",
      (result, { run }) => (costOf(result) < Infinity ? formatMoney(costOf(result), run.file.currency) : "None"),
      (result) => -costOf(result),
    ),
    ...(sameCurrency ? [line("Against A", againstFirst)] : []),
    designLine("Design on the map", ({ design }, { file }) => formatMoney(design.cost, file.currency)),
    ...(props.sides.some(({ run }) => run.file.energy)
      ? [
          designLine("Its capital", ({ design }, { file }) =>
            formatMoney(design.cost - design.energyCost!, file.currency),
          ),
          designLine("Its energy", ({ design }, { file }) =>
            file.energy ? formatMoney(design.energyCost, file.currency) : "Not counted",
          ),
        ]
      : []),
    designLine("Its works", worksText),
    { label: "Its sites", hint: "Stretches of works that touch", texts: props.sides.map(sitesText) },
    designLine("Its tightest junction", tightestText),
  ];
});

const searches = computed(() => {
  const unfinished = props.sides.some(({ summary }) => summary.status !== "finished");
  return [
    {
      ...line(
        "Hypervolume",
        ({ hypervolume }) => formatNumber(hypervolume, 4),
        ({ hypervolume }) => hypervolume,
      ),
      hint: "How good the whole front is, from 0 to 1. It compares only runs of one problem and objective.",
    },
    line("Designs on the front", ({ front }) => formatNumber(front.length)),
    line("Evaluations", ({ evaluations }) => formatNumber(evaluations)),
    line("Search time", ({ seconds }) => (seconds < 10 ? `${formatNumber(seconds, 1)} s` : formatDuration(seconds))),
    line("Engine", ({ engine }) => ENGINE_NAMES[engine]),
    ...(unfinished ? [{ label: "Status", texts: props.sides.map(({ summary }) => STATUS_NAMES[summary.status]) }] : []),
  ] as Line[];
});

const settings = computed((): Line[] => {
  const { problem, search } = differingSettings(props.sides.map(({ run }) => run));
  const versions = props.sides.map(({ summary }) => summary.version);
  return [...problem, ...search, ...(new Set(versions).size > 1 ? [{ label: "Mainsmith", texts: versions }] : [])];
});
const tables = computed((): Record<string, Line[]> =>
  props.of === "designs"
    ? { Results: designs.value, "Settings that differ": settings.value }
    : { Searches: searches.value },
);
</script>

<template>
  <section>
    <table v-for="(lines, title) in tables" :key="title" class="data-table" :aria-label="title">
      <thead>
        <tr>
          <th scope="col" class="first">
            <span class="section-title">{{ title }}</span>
          </th>
          <th v-for="{ place } in sides" :key="place" scope="col" class="value">
            <RunLetter :place="place" :class="{ 'visually-hidden': lines === settings }" />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, hint, texts, best } in lines" :key="label">
          <th scope="row" :title="hint">{{ label }}</th>
          <td v-for="(text, place) in texts" :key="place" class="value" :class="{ best: best?.[place] }">
            {{ text }}<span v-if="best?.[place]" class="visually-hidden"> (best)</span>
          </td>
        </tr>
        <tr v-if="!lines.length">
          <td :colspan="sides.length + 1" class="muted">None: the same problem, settings and seed.</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  position: relative;
}

table {
  table-layout: fixed;
  font-size: 12px;
  overflow-wrap: anywhere;
}

.data-table :is(th, td) {
  padding: 2px 0;
  vertical-align: top;
}

.data-table thead th {
  position: static;
  background: none;
  padding-top: 5px;
  white-space: nowrap;
}

.data-table tbody tr:last-child > * {
  border: 0;
}

.first {
  width: 124px;
}

tbody th {
  color: var(--text-muted);
  font-weight: 400;
}

.data-table .value {
  padding-left: 8px;
  text-align: right;
}

.best {
  color: var(--success);
  font-weight: 600;
}
</style>
