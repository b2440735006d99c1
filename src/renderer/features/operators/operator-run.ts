import { computed, shallowRef, watch, type ComputedRef, type Ref } from "vue";
import type { RunSummary } from "../../../study/runs/run";
import type { RunTypes } from "../../../study/runs/run-kinds";
import { call, useEvent } from "../../api";
import { formatDate } from "../../quantities";
import { useOperators, type OperatorRunKind } from "../../stores/operators";

type DetailOf<Kind> = RunTypes[Kind extends "compare" ? Kind : "evolve"]["detail"];

interface OperatorRun<Detail> {
  run: ComputedRef<RunSummary | undefined>;
  /** What it has found: live while it runs. */
  detail: Ref<Detail | undefined>;
  /** All runs of the kind, for a list. */
  items: ComputedRef<{ key: string; name: string; note: string }[]>;
}

/** The run that a tab shows: the one that the user chose, or else the latest. */
export function useOperatorRun<Kind extends OperatorRunKind>(kind: Kind): OperatorRun<DetailOf<Kind>> {
  type Detail = DetailOf<Kind>;
  const operators = useOperators();
  const runs = computed(() => operators.runs.filter((other) => other.tab === kind));
  const run = computed(() => runs.value.find(({ id }) => id === operators.shown[kind]) ?? runs.value.at(0));
  const detail = shallowRef<Detail>();

  watch(
    [() => run.value?.id, () => run.value?.updated],
    async ([id], [previous]) => {
      if (id !== previous) detail.value = undefined;
      const found = id && (await call("operators.findings", { run: id }));
      const live = run.value?.status === "running" && detail.value;
      if (found && id === run.value?.id && !live) detail.value = found as Detail;
    },
    { immediate: true },
  );
  useEvent("study.runProgress", (progress) => {
    if (progress.run === run.value?.id) detail.value = progress.detail as Detail;
  });

  const items = computed(() =>
    runs.value.map(({ id, name, status, created }) => ({ key: id, name, note: `${formatDate(created)} · ${status}` })),
  );
  return { run, detail, items };
}
