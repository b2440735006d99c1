import { computed, shallowReactive, type Ref } from "vue";
import type { PipeDifference } from "../../../core/analysis/differences";
import { cautionsFor, LETTERS } from "../../../core/compare/cautions";
import { problemDifferences, type DifferingSetting } from "../../../core/compare/settings";
import type { WholeGap } from "../../../core/compare/whole-gap";
import type { DesignResults } from "../../../core/hydraulics/design-results";
import type { Choice, ProblemFile, Selection } from "../../../core/problem/schema";
import type { DesignFigures } from "../../../shared/requests/runs";
import type { RunSummary } from "../../../study/runs/run";
import { call } from "../../api";
import { useFormat } from "../../format";
import { useLatest } from "../../latest";
import { indexOf } from "../../map/element-index";
import { shownUnits } from "../../quantities";
import { usePreferences } from "../../stores/preferences";
import { MOST_COMPARED, useRuns } from "../../stores/runs";
import { caveatsOf, type Caveat } from "../../runs/caveats";
import { firstChoice, useOpenedRun, type OpenedRun } from "../../runs/opened-run";
import { inspectDesign } from "../../runs/solving";
import { movedResults, networkOfAll } from "./align-routes";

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
  sites?: number;
  caveats?: Caveat[];
  choose(design: string): void;
}

export interface Comparison {
  /** Empty until every run has been read. */
  sides: Readonly<Ref<Side[]>>;
  /** How their problems differ, in the units on show, and what a reader should make of that. */
  differences: Readonly<Ref<DifferingSetting[]>>;
  cautions: Readonly<Ref<string[]>>;
  /** The designs on show, once every run has one. */
  designs: Readonly<Ref<{ run: string; design: string }[] | undefined>>;
  /** Why each costs more or less than the first. Empty while that is worked out, and where costs do not compare. */
  gaps: Readonly<Ref<WholeGap[]>>;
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
            sites: output!.sites,
            caveats: caveatsOf(output!, design.value?.warnings, run.network, format),
          }),
          choose: (id) => chosen.set(key.value, id),
        }
      );
    });
    return { side, opening, inspecting };
  });

  const opened = computed(() => places.flatMap(({ opening }) => opening.current.value ?? []));
  const shared = computed(() => (opened.value.length ? networkOfAll(opened.value) : undefined));
  /** Runs with different routes are laid over one network that has them all. */
  function aligned(side: Side): Side {
    if (!shared.value) return side;
    const { run, results } = side;
    const networks = [run.network, shared.value];
    return {
      ...{ ...side, run: { ...run, network: shared.value } },
      ...(results && { results: movedResults(results, networks) }),
    };
  }
  const sides = computed(() => {
    const read = places.flatMap(({ side }) => side.value ?? []);
    return read.length === runs.compared.length ? read.map(aligned) : [];
  });
  const stated = computed(() => opened.value.map((run) => ({ ...run, network: run.outline })));
  const differences = computed(() =>
    stated.value.length > 1 ? problemDifferences(stated.value, shownUnits(preferences.system)) : [],
  );
  const designs = computed(() =>
    sides.value.length > 1 && sides.value.every(({ design }) => design)
      ? sides.value.map(({ summary, design }) => ({ run: summary.id, design: design!.id }))
      : undefined,
  );
  const costing = useLatest(
    () => designs.value && { designs: designs.value, versions: sides.value.map(({ summary }) => summary.updated) },
    (input) => call("comparisons.gaps", input.designs),
  );
  const requests = [...places.flatMap(({ opening, inspecting }) => [opening, inspecting]), costing];
  return {
    ...{ sides, differences, designs },
    cautions: computed(() => cautionsFor(stated.value, differences.value)),
    gaps: computed(() => costing.current.value ?? []),
    error: computed(() => requests.find(({ error }) => error.value)?.error.value),
    retry: () => requests.forEach((request) => request.retry()),
  };
}

/** What the solved sides have chosen. */
export function chosenIn(sides: Side[]): { file: ProblemFile; design: Selection }[] {
  return sides.map(({ run, results }) => ({ file: run.file, design: results!.design }));
}

/** A pipe that a run's problem does not decide is kept in it, and a route is not built. */
export function choiceIn({ place, run: { network } }: Side, { pipe, choices }: PipeDifference): Choice {
  return choices[place] ?? (network.links[indexOf(network).links.get(pipe)!].candidate ? "omit" : "keep");
}
