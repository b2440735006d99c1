import type { Issue } from "../../core/issues";
import { toCsv } from "../../core/report/spreadsheets";
import type { Handlers } from "../../shared/contract";
import { DESIGN_EXPORTS, type runsRequests } from "../../shared/requests/runs";
import { PRODUCT_VERSION } from "../../study/installation";
import { hashOf } from "../../study/tables/networks";
import type { MainContext } from "../context";
import type { UserFiles } from "../files";
import { printToPdf } from "../print-pdf";
import type { RunReader } from "../run-reader";

type ExportRequests = Pick<typeof runsRequests, "exports.design" | "exports.picture" | "exports.table">;

export function saveOptions(label: string, stem: string, extension: string): Parameters<UserFiles["save"]>[0] {
  return { title: "Export", defaultName: `${stem}.${extension}`, filters: [{ name: label, extensions: [extension] }] };
}

export function exportsHandlers({ session, files }: MainContext, reader: RunReader): Handlers<ExportRequests> {
  return {
    "exports.design": async ({ format, view, cover, ...design }) => {
      const { id, name, note, created, settings, result } = reader.run(design.run);
      const { input, name: designName } = reader.design(design);
      const { label, extension, suffix, needsRun } = DESIGN_EXPORTS[format];
      const stem = `${name.replace(/\.inp$/i, "")}${needsRun ? "" : ` ${designName}`}${suffix}`;
      const run = result && { id, name, notes: note, created, settings, result };
      const programme = design.edits.length ? undefined : session.study.programmes.find(id, input);
      const hasMap = ["docx", "pdf", "html", "svg"].includes(format);
      const backdrop = hasMap ? session.study.backdrops.find(hashOf(input.source.networkBytes)) : undefined;
      const warnings: Issue[] = [];
      const saved = await files.save(saveOptions(label, stem, extension), async () => {
        const { content, issues } = await session.pool.run("exportDesign", {
          ...input,
          format: format === "pdf" ? "html" : format,
          details: { designName, version: PRODUCT_VERSION, run, view, programme, backdrop, cover },
        });
        warnings.push(...issues);
        return format === "pdf" ? printToPdf(content) : content;
      });
      return saved && { ...saved, warnings };
    },
    "exports.picture": ({ name, png }) => files.save(saveOptions("Picture", name, "png"), () => png),
    "exports.table": ({ name, columns, rows }) =>
      files.save(saveOptions("Table", name, "csv"), () => toCsv({ name, columns, rows })),
  };
}
