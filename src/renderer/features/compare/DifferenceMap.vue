<script setup lang="ts">
import type View from "ol/View";
import { computed, ref, useTemplateRef } from "vue";
import type { PipeDifference } from "../../../core/analysis/differences";
import { pipesThatDiffer } from "../../../core/compare/differing-works";
import PlainSelect from "../../components/PlainSelect.vue";
import { useFormat } from "../../format";
import { differenceColouring, type Colouring } from "../../map/colouring";
import type { Fact } from "../../map/describe-element";
import { indexOf, type MapElement } from "../../map/element-index";
import NetworkMap from "../../map/NetworkMap.vue";
import { INK } from "../../map/palette";
import { usePreferences } from "../../stores/preferences";
import { choiceLabel } from "../../runs/run-text";
import { choiceIn, chosenIn, type Side } from "./comparison";
import SharedLegend from "./SharedLegend.vue";

const props = defineProps<{ sides: Side[]; differences: PipeDifference[]; view: View; selected: Set<number> }>();
const emit = defineEmits<{ linkClick: [link: number] }>();
const format = useFormat();
const preferences = usePreferences();
const map = useTemplateRef("map");
const chosen = ref(0);

const pairs = computed(() => props.sides.flatMap((a, place) => props.sides.slice(place + 1).map((b) => [a, b])));
const pair = computed(() => pairs.value[chosen.value] ?? pairs.value[0]);
const network = computed(() => props.sides[0].run.network);

/** A pipe takes the colour of the run in which it is larger. */
const colouring = computed((): Colouring => {
  const [a, b] = pair.value;
  const { classes, classOf, ...rest } = differenceColouring(a.results!, b.results!, [a.letter, b.letter]);
  const [same, ...larger] = classes;
  const coloured = larger.map((kind, index) => {
    const colour = preferences.palette.series[pair.value[index].place];
    return { ...kind, colour: { light: colour, dark: colour } };
  });
  const otherwise = pipesThatDiffer(chosenIn(pair.value))
    .map(({ pipe }) => indexOf(network.value).links.get(pipe)!)
    .filter((link) => classOf[link] === 0);
  for (const link of otherwise) classOf[link] = classes.length;
  const other = otherwise.length ? [{ label: "Same size, other work", colour: INK.symbol, emphasis: 1 }] : [];
  return { ...rest, classOf, classes: [same, ...coloured, ...other] };
});

function facts({ kind, index }: MapElement): Fact[] {
  const difference = kind === "link" && props.differences.find(({ pipe }) => pipe === network.value.links[index].id);
  if (!difference) return [];
  return props.sides.map((side) => [
    `In ${side.letter}`,
    choiceLabel(choiceIn(side, difference), side.run.file.units.diameter, format),
  ]);
}

defineExpose({ map });
</script>

<template>
  <section aria-label="Differences">
    <div class="heading">
      <div class="row">
        <h3 class="grow">Differences</h3>
        <PlainSelect
          v-if="pairs.length > 1"
          v-model="chosen"
          label="Runs on the map of differences"
          :options="pairs.map(([a, b], value) => ({ value, label: `${a.letter} and ${b.letter}` }))"
        />
      </div>
      <SharedLegend :scenes="map ? [map.scene] : []" />
    </div>
    <NetworkMap
      ref="map"
      :network="network"
      :diameter="pair[0].results!.diameter"
      :colouring="colouring"
      :selected="selected"
      :facts="facts"
      :view="view"
      :legend="false"
      :label="`Differences between ${pair[0].letter} and ${pair[1].letter}`"
      @link-click="emit('linkClick', $event)"
    />
  </section>
</template>

<style scoped>
.heading {
  min-height: 54px;
  padding: 4px 10px;
  border-bottom: 1px solid var(--border);
}

.heading > div {
  height: 26px;
}
</style>
