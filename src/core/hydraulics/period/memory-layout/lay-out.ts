import { NO_LOSS } from "../../kernel/coefficients";
import type { Arena } from "../../kernel/memory-layout/arena";
import { layOutLoops, layOutPressureValves } from "../../kernel/memory-layout/equations";
import type { MemoryLayout } from "../../kernel/memory-layout/lay-out";
import { layOutForest } from "../../kernel/memory-layout/nodes";
import { layOutPipes } from "../../kernel/memory-layout/pipes";
import { FIGURE_COUNT } from "../assembly/layout";
import type { PeriodModel } from "../period-model";
import { layOutControls, layOutRules } from "./controls";
import { layOutDemands } from "./demands";
import { layOutDevices, layOutSources, layOutState } from "./devices";
import { layOutLimits } from "./limits";

/** Metres: the most by which the losses of all links together may be out, at a step of a period or in a case, and in a plain snapshot. */
const TOLERANCE = { period: 1e-3, snapshot: 1e-5 };

/** All but what a design decides, which `PipeWriter` and `AssetWriter` fill in. */
export function layOut(arena: Arena, model: PeriodModel): MemoryLayout {
  const { problem, elements, operation } = model;
  const pipes = layOutPipes(
    arena,
    problem.network,
    model,
    elements.map(() => NO_LOSS),
    new Float64Array(elements.length),
  );
  return {
    ...operation.times,
    endsOnTime: Number(model.loading.isLeadIn ?? false),
    ...pipes,
    head: arena.zeros(problem.network.nodes.length + 1),
    ...layOutLoops(arena, model),
    ...layOutPressureValves(arena, model),
    ...layOutForest(arena, model),
    ...layOutDemands(arena, model, pipes.rows),
    ...layOutDevices(arena, model),
    ...layOutSources(arena, model),
    ...layOutControls(arena, model),
    ...layOutRules(arena, model),
    ...layOutLimits(arena, model),
    ...layOutState(arena, model),
    tolerance: operation.times.duration > 0 || model.loading.cases ? TOLERANCE.period : TOLERANCE.snapshot,
    figures: arena.zeros(FIGURE_COUNT),
  };
}
