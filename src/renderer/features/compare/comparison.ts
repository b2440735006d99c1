import { computed, shallowReactive, type Ref } from "vue";
import { differingPipes, type PipeDifference } from "../../../core/analysis/differences";
import type { DesignResults } from "../../../core/hydraulics/design-results";
import type { Choice } from "../../../core/problem/schema";
import type { DesignFigures } from "../../../shared/requests/runs";
import type { RunSummary } from "../../../study/runs/run";
import { useFormat } from "../../format";
import { useLatest } from "../../latest";
import { indexOf } from "../../map/element-index";
import { usePreferences } from "../../stores/preferences";
import { MOST_COMPARED, useRuns } from "../../stores/runs";
import { caveatsOf, type Caveat } from "../../runs/caveats";
import { firstChoice, useOpenedRun, type OpenedRun } from "../../runs/opened-run";
import { inspectDesign } from "../../runs/solving";
import { moved, movedResults, networkOfAll } from "./align-routes";

export const LETTERS = ["A", "B", "C", "D"];
const SYMBOLS = ["circle", "triangle", "rect", "diamond"];

/** One run of a comparison, and the design chosen from it. */
export interface Side {
  /** Its place in the comparison, which gives its letter, colour and symbol. */
  place: number;
  letter: string;
  colour: string;
  symbol: string;
  summary: RunSummary;
  run: OpenedRun;
  design?: DesignFigures;
  results?: DesignResults;
  /** By link, as for `results`. */
  costs?: Float64Array;
  sites?: number;
  caveats?: Caveat[];
  choose(design: string): void;
}

export interface Comparison {
  /** Empty until every run has been read. */
  sides: Readonly<Ref<Side[]>>;
  error: Readonly<Ref<unknown>>;
  retry(): void;
}

export function useComparison(): Comparison {
  const [runs, preferences] = [useRuns(), usePreferences()];
  const format = useFormat();
  const chosen = shallowReactive(new Map<string, string>());

  const places = Array.from({ length: MOST_COMPARED }, (_, place) => {
    const summary = computed(() => runs.compared.at(place));
    const key = computed(() => `${summary.value?.id} ${summary.value?.updated}`);
    const opening = useOpenedRun(() => summary.value);
    const design = computed(() => {
      const run = opening.current.value;
      if (!run?.result) return undefined;
      return [...run.result.front, ...run.named].find(({ id }) => id === chosen.get(key.value)) ?? firstChoice(run);
    });
    const inspecting = useLatest(
      () => design.value && { run: summary.value!.id, design: design.value.id, version: key.value },
      ({ run, design }) => inspectDesign({ run, design, edits: [] }),
    );
    const side = computed((): Side | undefined => {
      const run = opening.current.value;
      const { input, output } = inspecting.last.value ?? {};
      return (
        run && {
          ...{ place, letter: LETTERS[place], symbol: SYMBOLS[place], colour: preferences.palette.series[place] },
          ...{ summary: summary.value!, run, design: design.value },
          ...(input?.version === key.value && {
            results: output!.results,
            costs: output!.costs,
            sites: output!.sites,
            caveats: caveatsOf(output!, design.value?.warnings, run.network, format),
          }),
          choose: (id) => chosen.set(key.value, id),
        }
      );
    });
    return { side, opening, inspecting };
  });

  const requests = places.flatMap(({ opening, inspecting }) => [opening, inspecting]);
  const opened = computed(() => places.flatMap(({ opening }) => opening.current.value ?? []));
  const shared = computed(() => (opened.value.length ? networkOfAll(opened.value) : undefined));
  /** Runs with different routes are laid over one network that has them all. */
  function aligned(side: Side): Side {
    if (!shared.value) return side;
    const { run, results, costs } = side;
    const networks = [run.network, shared.value];
    return {
      ...{ ...side, run: { ...run, network: shared.value } },
      ...(results && { results: movedResults(results, networks), costs: moved(costs!, "links", networks) }),
    };
  }
  return {
    sides: computed(() => {
      const sides = places.flatMap(({ side }) => side.value ?? []);
      return sides.length === runs.compared.length ? sides.map(aligned) : [];
    }),
    error: computed(() => requests.find(({ error }) => error.value)?.error.value),
    retry: () => requests.forEach((request) => request.retry()),
  };
}

export function pipesThatDiffer(sides: Side[]): PipeDifference[] {
  const designs = sides.map(({ run, results }) => ({
    choices: results!.design.choices,
    unit: run.file.units.diameter,
  }));
  return differingPipes(designs, new Set(sides.flatMap(({ run }) => run.file.newPipes?.map(({ id }) => id) ?? [])));
}

/** A pipe that a run's problem does not decide is kept in it, and a route is not built. */
export function choiceIn({ place, run: { network } }: Side, { pipe, choices }: PipeDifference): Choice {
  return choices[place] ?? (network.links[indexOf(network).links.get(pipe)!].candidate ? "omit" : "keep");
}
