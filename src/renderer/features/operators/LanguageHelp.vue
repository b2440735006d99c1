<script setup lang="ts">
import AppDialog from "../../components/AppDialog.vue";

defineEmits<{ close: [] }>();

const SECTIONS = {
  Lines: {
    "if … and … then / else / end if": "Chooses a branch",
    "increase diameter by 2": "Two catalogue sizes up; decrease goes down",
    "shift diameter by gaussian 1": "A normally distributed step",
    "random diameter": "Any size",
    "leave alone": "No change",
    "pick highest headloss of 4": "Draws four pipes and goes on with one; also lowest",
    "change 1 to 3 pipes": "As the first line: how many pipes a mutation changes",
  },
  Conditions: {
    "rand > 0.5": "A new random number from 0 to 1",
    "shared_rand > 0.5": "One random number for the whole mutation",
    "downstream_head < 30": "Pressure, where 30 means at the node's limit; also upstream_head",
    "upstream_diameter > current_diameter": "With <, > or =; also downstream_diameter",
    "velocity > 0.8": "Its rank among the pipes, from 0 to 1; also headloss, flow, gain and saving",
    "margin < 0": "The worst margin of the nodes that it feeds, as a share of the minimum pressure",
    "short > 0": "The share of the checked junctions that are below their minimum",
    "position < 0.2": "Its place in the catalogue, from 0 to 1",
  },
  "Rules for Optimise, after the mutation": {
    "to perturb": "Starts the tree that says where to look for a cheaper design",
    "resize up to 30 pipes": "Ends it; also shrink, remove, enlarge and reroute",
    "to repair / to trim": "Start the trees that say what to enlarge first, and what to save first",
    "weigh by 1.5": "Ends those; a higher weight goes sooner, up to 2",
    "to perturb with cases": "The same for a problem with fires or outages; also repair and trim",
    "spend > 0.5": "Dearer than the average work; also length, tried, flow, headloss, slack and binding",
    "crowding > 0.5": "The share of its neighbours that have work; bottleneck is the share that are larger",
  },
};
</script>

<template>
  <AppDialog title="The operator language" :width="760" @close="$emit('close')">
    <p>An operator looks at one pipe, drawn at random, and says how to change it.</p>
    <table v-for="(entries, title) in SECTIONS" :key="title" class="data-table">
      <caption class="section-title">
        {{
          title
        }}
      </caption>
      <tbody>
        <tr v-for="(meaning, example) in entries" :key="example">
          <td>
            <code>{{ example }}</code>
          </td>
          <td>{{ meaning }}</td>
        </tr>
      </tbody>
    </table>
  </AppDialog>
</template>

<style scoped>
caption {
  padding: 0 8px 4px;
  text-align: left;
}

td:first-child {
  width: 290px;
}
</style>
