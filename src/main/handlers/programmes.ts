import { zipSync } from "fflate";
import { InputError, type Issue } from "../../core/issues";
import { programmeIssues } from "../../core/programme/issues";
import type { Programme } from "../../core/programme/programme";
import { PROGRAMME_FORMATS, type ProgrammeFormat } from "../../core/report/formats";
import type { Handlers } from "../../shared/contract";
import type { programmesRequests, ShownProgramme } from "../../shared/requests/programmes";
import { safeFileName } from "../../study/files";
import { PRODUCT_VERSION } from "../../study/installation";
import type { EditedDesign } from "../../worker/jobs/edited-design";
import { CancellableJobs } from "../cancellable-jobs";
import type { MainContext } from "../context";
import type { RunReader } from "../run-reader";
import { saveOptions } from "./exports";

type Address = { run: string; design: string };

interface ProgrammeExport {
  input: EditedDesign;
  programme: Programme;
  format: ProgrammeFormat;
  designName: string;
  /** Begins the names of its files. */
  stem: string;
}

export async function saveProgramme(
  { session, files }: MainContext,
  { input, programme, format, designName, stem }: ProgrammeExport,
): Promise<{ name: string; warnings: Issue[] } | null> {
  // One dialog gives leave to write one file, so the stages' networks go in a zip.
  const zipped = format === "inp";
  const warnings: Issue[] = [];
  const options = saveOptions(PROGRAMME_FORMATS[format].label, `${stem}-programme`, zipped ? "zip" : format);
  const saved = await files.save(options, async () => {
    const details = { designName, version: PRODUCT_VERSION };
    const exported = await session.pool.run("exportProgramme", { ...input, format, programme, details });
    warnings.push(...exported.issues);
    const named = exported.files.map(({ suffix, content }) => [`${safeFileName(stem)}${suffix}.inp`, content]);
    return zipped ? zipSync(Object.fromEntries(named)) : exported.files[0].content;
  });
  return saved && { ...saved, warnings };
}

export function programmesHandlers(context: MainContext, reader: RunReader): Handlers<typeof programmesRequests> {
  const { session } = context;
  const planning = new CancellableJobs();
  const keyOf = ({ run, design }: Address): string => JSON.stringify([run, design]);

  function read({ run, design }: Address): ReturnType<RunReader["design"]> & { programme?: Programme } {
    const found = reader.design({ run, design, edits: [] });
    return { ...found, programme: session.study.programmes.find(run, found.input) };
  }

  function readPlanned(address: Address): Required<ReturnType<typeof read>> {
    const { programme, ...design } = read(address);
    if (!programme) throw InputError.of("no-programme", "This design has no programme yet. Plan one first.");
    return { ...design, programme };
  }

  function shown({ source }: EditedDesign, programme: Programme): ShownProgramme {
    return { programme, issues: programmeIssues(programme, source.file.currency) };
  }

  async function keep(
    run: string,
    base: ReturnType<typeof read>,
    working: Promise<Programme>,
  ): Promise<ShownProgramme> {
    // Another study may be open by the time that the worker answers.
    const { study } = session;
    return shown(base.input, study.programmes.save(run, base.record, await working, base.programme));
  }

  return {
    "programmes.get": (address) => {
      const { input, programme } = read(address);
      return programme ? shown(input, programme) : null;
    },
    "programmes.required": (address) => session.pool.run("requiredCost", read(address).input),
    "programmes.plan": ({ settings, ...address }) => {
      const base = read(address);
      const input = { ...base.input, settings, earlier: base.programme };
      return planning.run(keyOf(address), (signal) =>
        keep(address.run, base, session.pool.run("planProgramme", input, signal)),
      );
    },
    "programmes.cancel": (address) => planning.cancel(keyOf(address)),
    "programmes.change": ({ changes, ...address }) => {
      const base = readPlanned(address);
      const input = { ...base.input, programme: base.programme, changes };
      return keep(address.run, base, session.pool.run("changeProgramme", input));
    },
    "programmes.export": ({ format, ...address }) => {
      const { input, name: designName, programme } = readPlanned(address);
      const stem = `${reader.run(address.run).name.replace(/\.inp$/i, "")} ${designName}`;
      return saveProgramme(context, { input, programme, format, designName, stem });
    },
  };
}
