/** What a design can be exported as. `suffix` ends a suggested file name; `needsRun` formats show a run's front. */
export const EXPORT_FORMATS = {
  inp: { label: "EPANET network", extension: "inp", suffix: "", needsRun: false },
  "repaired-inp": { label: "EPANET network, repaired", extension: "inp", suffix: "-repaired", needsRun: false },
  docx: { label: "Report", extension: "docx", suffix: "-report", needsRun: false },
  html: { label: "Report", extension: "html", suffix: "-report", needsRun: false },
  xlsx: { label: "Schedule and bill of materials", extension: "xlsx", suffix: "", needsRun: false },
  csv: { label: "Pipe schedule", extension: "csv", suffix: "-schedule", needsRun: false },
  "bom-csv": { label: "Bill of materials", extension: "csv", suffix: "-materials", needsRun: false },
  geojson: { label: "GeoJSON for GIS", extension: "geojson", suffix: "", needsRun: false },
  svg: { label: "Picture of the map", extension: "svg", suffix: "-map", needsRun: false },
  "front-svg": { label: "Picture of the front", extension: "svg", suffix: "-front", needsRun: true },
  "front-csv": { label: "Table of the front", extension: "csv", suffix: "-front", needsRun: true },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** What a programme can be exported as, by extension. */
export const PROGRAMME_FORMATS = {
  xlsx: { label: "Stages, projects and pipes" },
  geojson: { label: "GeoJSON of the works" },
  inp: { label: "An EPANET network for each stage" },
} as const;

export type ProgrammeFormat = keyof typeof PROGRAMME_FORMATS;
