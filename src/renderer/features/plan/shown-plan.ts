import { defineStore } from "pinia";
import { computed, markRaw, ref, shallowRef, watch } from "vue";
import type { NetworkOutline } from "../../../core/network/network";
import { outlineWithRoutes } from "../../../core/problem/decisions/routes/outline";
import type { ShownPlan } from "../../../shared/requests/plans";
import { fromSent } from "../../../shared/sent-results";
import { call } from "../../api";
import { confirm } from "../../feedback";
import { useLatest } from "../../latest";
import { readOutline } from "../../map/read-outline";
import { useProgrammeEditor } from "../../programme/editor";
import { useWording } from "../../runs/wording";
import { usePlans } from "../../stores/plans";
import { useRunSettings } from "../../stores/run-settings";
import { useWorkspace } from "../../stores/workspace";

export interface OpenedPlan extends ShownPlan {
  /** With the problem's routes. */
  network: NetworkOutline;
}

/** The plan on show, what EPANET finds of it, and all that can be done to it. */
export const useShownPlan = defineStore("shown-plan", () => {
  const [plans, workspace, runSettings, wording] = [usePlans(), useWorkspace(), useRunSettings(), useWording()];
  const key = computed(() => `${plans.selected?.id} ${workspace.contentKey}`);
  const opened = shallowRef<{ key: string; plan: OpenedPlan }>();
  const plan = computed(() => (opened.value?.key === key.value ? opened.value.plan : undefined));
  const tab = ref<"projects" | "changes">("projects");

  async function show(own: string, shown: ShownPlan): Promise<void> {
    const known = plan.value?.steps.at(-1)!.made === shown.steps.at(-1)!.made ? plan.value.network : undefined;
    const outline = await readOutline(shown, () => call("plans.network", { plan: shown.id }));
    const network = known ?? markRaw(outlineWithRoutes(outline, shown.file));
    if (own === key.value) opened.value = { key: own, plan: { ...shown, network } };
  }

  // It is read again on each visit, since its problem may have been edited meanwhile.
  const reading = useLatest(
    () => (workspace.view === "plan" && plans.selected ? { ...plans.selected, key: key.value } : undefined),
    async ({ id, key: own }) => show(own, await call("plans.get", { plan: id })),
  );

  /** Waits for a change to be saved and shown. Gives false if the user thought better of it. */
  async function saved(saving: Promise<ShownPlan | null>): Promise<boolean> {
    const own = key.value;
    try {
      const shown = await saving;
      if (shown) await show(own, shown);
      return shown !== null;
    } finally {
      await plans.refresh();
    }
  }

  const editor = useProgrammeEditor(
    () => key.value,
    () => plan.value,
    () => {
      const own = { plan: plan.value!.id };
      return {
        order: (settings) => saved(call("plans.order", { ...own, settings })),
        change: (one) => saved(call("plans.change", { ...own, changes: [one] })),
        cancel: () => call("plans.cancel", own),
      };
    },
  );

  /** All that the hydraulics depend on. A new name, or a move between stages, needs no solve. */
  const built = computed(
    () => plan.value && [key.value, plan.value.steps.at(-1)!.made, plan.value.programme.left, wording.value],
  );
  const inspecting = useLatest(
    () => built.value && { id: plan.value!.id, built: built.value },
    async ({ id }) => {
      const inspection = await call("plans.inspect", { plan: id, wording: wording.value });
      return { ...inspection, results: fromSent(inspection.results) };
    },
  );

  const askedWithout = ref(false);
  watch(
    () => editor.chosen,
    () => (askedWithout.value = false),
  );
  const omitting = useLatest(
    () =>
      askedWithout.value && editor.project
        ? { id: plan.value!.id, project: editor.project.id, built: built.value }
        : undefined,
    ({ id, project }) => call("plans.without", { plan: id, project, wording: wording.value }).then(markRaw),
  );

  /** Adds a version to the plan, and then shows what that changed. */
  async function revise(text: string, ask: (own: { plan: string }) => Promise<ShownPlan | null>): Promise<void> {
    const own = { plan: plan.value!.id };
    await editor.perform({ text }, async () => {
      if (!(await saved(ask(own)))) return;
      await workspace.refresh();
      editor.choose();
      tab.value = "changes";
    });
  }

  async function remove(): Promise<void> {
    const { id, name } = plan.value!;
    const text = `“${name}” will be deleted, with its projects and all its versions. This cannot be undone.`;
    if (!(await confirm({ title: "Delete this plan?", text, action: "Delete" }))) return;
    await call("plans.delete", { plan: id });
    await plans.refresh();
  }

  return {
    ...{ plan, tab, askedWithout, remove },
    editor: markRaw(editor),
    error: reading.error,
    retry: reading.retry,
    inspection: inspecting.current,
    inspectionError: inspecting.error,
    without: omitting.current,
    withoutError: omitting.error,
    rename: (name: string) => saved(call("plans.rename", { plan: plan.value!.id, name })),
    copy: async (versions: number) => plans.open(await call("plans.copy", { plan: plan.value!.id, versions })),
    editProblem: async () => workspace.openProblem(await call("plans.problem", { plan: plan.value!.id })),
    updateModel: () => revise("Carrying the plan over to the newer model…", (own) => call("plans.updateModel", own)),
    takeEdits: () => revise("Pricing the plan, and checking it with EPANET…", (own) => call("plans.takeEdits", own)),
    mend: (without?: string) =>
      revise("Searching for the fewest changes that meet every limit…", (own) =>
        call("plans.mend", { ...own, without, seconds: runSettings.effortSeconds }),
      ),
  };
});
