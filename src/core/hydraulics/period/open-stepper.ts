import type { Loading, Problem } from "../../problem/problem";
import type { Pipework } from "../epanet/pipework";
import { instantiateBinary } from "../kernel/instance";
import { Arena } from "../kernel/memory-layout/arena";
import { unroll, unrolledSize } from "../kernel/unrolled/routines";
import { leadInOf } from "../lead-in";
import { CLOSED_FOR_NOW } from "./assembly/layout";
import { AssetWriter } from "./asset-writer";
import { PERIOD_BINARY } from "./binary.generated";
import { layOut } from "./memory-layout/lay-out";
import { MemoryView } from "./memory-layout/view";
import { readOperation } from "./operation";
import { buildPeriodModel } from "./period-model";
import { poweredPumpsOf, stalledAtStart } from "./stalled-pumps";
import { Stepper, type StepperInstance } from "./stepper";

/** Operations in one loading. More would no longer fit the processor's caches, and be slow to compile. */
const MOST_UNROLLED = 40_000;

/** Throws `NotCovered` for a loading that needs EPANET. It has yet to be given a design. */
export async function openStepper(problem: Problem, loading: Loading, pipework: Pipework): Promise<Stepper> {
  const leadIn = loading.simulated ? await openStepper(problem, leadInOf(loading), pipework) : undefined;
  const operation = await readOperation(problem.network, loading);
  for (const pump of await stalledAtStart(problem, loading, poweredPumpsOf(operation))) {
    operation.links[pump].status = CLOSED_FOR_NOW;
  }
  const model = buildPeriodModel(problem, loading, operation);
  const arena = new Arena();
  const layout = layOut(arena, model);
  const assets = new AssetWriter(arena, model, layout);
  const routines = unrolledSize(model) <= MOST_UNROLLED ? unroll(arena, model, layout) : undefined;
  const instance = await instantiateBinary<StepperInstance>(PERIOD_BINARY, arena.memory, layout, routines);
  return new Stepper(model, instance, new MemoryView(arena.memory.buffer, layout), assets, pipework, leadIn);
}
