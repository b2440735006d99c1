import type { ProgrammeFormat } from "../../../../core/report/formats";
import { call } from "../../../api";
import type { Command } from "../../../commands/registry";
import { useProgramme } from "../stores/programme";
import { announce } from "../../../commands/saving";

const LABELS: Record<ProgrammeFormat, string> = {
  xlsx: "Projects and stages (XLSX)…",
  geojson: "Projects for GIS (GeoJSON)…",
  inp: "The network after each stage (.inp files in a zip)…",
};

export function programmeExports(): Command[] {
  const programme = useProgramme();
  return Object.entries(LABELS).map(([format, label]) => ({
    ...{ id: `export.programme-${format}`, label, menu: "export", group: "programme" },
    enabled: () => Boolean(programme.shown) && !programme.working,
    run: () => announce(call("programmes.export", { ...programme.subject!, format: format as ProgrammeFormat })),
  }));
}
