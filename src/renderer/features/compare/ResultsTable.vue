<script setup lang="ts">
import { computed } from "vue";
import { cheapestFeasible } from "../../../core/analysis/front-picks";
import { searchDifferences, type DifferingSetting } from "../../../core/compare/settings";
import { causesOf, type WholeGap } from "../../../core/compare/whole-gap";
import type { DesignResults } from "../../../core/hydraulics/design-results";
import type { DesignFigures } from "../../../shared/requests/runs";
import { useFormat } from "../../format";
import { UNCLASSED } from "../../map/colouring";
import { marksOf } from "../../map/marks";
import { formatCount, formatDuration, formatMoney, formatNumber } from "../../quantities";
import { changedAssets } from "../../works/plant";
import { tightestNode, type OpenedRun } from "../../runs/opened-run";
import { ENGINE_NAMES, marginText, STATUS_NAMES } from "../../runs/run-text";
import type { Side } from "./comparison";
import { gapText } from "./gap-text";
import RunLetter from "./RunLetter.vue";

/** What the runs' designs build and achieve, or how their searches went. Only runs of one problem are ranked. */
const props = defineProps<{
  of: "designs" | "searches";
  sides: Side[];
  likeForLike: boolean;
  differences?: DifferingSetting[];
  gaps?: WholeGap[];
}>();
const format = useFormat();

interface Line {
  label: string;
  hint?: string;
  texts: string[];
  best?: boolean[];
  /** It is a part of the line above. */
  part?: boolean;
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

/** The difference in cost from the first design, and its causes, which add up to it. */
function gapLines(): Line[] {
  const { gaps = [], sides } = props;
  const base = sides[0].design?.cost;
  const share = (amount: number): string =>
    base && amount ? ` (${formatNumber((100 * Math.abs(amount)) / base, 2)}%)` : "";
  const totals = gaps.map(({ total }) => gapText(total, sides[0]) + share(total));
  const causes = causesOf(gaps).map(({ label, meaning, amounts }) => ({
    ...{ label, hint: meaning, part: true },
    texts: ["", ...amounts.map((amount) => gapText(amount, sides[0]))],
  }));
  return gaps.length ? [{ label: "Against A", texts: ["", ...totals] }, ...causes] : [];
}

/** A line about the cost that the run stored for that design. */
function costLine(label: string, amount: (design: DesignFigures) => number | undefined): Line {
  const text = ({ design, run }: Side): string =>
    design && amount(design) === undefined ? "Not counted" : formatMoney(design && amount(design), run.file.currency);
  return { label, texts: props.sides.map(text) };
}

const designs = computed(() => {
  return [
    line(
      "Cheapest feasible",
      (result, { run }) => (costOf(result) < Infinity ? formatMoney(costOf(result), run.file.currency) : "None"),
      (result) => -costOf(result),
    ),
    costLine("Design on the map", ({ cost }) => cost),
    ...gapLines(),
    ...(props.sides.some(({ run }) => run.file.energy)
      ? [
          costLine("Its capital", ({ cost, energyCost = 0 }) => cost - energyCost),
          costLine("Its energy", ({ energyCost }) => energyCost || undefined),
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
  const search = searchDifferences(props.sides.map(({ run }) => run));
  const versions = props.sides.map(({ summary }) => summary.version);
  return [
    ...(props.differences ?? []),
    ...search,
    ...(new Set(versions).size > 1 ? [{ label: "Mainsmith", texts: versions }] : []),
  ];
});
const tables = computed((): Record<string, Line[]> =>
  props.of === "designs"
    ? { Results: designs.value, "Settings that differ": settings.value }
    : { Searches: searches.value },
);
</script>

<template>
  <section tabindex="0" :aria-label="of === 'designs' ? 'Results and settings' : 'Searches'">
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
        <tr v-for="({ label, hint, texts, best, part }, row) in lines" :key="row" :class="{ part }">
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
  /* A whole price list may differ. */
  max-height: max(380px, 60vh);
  overflow-y: auto;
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

.data-table .part th {
  padding-left: 12px;
}

.part td {
  color: var(--text-muted);
}

.first {
  width: 34%;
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
