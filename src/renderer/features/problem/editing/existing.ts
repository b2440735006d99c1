import { computed, ref, watch, type Ref } from "vue";
import type { HydraulicResults } from "../../../../core/hydraulics/design-results";
import type { NetworkOutline } from "../../../../core/network/network";
import type { LoadingFile, ProblemFile } from "../../../../core/problem/schema";
import { withoutCases, type Hydrant, type Outage } from "../../../../shared/sweep";
import type { JobOutput } from "../../../../worker/jobs";
import { call } from "../../../api";
import { useFormat } from "../../../format";
import { useLatest, type Latest } from "../../../latest";
import { findCase } from "../../../cases/case-map";
import { hasCases } from "../../../cases/case-text";
import { existingKey, useSweeps, worstFirst, type SweepProgress } from "../../../cases/sweeps";
import { outcomeOf, outcomeOfSweep, worstLoadingFirst, type Verdict } from "../../../cases/verdicts";
import { loadingName, loadingsOf } from "../../../../core/problem/edits/loadings";

type ExistingLoading = JobOutput<"solveExisting">[number];

interface Draft {
  problem: string;
  file: ProblemFile;
}

/** How the existing network fares under a problem's limits and loadings. */
interface Existing {
  /** The parts of the draft that bear on it. */
  conditions: Readonly<Ref<Draft>>;
  solving: Latest<Draft, ExistingLoading[]>;
  verdicts: Readonly<Ref<Verdict[]>>;
  /** The loading on show: the worst, until the user chooses one. */
  loading: Ref<number>;
  /** Its cases, if it has any. */
  sweep: Readonly<Ref<SweepProgress | undefined>>;
  chosenCase: Ref<string | undefined>;
  /** The case whose pressures and flows are on show: the chosen one, or else the worst. */
  shownCase: Readonly<Ref<Hydrant | Outage | undefined>>;
  solved: Readonly<Ref<ExistingLoading | undefined>>;
  results: Readonly<Ref<HydraulicResults | undefined>>;
}

export function useExisting(
  problem: string,
  network: Readonly<Ref<NetworkOutline>>,
  file: Readonly<Ref<ProblemFile>>,
): Existing {
  const format = useFormat();
  const loadings = computed(() => loadingsOf(file.value));

  function under(listed: LoadingFile[] | undefined): Draft {
    const { format: version, network: path, encoding, units, limits, newNodes, newPipes } = file.value;
    return {
      problem,
      file: {
        format: version,
        network: path,
        encoding,
        units,
        limits,
        loadings: listed,
        // Routes stay unbuilt, so their shapes do not matter.
        newNodes: newNodes?.map((node) => ({ ...node, at: [0, 0] })),
        newPipes: newPipes?.map(({ id, from, to }) => ({ id, from, to, length: 1 })),
        catalogues: {},
        decisions: [],
      },
    };
  }

  const alone = (loading: LoadingFile): Draft => under([{ ...loading, name: undefined }]);

  // Cases are left to the sweeps, so that thousands of them do not hold up the other loadings.
  const solving = useLatest(
    () => under(withoutCases(file.value).loadings),
    (asked) => call("problem.solve", asked),
  );
  const all = computed(() => (solving.error.value ? undefined : solving.last.value?.output));
  const chosenLoading = ref<number>();
  const sweeps = useSweeps(
    () =>
      loadings.value.map((loading) =>
        hasCases(loading) ? { key: existingKey(network.value, file.value, loading), input: alone(loading) } : undefined,
      ),
    (asked, from) => call("problem.sweep", { ...asked, from }),
    () => chosenLoading.value ?? 0,
  );

  const verdicts = computed(() =>
    loadings.value.map((own, loading): Verdict => {
      const [sweep, solved] = [sweeps.value[loading], all.value?.[loading]];
      const outcome = sweep ? outcomeOfSweep(sweep, own) : solved && outcomeOf(solved.summary, network.value, format);
      return { loading, name: loadingName(own, loading), margin: Infinity, text: "", ...outcome };
    }),
  );
  const loading = computed({
    get: () => Math.min(chosenLoading.value ?? worstLoadingFirst(verdicts.value)[0].loading, loadings.value.length - 1),
    set: (index) => (chosenLoading.value = index),
  });

  const sweep = computed(() => sweeps.value[loading.value]);
  const chosenCase = ref<string>();
  watch(loading, () => (chosenCase.value = undefined));
  const shownCase = computed(
    () => findCase(sweep.value, chosenCase.value) ?? (sweep.value?.done ? worstFirst(sweep.value)[0] : undefined),
  );
  const solvingCase = useLatest(
    () => shownCase.value && { ...alone(loadings.value[loading.value]), case: shownCase.value.case },
    (asked) => call("problem.case", asked),
  );
  const solved = computed(() => all.value?.at(loading.value));

  return {
    ...{ solving, verdicts, loading, sweep, chosenCase, shownCase, solved },
    conditions: computed(() => under(file.value.loadings)),
    results: computed(() => (sweep.value ? solvingCase.current.value : solved.value?.results)),
  };
}
