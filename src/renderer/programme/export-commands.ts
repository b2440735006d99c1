import type { ProgrammeFormat } from "../../core/report/formats";
import type { Command } from "../commands/registry";
import { announce } from "../commands/saving";
import type { ProgrammeEditor } from "./editor";

const LABELS: Record<ProgrammeFormat, string> = {
  xlsx: "Projects and stages (XLSX)…",
  geojson: "Projects for GIS (GeoJSON)…",
  inp: "The network after each stage (.inp files in a zip)…",
};

export function programmeExports(
  editor: ProgrammeEditor,
  save: (format: ProgrammeFormat) => Parameters<typeof announce>[0],
): Command[] {
  return Object.entries(LABELS).map(([format, label]) => ({
    ...{ id: `export.programme-${format}`, label, menu: "export", group: "programme" },
    enabled: () => Boolean(editor.shown) && !editor.working,
    run: () => announce(save(format as ProgrammeFormat)),
  }));
}
