import type { Arena } from "./arena";
import { FIGURE_COUNT } from "../assembly/layout";
import type { LoopModel } from "../loop-model";
import { layOutDecisions } from "./decisions";
import { layOutDevices, layOutDrives, layOutLoops, layOutPressureValves, layOutStates } from "./equations";
import { layOutFeeds, layOutForest, layOutNodes } from "./nodes";
import { layOutRows } from "./pipes";
import { layOutUniformity } from "./uniformity";

/** The addresses and numbers that `assembly/model.ts` declares, by name. Instantiation fails if one is missing. */
export type MemoryLayout = Record<string, number>;

export function layOut(arena: Arena, loopModel: LoopModel): MemoryLayout {
  const pipes = layOutRows(arena, loopModel);
  const uniformity = layOutUniformity(arena, loopModel);
  return {
    ...pipes,
    ...uniformity.memoryLayout,
    ...layOutLoops(arena, loopModel),
    ...layOutDrives(arena, loopModel),
    ...layOutDevices(arena, loopModel),
    ...layOutPressureValves(arena, loopModel),
    ...layOutNodes(arena, loopModel),
    ...layOutForest(arena, loopModel),
    ...layOutFeeds(arena, loopModel),
    ...layOutDecisions(arena, loopModel, pipes.rows, uniformity),
    ...layOutStates(arena, loopModel),
    figures: arena.zeros(FIGURE_COUNT),
  };
}
