import { resolveBounds, type Bounds } from "../limits/limits";
import { reserveLevel } from "../limits/tanks";
import { FLOW_UNITS } from "../units";
import { compileCases } from "./compile-cases";
import type { Loading, ProblemUnits } from "./problem";
import type { Path, Resolver } from "./resolver";
import type { LimitsFile, LoadingFile, ProblemFile } from "./schema";

type Limits = Bounds & Pick<Loading, "checked" | "demandNodesOnly" | "newPipesOnly">;

function clockSeconds(clock: string): number {
  return clock.split(":").reduce((sum, part, i) => sum + (Number(part) * 3600) / 60 ** i, 0);
}

export function compileLoadings(file: ProblemFile, units: ProblemUnits, resolver: Resolver): Loading[] {
  // A key that every loading replaces is still checked, so that a wrong ID never goes unnoticed.
  for (const key of ["minPressureAt", "maxPressureAt"] as const) {
    for (const id of Object.keys(file.limits[key] ?? {})) resolver.junction(id, ["limits", key, id]);
  }
  file.limits.exempt?.forEach((id, i) => resolver.node(id, ["limits", "exempt", i]));

  return (file.loadings ?? [{ name: "At the start" }]).map((loading, index) => {
    const path = ["loadings", index];
    const fixedDemands = (["demandAt", "extraDemandAt"] as const).flatMap((key) =>
      Object.entries(loading[key] ?? {}).flatMap(([id, flow]) => {
        const node = resolver.suppliedJunction(id, [...path, key, id]);
        return node === undefined ? [] : { node, flow: flow * FLOW_UNITS[units.flow], replaces: key === "demandAt" };
      }),
    );
    const limits = limitsOf(file.limits, loading.limits ?? {}, path, units, resolver);
    return {
      name: loading.name ?? `Loading ${index + 1}`,
      ...periodOf(loading, path, resolver),
      tankLevels: tankLevelsOf(loading, [...path, "tankLevels"], resolver),
      demandDriven: loading.fireFlow !== undefined,
      demandMultiplier: loading.demandMultiplier ?? 1,
      fixedDemands,
      closedLinks: (loading.closedLinks ?? []).flatMap((id, i) => resolver.link(id, [...path, "closedLinks", i]) ?? []),
      cases: compileCases(loading, limits, path, units, resolver),
      ...limits,
    };
  });
}

function periodOf(
  loading: LoadingFile,
  path: Path,
  resolver: Resolver,
): Pick<Loading, "extended" | "time" | "simulated" | "duration"> {
  const time = clockSeconds(loading.time ?? "0");
  if (loading.period !== "extended") {
    if (loading.duration !== undefined) {
      const message = 'A snapshot has no duration. Remove it, or set "period" to "extended".';
      resolver.refuse("duration-on-snapshot", [...path, "duration"], message);
    }
    return { extended: false, time, simulated: time > 0 && loading.state === "simulated", duration: 0 };
  }
  if (loading.state === "start" && time > 0) {
    const message = 'An extended period with a "time" begins from the simulated state. Remove "state" or "time".';
    resolver.refuse("state-on-extended", [...path, "state"], message);
  }
  const duration = loading.duration === undefined ? resolver.network.duration : clockSeconds(loading.duration);
  return { extended: true, time, simulated: time > 0, duration };
}

function tankLevelsOf({ tankLevels }: LoadingFile, path: Path, resolver: Resolver): Loading["tankLevels"] {
  const { nodes } = resolver.network;
  const at = (node: number, share: number): Loading["tankLevels"][number] => ({
    node,
    level: share === 1 ? nodes[node].tank!.maxLevel : reserveLevel(nodes[node].tank!, share),
  });
  if (typeof tankLevels === "number") return nodes.flatMap(({ tank }, node) => (tank ? at(node, tankLevels) : []));
  return Object.entries(tankLevels ?? {}).flatMap(([id, share]) => {
    const node = resolver.ofType("tank", id, [...path, id]);
    return node === undefined ? [] : at(node, share);
  });
}

function limitsOf(general: LimitsFile, own: LimitsFile, path: Path, units: ProblemUnits, resolver: Resolver): Limits {
  const { nodes } = resolver.network;
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  const limits: LimitsFile = { ...general, ...Object.fromEntries(given) };
  const pathOf = (key: keyof LimitsFile): Path => (own[key] === undefined ? ["limits", key] : [...path, "limits", key]);

  const byJunction = (name: string, elsewhere: number): Float64Array => {
    const key = name as keyof LimitsFile;
    const values = new Float64Array(nodes.length).fill(elsewhere);
    for (const [id, value] of Object.entries(limits[key] ?? {})) {
      const node = resolver.junction(id, [...pathOf(key), id]);
      if (node !== undefined) values[node] = Number(value);
    }
    return values;
  };
  if (limits.minPressure === undefined) {
    resolver.refuse("min-pressure-missing", ["limits", "minPressure"], "Every loading needs a minimum pressure.");
  }
  const bounds = resolveBounds(limits, { units, byJunction });
  const { minPressure, maxPressure } = bounds;

  const checked = Uint8Array.from(nodes, (node) => Number(node.type === "junction"));
  limits.exempt?.forEach((id, i) => {
    const node = resolver.node(id, [...pathOf("exempt"), i]);
    if (node !== undefined) checked[node] = 0;
  });
  const crossed = nodes.find((_, node) => checked[node] && minPressure[node] > maxPressure[node])?.id;
  if (crossed !== undefined) {
    const key = Object.hasOwn(limits.maxPressureAt ?? {}, crossed) ? "maxPressureAt" : "maxPressure";
    const message = `The maximum pressure at ${crossed} is below its minimum.`;
    resolver.refuse("limits-cross", pathOf(key), message, { nodes: [crossed] });
  }
  return { ...bounds, checked, demandNodesOnly: limits.nodes === "demand", newPipesOnly: limits.pipes === "new" };
}
