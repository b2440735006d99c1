import { DECISION_KINDS } from "./decisions/kinds";
import { withRoutes } from "./decisions/routes/routes";
import { InputError } from "../issues";
import type { Network } from "../network/network";
import { isUsCustomary } from "../units";
import { compileLoadings } from "./compile-loadings";
import { presentWorth, tariffSeconds } from "./energy";
import type { Decision, Loading, Problem, ProblemUnits } from "./problem";
import { Resolver } from "./resolver";
import type { ProblemFile } from "./schema";
import { withPrices } from "./tariff";

function compileEnergy({ energy }: ProblemFile, loadings: Loading[], resolver: Resolver): Problem["energy"] {
  if (!energy) return undefined;
  if (energy.tariff && energy.price !== undefined) {
    resolver.refuse("price-and-tariff", ["energy", "tariff"], 'Give "price" or "tariff", not both.');
  }
  energy.tariff?.forEach(({ from }, i, bands) => {
    if (bands.findIndex((band) => tariffSeconds(band.from) === tariffSeconds(from)) === i) return;
    resolver.refuse("time-repeated", ["energy", "tariff", i, "from"], `Two prices start at ${from}.`);
  });
  const path = ["energy", "loading"];
  const [loading, namesake] = loadings.flatMap(({ name }, index) => (name === energy.loading ? index : []));
  if (loading === undefined || namesake !== undefined) {
    const count = loading === undefined ? "no loading" : "more than one loading";
    return resolver.refuse("unknown-loading", path, `There is ${count} called "${energy.loading}".`);
  }
  const { duration, cases } = loadings[loading];
  if (cases) {
    const message = `Loading "${energy.loading}" has fires or outages, so it has no one pumping bill. Name an ordinary day.`;
    return resolver.refuse("energy-on-cases", path, message);
  }
  if (duration > 0) return { loading, presentWorth: presentWorth(energy, duration) };
  const message = `Loading "${energy.loading}" is a snapshot, so it has no pumping bill. Name an extended period.`;
  return resolver.refuse("energy-on-snapshot", path, message);
}

function refuseUndecidedRoutes({ newPipes = [] }: ProblemFile, decisions: Decision[], resolver: Resolver): void {
  const decided = new Set(decisions.flatMap(({ links }) => links.map((link) => resolver.network.links[link].id)));
  newPipes.forEach(({ id }, i) => {
    if (decided.has(id)) return;
    const message = `New pipe ${id} must be listed in a group with "size", and usually "omit".`;
    resolver.refuse("route-undecided", ["newPipes", i], message, { links: [id] });
  });
}

/**
 * Resolves a problem file against its network, or throws with all that is wrong. Routes need no decisions, and stay
 * unbuilt, where the file decides nothing at all or the network has them already.
 */
export function compileProblem(file: ProblemFile, given: Network, fileName?: string): Problem {
  const routed = withRoutes(given, file, fileName);
  const network = withPrices(routed, file.energy);
  const units: ProblemUnits = {
    ...file.units,
    velocity: file.units.velocity ?? (isUsCustomary(network.flowUnit) ? "ft/s" : "m/s"),
    flow: file.units.flow ?? network.flowUnit,
  };
  const resolver = new Resolver(network);
  const decisions = Object.values(DECISION_KINDS).flatMap((kind) => kind.compile(file, units, resolver));
  const decidesRoutes = routed !== given && decisions.length > 0;
  if (decidesRoutes && !resolver.issues.length) refuseUndecidedRoutes(file, decisions, resolver);
  const loadings = compileLoadings(file, units, resolver);
  const energy = compileEnergy(file, loadings, resolver);
  if (resolver.issues.length) throw new InputError(resolver.issues, fileName);
  const { name = network.name, fixedCost = 0, siteCost = 0 } = file;
  return { name, file, network, units, decisions, loadings, fixedCost, siteCost, energy };
}
