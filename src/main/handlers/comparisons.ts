import type { SavedDesign, SavedSide } from "../../core/report/comparison/compared-run";
import type { Handlers } from "../../shared/contract";
import type { comparisonsRequests } from "../../shared/requests/comparisons";
import { hashOf } from "../../study/tables/networks";
import type { MainContext } from "../context";
import { printToPdf } from "../print-pdf";
import type { RunReader } from "../run-reader";
import { saveOptions } from "./exports";

type Address = { run: string; design: string };

export function comparisonsHandlers(
  { session, files }: MainContext,
  reader: RunReader,
): Handlers<typeof comparisonsRequests> {
  function savedDesign(address: Address): SavedDesign & { designName: string } {
    const { input, name } = reader.design({ ...address, edits: [] });
    const designs = [...(reader.run(address.run).result?.front ?? []), ...session.study.designs.list(address.run)];
    return { source: input.source, record: designs.find(({ id }) => id === address.design)!, designName: name };
  }

  function sideOf(address: Address): SavedSide {
    const saved = savedDesign(address);
    const { id, name, created, settings, result } = reader.run(address.run);
    const networkKey = hashOf(saved.source.networkBytes);
    return {
      ...saved,
      networkKey,
      run: { id, name, created, settings, result: result! },
      backdrop: session.study.backdrops.find(networkKey),
    };
  }

  return {
    "comparisons.gaps": (designs) => session.pool.run("costGaps", designs.map(savedDesign)),
    "comparisons.export": ({ designs, format, ...look }) =>
      files.save(saveOptions("Comparison", "comparison", format), async () => {
        const sides = designs.map(sideOf);
        const content = await session.pool.run("exportComparison", {
          ...look,
          sides,
          format: format === "pdf" ? "html" : format,
        });
        return format === "pdf" ? printToPdf(content) : content;
      }),
  };
}
