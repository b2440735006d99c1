import { kneeOf } from "../../../core/analysis/front-picks";
import { listed } from "../../../core/format/wording";
import { hasBuildingRules } from "../../../core/problem/building-rules";
import type { DesignExport } from "../../../shared/requests/runs";
import type { RunSummary } from "../../../study/runs/run";
import { call } from "../../api";
import type { Command } from "../../commands/registry";
import { announce } from "../../commands/saving";
import { toast } from "../../feedback";
import { useExploration } from "./stores/exploration";
import { useProgramme } from "./stores/programme";
import { formatDate } from "../../quantities";
import { useRuns } from "../../stores/runs";
import { askForCover } from "../../runs/cover";
import { nearestToFeasible } from "../../runs/opened-run";
import { hasDesigns, isUnderWay, wasKilled } from "../../runs/run-text";

type Look = Pick<Command, "label" | "group" | "shortcut">;

/** Opens a run that has just been started, unless it must wait for another. */
export function showNewRun(run: RunSummary): void {
  const runs = useRuns();
  if (!runs.list.some((other) => other.id !== run.id && other.status === "running")) return runs.open(run.id);
  toast("Queued. It starts when the runs before it end.", {
    action: { label: "Show", run: () => runs.open(run.id) },
  });
}

/** What can be done to the run on show. */
export function runCommands(): Record<
  "pause" | "resume" | "stop" | "again" | "repeat" | "continue" | "withoutRules" | "adopt" | "star" | "delete",
  Command
> {
  const [runs, exploration, programme] = [useRuns(), useExploration(), useProgramme()];
  const command = (
    id: string,
    look: Look,
    applies: (run: RunSummary) => boolean,
    act: (run: RunSummary) => unknown,
  ): Command => ({
    ...look,
    id: `run.${id}`,
    menu: "run",
    enabled: () => runs.selected !== undefined && applies(runs.selected),
    run: () => act(runs.selected!),
  });
  const always = (): boolean => true;
  return {
    pause: command("pause", { label: "Pause", group: "control" }, isUnderWay, ({ id }) =>
      call("runs.pause", { run: id }),
    ),
    resume: command(
      "resume",
      { label: "Resume", group: "control" },
      (run) => !isUnderWay(run) && run.status !== "finished",
      async ({ id }) => {
        // The front is about to be numbered anew, so an edited design would have nothing to rest on.
        const edited = exploration.isEdited && `Changed by hand, ${formatDate(new Date().toISOString())}`;
        if (edited) await exploration.save(edited);
        const kept = [...(edited ? [edited] : []), ...(await call("runs.resume", { run: id }))];
        if (kept.length) toast(`Kept among the run's named designs: ${listed(kept.map((name) => `“${name}”`))}.`);
      },
    ),
    stop: command(
      "stop",
      { label: "Stop and keep", group: "control", shortcut: "CmdOrCtrl+." },
      (run) => isUnderWay(run) || run.status === "paused" || wasKilled(run),
      ({ id }) => call("runs.stop", { run: id }),
    ),
    again: command("again", { label: "Run again with a new seed", group: "new" }, always, async ({ id }) =>
      showNewRun(await call("runs.repeat", { run: id, newSeed: true })),
    ),
    repeat: command("repeat", { label: "Repeat with the same seed", group: "new" }, always, async ({ id }) =>
      showNewRun(await call("runs.repeat", { run: id, newSeed: false })),
    ),
    continue: command("continue", { label: "Continue from its designs", group: "new" }, hasDesigns, async ({ id }) =>
      showNewRun(await call("runs.continue", { run: id })),
    ),
    withoutRules: command(
      "withoutRules",
      { label: "See what the building rules cost", group: "new" },
      (run) => hasDesigns(run) && exploration.run !== undefined && hasBuildingRules(exploration.run.file),
      async ({ id }) => {
        const freed = await call("runs.withoutRules", { run: id });
        runs.compareWhenDone([id, freed.id]);
        showNewRun(freed);
      },
    ),
    adopt: command(
      "adopt",
      { label: "Adopt this design as the plan…", group: "keep" },
      () => programme.subject !== undefined,
      () => (programme.adopting = true),
    ),
    star: {
      ...command("star", { label: "Star", group: "keep", shortcut: "CmdOrCtrl+D" }, always, ({ id, starred }) =>
        runs.annotate(id, { starred: !starred }),
      ),
      checked: () => runs.selected?.starred ?? false,
    },
    delete: command("delete", { label: "Delete run…", group: "keep" }, (run) => !isUnderWay(run), runs.remove),
  };
}

/** Ways along the front. */
export function frontCommands(): Record<"first" | "knee" | "cheaper" | "dearer", Command> {
  const exploration = useExploration();
  const command = (id: string, label: string, shortcut: string, run: () => void): Command => ({
    ...{ id: `front.${id}`, menu: "run", group: "front", label, shortcut, run },
    enabled: () => exploration.address !== undefined,
  });
  return {
    first: command("first", "Go to the cheapest feasible design", "CmdOrCtrl+J", () =>
      exploration.select(nearestToFeasible(exploration.run!)!.id),
    ),
    knee: command("knee", "Go to the knee", "CmdOrCtrl+K", () =>
      exploration.select(kneeOf(exploration.front, exploration.run!.settings.objective)!.id),
    ),
    cheaper: command("cheaper", "Next cheaper design", "Alt+Left", () => exploration.move(-1)),
    dearer: command("dearer", "Next dearer design", "Alt+Right", () => exploration.move(1)),
  };
}

const EXPORTS: Record<DesignExport, Look> = {
  inp: { label: "EPANET network (.inp)…", group: "network", shortcut: "CmdOrCtrl+E" },
  "repaired-inp": { label: "EPANET network, with repairs written in (.inp)…", group: "network" },
  geojson: { label: "Network for GIS (GeoJSON)…", group: "network" },
  docx: { label: "Report (Word)…", group: "report" },
  pdf: { label: "Report (PDF)…", group: "report", shortcut: "CmdOrCtrl+P" },
  html: { label: "Report (HTML)…", group: "report" },
  xlsx: { label: "Schedule and bill of materials (XLSX)…", group: "tables" },
  csv: { label: "Pipe schedule (CSV)…", group: "tables" },
  "bom-csv": { label: "Bill of materials (CSV)…", group: "tables" },
  "front-csv": { label: "All designs on the front (CSV)…", group: "tables" },
  svg: { label: "Map (SVG)…", group: "pictures" },
  "front-svg": { label: "Front (SVG)…", group: "pictures" },
};

/** The exports of the design on show, the .inp first. */
export function exportCommands(): Command[] {
  const [runs, exploration] = [useRuns(), useExploration()];
  return Object.entries(EXPORTS).map(([format, look]) => ({
    ...look,
    id: `export.${format}`,
    menu: "export",
    enabled: () => exploration.address !== undefined,
    run: async () => {
      const { address, loading, time } = exploration;
      const cover = look.group === "report" ? await askForCover(runs.selected!.problemName) : {};
      if (!cover) return;
      await announce(
        call("exports.design", { ...address!, format: format as DesignExport, view: { loading, time }, cover }),
      );
    },
  }));
}
