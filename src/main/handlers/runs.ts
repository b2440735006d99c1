import { InputError } from "../../core/issues";
import type { OptimiseSettings } from "../../core/optimise/settings";
import type { DesignRecord, ProblemSource } from "../../core/problem/problem";
import { withoutBuildingRules } from "../../core/problem/building-rules";
import type { Handlers } from "../../shared/contract";
import type { DesignAddress, DesignFigures, NamedFigures, RunDetails, runsRequests } from "../../shared/requests/runs";
import { toSent } from "../../shared/sent-results";
import { randomSeed } from "../../study/runs/defaults";
import { isActive, type RunSummary } from "../../study/runs/run";
import type { NamedDesign } from "../../study/tables/designs";
import { hashOf } from "../../study/tables/networks";
import type { MainContext } from "../context";
import { freeRunName } from "../names";
import type { RunReader } from "../run-reader";
import { exportsHandlers } from "./exports";

function figuresOf(design: DesignRecord): DesignFigures {
  const { id, cost, deficit, resilience, feasible, worstShortfall, failing, energyCost, supplied, warnings } = design;
  return { id, cost, deficit, resilience, feasible, worstShortfall, failing, energyCost, supplied, warnings };
}

function namedFiguresOf(design: NamedDesign): NamedFigures {
  return { ...figuresOf(design), name: design.name };
}

export function runsHandlers(context: MainContext, reader: RunReader): Handlers<typeof runsRequests> {
  const { session } = context;

  function detailsOf(id: string): RunDetails {
    const { sources, settings, result, progress } = reader.run(id);
    const [{ file, networkName, networkBytes }] = sources;
    const { startFrom, ...rest } = settings;
    return {
      file,
      networkName,
      networkKey: hashOf(networkBytes) + (file.encoding ?? ""),
      settings: rest,
      startingDesigns: startFrom.length,
      result: result && { ...result, front: result.front.map(figuresOf) },
      progress,
      named: session.study.designs.list(id).map(namedFiguresOf),
    };
  }

  /** Starts a run of the same problem as another, or of one made from it. */
  function startLike(
    id: string,
    changes: Partial<OptimiseSettings>,
    suffix = "",
    source = reader.source(id),
  ): RunSummary {
    const { kind, settings, name: old, problem } = reader.run(id);
    const name = freeRunName(session.study, old.includes(suffix) ? old : old + suffix);
    return session.scheduler.start({ kind, sources: [source], problem, name, settings: { ...settings, ...changes } });
  }

  function designsOf(id: string): OptimiseSettings["startFrom"] {
    const { settings, result } = reader.run(id);
    const designs = [...session.study.designs.list(id), ...(result?.front ?? [])];
    // Locks and changes are reckoned from the first starting design, so that one stays first.
    const first = settings.lock?.length || settings.fewestChanges ? settings.startFrom.slice(0, 1) : [];
    return [...first, ...designs.map(({ choices, assets }) => ({ choices, assets }))];
  }

  async function optimiseRest(design: DesignAddress, lock: string[], fewestChanges: boolean): Promise<RunSummary> {
    const { results } = await session.pool.run("inspectDesign", reader.design(design).input);
    const { choices, assets } = results.design;
    // Only the default search knows of locks.
    const search = { algorithm: "auto", startFromNetwork: false, seed: randomSeed() } as const;
    const settings = { ...search, startFrom: [{ choices, assets }], lock, fewestChanges };
    return startLike(design.run, settings, fewestChanges ? ", fewest changes" : ", with locks");
  }

  /** It starts from the designs that keep the rules, so a saving is not the luck of another search. */
  function startWithoutRules(id: string): RunSummary {
    const source = reader.source(id);
    const freed = { ...source, file: withoutBuildingRules(source.file) };
    return startLike(id, { startFrom: designsOf(id) }, ", without building rules", freed);
  }

  function subjectOf({ run, design, edits = [] }: Partial<DesignAddress> & { run: string }): { source: ProblemSource } {
    return design === undefined ? { source: reader.source(run) } : reader.design({ run, design, edits }).input;
  }

  async function halt(id: string, how: "pause" | "stop"): Promise<void> {
    const run = session.study.runs.summary(id);
    if (isActive(run) && !session.activeRuns().some((own) => own.id === id)) {
      throw InputError.of(
        "run-elsewhere",
        `Another program, such as the command line, is running “${run.name}”. Stop it there.`,
      );
    }
    await session.scheduler[how](id);
  }

  return {
    ...exportsHandlers(context, reader),
    "runs.list": () => (session.path ? session.study.runs.list().filter(({ kind }) => kind === "optimise") : []),
    "runs.get": ({ run }) => detailsOf(run),
    "runs.network": ({ run }) => session.pool.run("outlineText", reader.source(run)),
    "runs.before": ({ run, time }) =>
      session.pool.run("solveBefore", { source: reader.source(run), time }).then(toSent),
    "runs.preview": ({ run, ...rest }) =>
      session.pool.run("previewDesign", { source: reader.source(run), ...rest }).then(toSent),
    "runs.sweep": ({ loading, from, ...design }) => session.pool.run("sweep", { ...subjectOf(design), loading, from }),
    "runs.case": ({ loading, case: index, ...design }) =>
      session.pool.run("solveCase", { ...subjectOf(design), loading, case: index }),
    "runs.lowestBefore": ({ run }) => session.pool.run("lowestBefore", { source: reader.source(run) }),
    "runs.pause": ({ run }) => halt(run, "pause"),
    "runs.resume": ({ run }) => {
      const { designs } = session.study;
      const known = new Set(designs.list(run).map(({ id }) => id));
      session.scheduler.resume(run);
      return designs.list(run).flatMap(({ id, name }) => (known.has(id) ? [] : name));
    },
    "runs.stop": ({ run }) => halt(run, "stop"),
    "runs.repeat": ({ run, newSeed }) => startLike(run, newSeed ? { seed: randomSeed() } : {}),
    "runs.continue": ({ run }) => startLike(run, { startFrom: designsOf(run), seed: randomSeed() }, ", continued"),
    "runs.withoutRules": ({ run }) => startWithoutRules(run),
    "runs.optimiseRest": ({ lock, fewestChanges, ...design }) => optimiseRest(design, lock, fewestChanges),
    "runs.annotate": ({ run, ...annotation }) => session.study.runs.annotate(run, annotation),
    "runs.delete": ({ run }) => session.study.runs.delete(run),
    "designs.inspect": async ({ time, wording, ...design }) => {
      const inspection = await session.pool.run("inspectDesign", { ...reader.design(design).input, time, wording });
      return { ...inspection, results: toSent(inspection.results) };
    },
    "designs.failingHydrants": (design) => session.pool.run("countFailingHydrants", reader.design(design).input),
    "designs.timeSeries": (asked) => session.pool.run("timeSeries", { ...asked, ...reader.design(asked).input }),
    "designs.profile": (asked) => session.pool.run("gradeProfile", { ...asked, ...reader.design(asked).input }),
    "designs.options": ({ run, pipe }) => session.pool.run("pipeOptions", { source: reader.source(run), pipe }),
    "designs.explain": ({ pipe, wording, ...design }) =>
      session.pool.run("explainSize", { ...reader.design(design).input, pipe, wording }),
    "designs.explainAsset": ({ asset, wording, ...design }) =>
      session.pool.run("explainAsset", { ...reader.design(design).input, asset, wording }),
    "designs.save": async ({ name, ...design }) => {
      const { designs } = session.study;
      const { results } = await session.pool.run("inspectDesign", reader.design(design).input);
      return namedFiguresOf(designs.add(design.run, name, results.design));
    },
    "designs.delete": ({ design }) => session.study.programmes.deleteWithDesign(design),
  };
}
