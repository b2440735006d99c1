import { computed, shallowReactive, type Ref } from "vue";
import type { DesignResults } from "../../../core/hydraulics/design-results";
import type { DesignFigures } from "../../../shared/requests/runs";
import type { RunSummary } from "../../../study/runs/run";
import { useFormat } from "../../format";
import { useLatest } from "../../latest";
import { usePreferences } from "../../stores/preferences";
import { MOST_COMPARED, useRuns } from "../../stores/runs";
import { caveatsOf, type Caveat } from "../runs/caveats";
import { firstChoice, useOpenedRun, type OpenedRun } from "../runs/opened-run";
import { inspectDesign } from "../runs/solving";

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
  return {
    sides: computed(() => {
      const sides = places.flatMap(({ side }) => side.value ?? []);
      return sides.length === runs.compared.length ? sides : [];
    }),
    error: computed(() => requests.find(({ error }) => error.value)?.error.value),
    retry: () => requests.forEach((request) => request.retry()),
  };
}
