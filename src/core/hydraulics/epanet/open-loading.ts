import { ActionCodeType, DemandModel, LinkProperty, LinkType, Option, TimeParameter } from "epanet-js";
import type { Network } from "../../network/network";
import type { Loading } from "../../problem/problem";
import { fileScale } from "../../units";
import { LINK_ACTIVE } from "../solver";
import { shiftClock, silence, type Undo } from "./controls";
import { EpanetModel } from "./model";
import { setTankLevels } from "./starting-state";

const CONSTANT_PATTERN = "mainsmith-constant";

/** Adds a demand, in m³/s, that follows no pattern or multiplier. */
export function addFixedDemand({ project }: EpanetModel, network: Network, node: number, flow: number): Undo {
  // EPANET applies its multiplier to every demand, so it is divided out here.
  const base = flow / fileScale(network.flowUnit).flow / project.getOption(Option.DemandMult);
  project.addDemand(node + 1, base, CONSTANT_PATTERN, "");
  return () => project.deleteDemand(node + 1, project.getNumberOfDemands(node + 1));
}

export function dropDemands({ project }: EpanetModel, node: number): Undo {
  const bases = Array.from({ length: project.getNumberOfDemands(node + 1) }, (_, i) =>
    project.getBaseDemand(node + 1, i + 1),
  );
  bases.forEach((_, i) => project.setBaseDemand(node + 1, i + 1, 0));
  return () => bases.forEach((base, i) => project.setBaseDemand(node + 1, i + 1, base));
}

/** Closes a link so that no control, rule or speed pattern opens it again. */
export function closeLink(model: EpanetModel, network: Network, link: number): Undo {
  const { project } = model;
  const undos: Undo[] = [];
  const setType = (type: LinkType): void => {
    model.stopSolving();
    project.setLinkType(link + 1, type, ActionCodeType.Unconditional);
  };
  const setToZero = (property: LinkProperty, restoring = property): void => {
    const before = model.linkValue(link, restoring);
    model.setLinkValue(link, property, 0);
    undos.unshift(() => model.setLinkValue(link, restoring, before));
  };
  const type = project.getLinkType(link + 1);
  // EPANET cannot close a check valve, but it can close the plain pipe.
  if (type === LinkType.CVPipe) {
    setType(LinkType.Pipe);
    undos.unshift(() => setType(LinkType.CVPipe));
  }
  if (type === LinkType.Pump) setToZero(LinkProperty.LinkPattern);
  // EPANET makes a valve active again only when it is given a setting.
  const active = model.linkValue(link, LinkProperty.InitStatus) === LINK_ACTIVE;
  setToZero(
    LinkProperty.InitStatus,
    active && type !== LinkType.GPV ? LinkProperty.InitSetting : LinkProperty.InitStatus,
  );
  undos.unshift(...silence(model, network, link));
  return () => undos.forEach((undo) => undo());
}

/** Puts a loading's period, demands, tank levels and closures in place. A simulated state depends on the design, and is left out. */
export function applyLoading(model: EpanetModel, network: Network, loading: Loading): void {
  const { project } = model;
  project.setTimeParameter(TimeParameter.Duration, loading.duration);
  const patternStart = project.getTimeParameter(TimeParameter.PatternStart);
  project.setTimeParameter(TimeParameter.PatternStart, patternStart + loading.time);
  project.setOption(Option.DemandMult, project.getOption(Option.DemandMult) * loading.demandMultiplier);
  if (loading.simulated) shiftClock(model, network, loading.time);
  if (loading.demandDriven) {
    const { pmin, preq, pexp } = project.getDemandModel();
    project.setDemandModel(DemandModel.DDA, pmin, preq, pexp);
  }
  setTankLevels(model, network, loading);
  project.addPattern(CONSTANT_PATTERN);
  for (const { node, flow, replaces } of loading.fixedDemands) {
    if (replaces) dropDemands(model, node);
    addFixedDemand(model, network, node, flow);
  }
  for (const link of loading.closedLinks) closeLink(model, network, link);
}

/** The caller closes it. */
export async function openLoading(network: Network, loading: Loading): Promise<EpanetModel> {
  const model = await EpanetModel.open(network);
  applyLoading(model, network, loading);
  return model;
}
