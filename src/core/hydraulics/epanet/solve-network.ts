import { InputError } from "../../issues";
import type { Network } from "../../network/network";
import type { HydraulicResults } from "../design-results";
import { EpanetModel } from "./model";
import { Readings } from "./readings";

/** Solves the network as it stands, at the start of its simulation. No limits are checked. */
export async function solveNetwork(network: Network): Promise<HydraulicResults & { converged: boolean }> {
  const model = await EpanetModel.open(network);
  try {
    model.restart();
    const outcome = model.solveStep();
    if (outcome === "failed") {
      const message = "EPANET cannot solve this network's equations. Look for parts that only closed valves feed.";
      throw InputError.of("unsolvable", message, { file: network.name });
    }
    return { ...new Readings(model, network).results(), converged: outcome === "balanced" };
  } finally {
    model.close();
  }
}
