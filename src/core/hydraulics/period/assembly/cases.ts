// The demands of a fire or an outage. The spanning forest carries every demand, so a change of demand is a change of base
// flow in the branches between the junction and its source.

import { BASE_FLOW } from "../../kernel/assembly/layout";
import { branchParent, branchPlace, branchSign, rows } from "../../kernel/assembly/model";
import { branchAbove, changedNode, cutOffNode, demand } from "./model";

let hydrant = -1;
let fireFlow: f64 = 0;
let cutOffCount = 0;
let changedCount = 0;
/** What the case adds to the sum of the positive demands. */
export let addedDemand: f64 = 0;

/** `node` is −1 where nothing burns. The first `count` of `cutOffNode` draw nothing. */
export function setCase(node: i32, flow: f64, count: i32): void {
  hydrant = node;
  fireFlow = flow;
  cutOffCount = count;
}

function draw(junction: i32, flow: f64): void {
  if (flow === 0) return;
  changedNode[changedCount++] = junction;
  demand[junction] += flow;
  for (let b = branchAbove[junction]; b >= 0; b = branchAbove[branchParent[b]]) {
    const pipe = rows + branchPlace[b];
    store<f64>(pipe, load<f64>(pipe, BASE_FLOW) + branchSign[b] * flow, BASE_FLOW);
  }
}

/** Clears all that `drawCase` changed. Summing the patterns then sets again whatever they reach. */
export function clearCase(): void {
  while (changedCount > 0) {
    const junction = <i32>changedNode[--changedCount];
    demand[junction] = 0;
    for (let b = branchAbove[junction]; b >= 0; b = branchAbove[branchParent[b]]) {
      store<f64>(rows + branchPlace[b], 0, BASE_FLOW);
    }
  }
}

export function drawCase(): void {
  addedDemand = hydrant < 0 ? 0 : fireFlow;
  for (let i = 0; i < cutOffCount; i++) {
    addedDemand -= max(0, demand[cutOffNode[i]]);
    draw(cutOffNode[i], -demand[cutOffNode[i]]);
  }
  if (hydrant >= 0) draw(hydrant, fireFlow);
}
