import { exemptIds } from "../checks/exemptions";
import { absentNodes } from "../problem/decisions/routes/joints";
import { schematicNote } from "../network/scale-bar";
import { DIAMETER_UNITS, LENGTH_UNITS } from "../units";
import { linkPeaks } from "./link-peaks";
import { scheduleOf, tidy } from "./schedule";
import { nodeFigures, solved } from "./sheets";
import { designTitle, type SolvedSubject } from "./subject";

/** The whole network with the design applied. Coordinates are the network file's, which names no reference system. */
export function toGeoJson(subject: SolvedSubject): string {
  const { problem, design, results } = subject;
  const { network, units } = problem;
  const schedule = new Map(scheduleOf(problem, design).map((row) => [row.pipe, row]));
  const peaks = linkPeaks(subject);
  const diameter = (metres: number): number | null => (metres ? tidy(metres / DIAMETER_UNITS[units.diameter]) : null);
  const length = (metres: number): number => tidy(metres / LENGTH_UNITS[units.length]);
  const heightUnit = units.length === "ft" ? "ft" : "m";

  const links = network.links.flatMap((link, index) => {
    if (link.candidate && !results.diameter[index]) return [];
    const [from, to] = [network.nodes[link.from], network.nodes[link.to]];
    const { flow, velocity, headloss } = peaks.get(link.id)!;
    const row = schedule.get(link.id);
    return {
      type: "Feature",
      geometry: { type: "LineString", coordinates: [from.position, ...link.vertices, to.position] },
      properties: {
        id: link.id,
        type: link.type,
        new: link.candidate ?? false,
        from: from.id,
        to: to.id,
        length: length(link.length),
        action: row?.action ?? null,
        changed: row?.changed ?? false,
        existingDiameter: link.candidate ? null : diameter(link.diameter),
        diameter: diameter(results.diameter[index]),
        duplicateDiameter: diameter(results.duplicateDiameter[index]),
        cost: row?.cost ?? 0,
        flow: solved(flow),
        velocity: solved(velocity),
        headloss: solved(headloss),
      },
    };
  });
  const absent = absentNodes(problem, design);
  const nodes = network.nodes.map(({ id, type, candidate = false, position, elevation }, index) => ({
    type: "Feature",
    geometry: { type: "Point", coordinates: position },
    properties: {
      id,
      type,
      new: candidate,
      elevation: tidy(elevation / LENGTH_UNITS[heightUnit]),
      ...nodeFigures(subject, index),
    },
  }));
  const { cost, deficit, resilience, feasible, energyCost, assets, warnings } = results.design;
  return JSON.stringify({
    type: "FeatureCollection",
    name: problem.name,
    note: schematicNote(network),
    design: {
      name: designTitle(subject),
      cost,
      deficit,
      resilience,
      feasible,
      energyCost,
      assets,
      warnings,
      exempt: exemptIds(problem.file),
    },
    units: { ...units, elevation: heightUnit, currency: problem.file.currency ?? null },
    features: [...links, ...nodes.filter((_, node) => !absent.has(node))],
  });
}
