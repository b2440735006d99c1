import { clockOf } from "../../../../core/clock";
import type { NetworkOutline } from "../../../../core/network/network";
import type { LoadingFile } from "../../../../core/problem/schema";
import type { ProblemUnits } from "../../../../core/units";
import { firesText, flowLabel, outagesText } from "../../../runs/loading-text";

export function summariseLoading(loading: LoadingFile, network: NetworkOutline, units: ProblemUnits): string {
  const extra = Object.values(loading.extraDemandAt ?? {}).reduce((sum, flow) => sum + flow, 0);
  const { minPressure } = loading.limits ?? {};
  const { fireFlow: fire, outages } = loading;
  const parts = [
    fire && firesText(fire, units),
    outages && outagesText(outages),
    loading.period === "extended"
      ? `Over ${loading.duration ?? clockOf(network.duration)} h`
      : `At ${loading.time ?? "0:00"}`,
    loading.demandMultiplier && `demand × ${loading.demandMultiplier}`,
    extra && `${Number(extra.toPrecision(6))} ${flowLabel(units)} extra`,
    loading.demandAt && `${Object.keys(loading.demandAt).length} set by node`,
    loading.closedLinks?.length && `${loading.closedLinks.length} closed`,
    loading.limits?.tanks?.recover && "tanks recover",
    minPressure !== undefined && `minimum ${minPressure} ${units.pressure}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
