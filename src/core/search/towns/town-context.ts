import type { Random } from "../../random";
import { Repair } from "./repair";
import { TownIndex } from "./town-index";
import type { Trials } from "./trials";
import { Trim } from "./trim";
import { WatchList } from "./watch-list";

/** What every move of the search for towns works with. */
export interface TownContext {
  index: TownIndex;
  trials: Trials;
  random: Random;
  repair: Repair;
  trim: Trim;
  watch: WatchList;
}

/** What a search has learnt about which cases bind. The context changes it in place. */
export interface BindingCases {
  watched: number[];
  /** By decision: the case that last forbade a saving, or -1. */
  governing: Int32Array;
}

export function townContext(trials: Trials, random: Random, learnt?: BindingCases): TownContext {
  const { problem } = trials.solver;
  const index = TownIndex.of(problem);
  const trim = new Trim(index, trials, learnt?.governing ?? new Int32Array(problem.decisions.length).fill(-1));
  const watch = new WatchList(index, trials, learnt?.watched ?? []);
  return { index, trials, random, repair: new Repair(index, trials, trim.governing), trim, watch };
}
