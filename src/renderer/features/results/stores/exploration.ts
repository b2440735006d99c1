import { defineStore } from "pinia";
import { computed, ref, shallowReactive, shallowRef, watch } from "vue";
import type { DesignAddress, Edit, NamedFigures } from "../../../../shared/requests/runs";
import { call } from "../../../api";
import { redo, startAt, undo } from "../../../history";
import { throttled, useLatest } from "../../../latest";
import type { Elements } from "../../../map/element-index";
import { hasCases } from "../../../cases/case-text";
import type { FrontPoint } from "../../../runs/chart-series";
import * as steps from "../edit-history";
import { firstChoice, inMetres, tightestNode, useOpenedRun } from "../../../runs/opened-run";
import { inspectDesign, previewDesign, solveBefore } from "../../../runs/solving";
import type { Plant } from "../../../works/plant";
import { useWording } from "../../../runs/wording";
import { useRuns } from "../../../stores/runs";
import { useWorkspace } from "../../../stores/workspace";

/** The run on show, the design chosen from it, and the pipe, loading and hour that its views share. */
export const useExploration = defineStore("exploration", () => {
  const [runs, workspace] = [useRuns(), useWorkspace()];
  const opening = useOpenedRun(() => runs.selected);
  /** While a run that has just ended is read again, its earlier reading stays. */
  const run = computed(() =>
    opening.last.value?.input.id === runs.selected?.id && opening.last.value?.input.study === workspace.contentKey
      ? opening.last.value?.output
      : undefined,
  );
  const front = computed(() => opening.current.value?.result?.front ?? []);
  const named = shallowRef<NamedFigures[]>([]);
  watch(run, (opened) => (named.value = opened?.named ?? []), { flush: "sync" });

  /** By study, run and version: a copy of a study has the same IDs, and a resumed run numbers its designs anew. */
  const histories = shallowReactive(new Map<string, steps.EditHistory>());
  const historyKey = computed(() => `${runs.selected?.id} ${runs.selected?.updated} ${workspace.studyKey}`);
  const firstId = computed(() => (front.value.length ? firstChoice(run.value!)?.id : undefined));
  const history = computed(() =>
    firstId.value ? (histories.get(historyKey.value) ?? startAt({ design: firstId.value, edits: [] })) : undefined,
  );
  const address = computed(
    (): DesignAddress | undefined => history.value && { run: run.value!.id, ...history.value.present },
  );

  const side = ref<"before" | "after">("after");
  /** Null follows the loading, or the step, with the lowest margin. */
  const chosenLoading = ref<number | null>(null);
  const time = ref<number>();
  const pipe = ref<string>();
  const plant = shallowRef<Plant>();
  const explaining = ref(false);
  /** What the user asked to see on the map. */
  const spotlight = shallowRef<Elements>();

  const wording = useWording();
  const inspecting = useLatest(
    () => address.value && { ...address.value, time: time.value, wording: wording.value },
    inspectDesign,
  );
  /** It may lag a step behind the chosen design, but is never another run's. */
  const inspection = computed(() => {
    const { input, output } = inspecting.last.value ?? {};
    return address.value && input?.run === address.value.run && !inspecting.error.value ? output : undefined;
  });
  const progress = computed(() => {
    const saved = run.value?.progress;
    const heard = runs.progress?.run === runs.selected?.id ? runs.progress : undefined;
    return heard && heard.evaluations >= (saved?.evaluations ?? 0) ? heard : saved;
  });
  const leader = computed(() => (address.value || !run.value ? undefined : progress.value?.detail.leader));
  const previewing = useLatest(
    () =>
      leader.value && workspace.view === "runs"
        ? { run: run.value!.id, options: leader.value, time: time.value }
        : undefined,
    throttled(previewDesign),
  );
  /** Until the run has a result, its leading design stands in for the chosen one. */
  const after = computed(() => {
    const { input, output } = previewing.last.value ?? {};
    return inspection.value?.results ?? (input?.run === run.value?.id && progress.value ? output : undefined);
  });
  const showsBefore = computed(() => side.value === "before" || (!address.value && !after.value));
  const solvingBefore = useLatest(
    () => (run.value && showsBefore.value ? { run: run.value.id, time: time.value } : undefined),
    solveBefore,
  );
  const shown = computed(() => {
    if (!showsBefore.value) return after.value;
    const { input, output } = solvingBefore.last.value ?? {};
    return input?.run === run.value?.id ? output : undefined;
  });
  const loading = computed(() => {
    if (chosenLoading.value !== null) return chosenLoading.value;
    const tightest = tightestNode((after.value ?? shown.value)?.loadings ?? []);
    // Until the cases are solved, and where nothing fails, the fires or outages are what the study is about.
    const withCases = run.value?.file.loadings?.findIndex(hasCases) ?? -1;
    const failsElsewhere = inspection.value && tightest && tightest.margin < 0;
    return withCases < 0 || failsElsewhere ? (tightest?.loading ?? 0) : withCases;
  });

  const explanation = useLatest(
    () => {
      const decided =
        pipe.value !== undefined && Object.hasOwn(inspection.value?.results.design.choices ?? {}, pipe.value);
      return address.value && explaining.value && decided
        ? { ...address.value, pipe: pipe.value!, wording: wording.value }
        : undefined;
    },
    (input) => call("designs.explain", input),
  );

  /** The design as it was saved, without the changes by hand. */
  const original = computed((): (FrontPoint & { id: string }) | undefined =>
    [...front.value, ...named.value].find(({ id }) => id === address.value?.design),
  );
  const isEdited = computed(() => Boolean(address.value?.edits.length && inspection.value?.isEdited));
  const figures = computed((): FrontPoint | undefined =>
    isEdited.value ? inMetres(inspection.value!.results.design, run.value!.file) : original.value,
  );

  function change(step: (now: steps.EditHistory) => steps.EditHistory): void {
    if (!history.value) return;
    histories.set(historyKey.value, step(history.value));
    side.value = "after";
    spotlight.value = undefined;
  }

  const select = (design: string): void => change((now) => steps.select(now, design));

  /** Moves along the front. From a named design, the first step is to its neighbour in cost. */
  function move(by: number): void {
    if (!original.value) return;
    const { id, cost } = original.value;
    const onFront = front.value.findIndex((design) => design.id === id);
    const place = onFront >= 0 ? onFront : front.value.filter((design) => design.cost < cost).length - Number(by > 0);
    select(front.value[Math.max(0, Math.min(front.value.length - 1, place + by))].id);
  }

  async function save(name: string): Promise<void> {
    const opened = run.value!;
    const saved = inMetres(await call("designs.save", { ...address.value!, name }), opened.file);
    opened.named = [...opened.named, saved];
    if (opened !== run.value) return;
    named.value = opened.named;
    select(saved.id);
  }

  async function discard(design: string): Promise<void> {
    const opened = run.value!;
    change((now) => steps.without(now, design, firstId.value!));
    await call("designs.delete", { design });
    opened.named = opened.named.filter(({ id }) => id !== design);
    if (opened === run.value) named.value = opened.named;
  }

  watch(
    () => runs.selected?.id,
    () => {
      side.value = "after";
      explaining.value = false;
      chosenLoading.value = null;
      time.value = pipe.value = plant.value = spotlight.value = undefined;
    },
    { flush: "sync" },
  );

  return {
    run,
    /** The network of the run last read, so that the map stays in place while the next run opens. */
    network: computed(() => opening.last.value?.output.network),
    settled: computed(() => Boolean(opening.current.value)),
    error: computed(() => opening.error.value ?? inspecting.error.value ?? solvingBefore.error.value),
    retry: () => [opening, inspecting, solvingBefore].forEach((request) => request.retry()),
    solving: computed(() => inspecting.pending.value || solvingBefore.pending.value),
    ...{ front, named, address, original, figures, isEdited, inspection, progress, after, shown, showsBefore, loading },
    ...{ side, chosenLoading, time, pipe, plant, wording, explaining, spotlight },
    explanation: explanation.current,
    explanationError: explanation.error,
    canUndo: computed(() => Boolean(history.value?.past.length)),
    canRedo: computed(() => Boolean(history.value?.future.length)),
    undo: () => change(undo),
    redo: () => change(redo),
    edit: (...made: Edit) => change((now) => steps.edit(now, ...made)),
    ...{ select, move, save, discard },
  };
});
