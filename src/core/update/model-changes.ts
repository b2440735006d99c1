import { capitalised, counted, flowUnitText, formatNumber, listed, named } from "../format/wording";
import { InpText } from "../network/inp/inp-text";
import type { SectionName } from "../network/inp/section-names";
import type { Network, NetworkLink, NetworkNode } from "../network/network";
import { decodeText } from "../text/decode";
import { DIAMETER_UNITS, FLOW_UNITS, heightUnit, LENGTH_UNITS, type ProblemUnits } from "../units";
import type { ModelMatch } from "./match-models";

/** One way in which a newer model differs. The IDs are the newer model's, but for what is `removed`. */
export interface ModelChange {
  /** Stable, for scripts: "renamed", "split", "removed", "added", "demand", a property such as "roughness", or "section". */
  kind: string;
  message: string;
  nodes?: string[];
  links?: string[];
}

type Units = Pick<ProblemUnits, "diameter" | "length" | "flow">;
type Part = NetworkNode | NetworkLink;
/** A figure in SI with the size and name of the unit that it is told in, or else words. */
type Reading = [value: number, size: number, unit: string] | string | undefined;
type Properties<Of> = Record<string, (part: Of, network: Network) => Reading>;

/** A smaller relative difference comes of converting units and rounding. */
const SAME_FIGURE = 1e-4;
const MOST_EXAMPLES = 3;

function isSame(a: Reading, b: Reading): boolean {
  return Array.isArray(a) && Array.isArray(b) ? Math.abs(a[0] - b[0]) <= SAME_FIGURE * Math.abs(a[0]) : a === b;
}

function readingText(reading: Reading): string {
  return Array.isArray(reading)
    ? `${formatNumber(reading[0] / reading[1], 3)} ${reading[2]}`.trim()
    : (reading ?? "none");
}

function propertiesIn(units: Units): { nodes: Properties<NetworkNode>; links: Properties<NetworkLink> } {
  const height = (metres?: number): Reading =>
    metres === undefined ? undefined : [metres, LENGTH_UNITS[heightUnit(units)], heightUnit(units)];
  return {
    nodes: {
      elevation: ({ elevation }) => height(elevation),
      "base demand": ({ baseDemand }) => [baseDemand, FLOW_UNITS[units.flow], flowUnitText(units.flow)],
      "starting level": ({ tank }) => height(tank?.initialLevel),
      "lowest level": ({ tank }) => height(tank?.minLevel),
      "highest level": ({ tank }) => height(tank?.maxLevel),
      diameter: ({ tank }) => height(tank?.diameter),
    },
    links: {
      length: ({ length }) => [length, LENGTH_UNITS[units.length], units.length],
      diameter: ({ diameter }) => [diameter, DIAMETER_UNITS[units.diameter], units.diameter],
      roughness: ({ roughness }) => [roughness, 1, ""],
      "minor loss": ({ minorLoss }) => [minorLoss, 1, ""],
      status: ({ closed, checkValve }) => (closed ? "closed" : checkValve ? "check valve" : "open"),
      setting: ({ setting }) => (setting === undefined ? undefined : [setting, 1, ""]),
    },
  };
}

function partChanges<Of extends Part>(
  key: "nodes" | "links",
  [older, newer]: Network[],
  successors: (id: string) => string[] | undefined,
  properties: Properties<Of>,
): ModelChange[] {
  const [before, after] = [older[key], newer[key]] as Of[][];
  const byId = new Map(after.map((part) => [part.id, part]));
  const pairs = before.map((was) => ({ was, now: (successors(was.id) ?? []).map((id) => byId.get(id)!) }));
  const continued = new Set(pairs.flatMap(({ now }) => now));
  const whole = pairs.filter(({ now }) => now.length === 1).map(({ was, now: [now] }) => ({ was, now }));
  const idsOf = (parts: Of[]): string[] => parts.map(({ id }) => id);
  const changes: ModelChange[] = [];

  for (const type of new Set([...before, ...after].map((part) => part.type))) {
    const say = (kind: string, ids: string[], message: string): unknown =>
      ids.length && changes.push({ kind, message: capitalised(message), [key]: ids });
    const verb = (ids: string[]): string => (ids.length === 1 ? "is" : "are");
    const own = whole.filter(({ was }) => was.type === type);

    const renamed = own.filter(({ was, now }) => was.id !== now.id);
    const names = listed(renamed.map(({ was, now }) => `${was.id} is now ${now.id}`));
    say(
      "renamed",
      renamed.map(({ now }) => now.id),
      `${renamed.length === 1 ? type : `${counted(renamed.length, type)} are renamed:`} ${names}.`,
    );
    const split = pairs.filter(({ was, now }) => was.type === type && now.length > 1);
    const pieces = listed(split.map(({ was, now }) => `${was.id} (now ${idsOf(now).join(", ")})`));
    say(
      "split",
      split.flatMap(({ now }) => idsOf(now)),
      `New junctions split ${split.length === 1 ? "pipe" : "pipes"} ${pieces}.`,
    );
    const removed = pairs.flatMap(({ was, now }) => (was.type === type && !now.length ? was.id : []));
    say("removed", removed, `${named(type, removed)} ${verb(removed)} gone.`);
    const added = idsOf(after.filter((part) => part.type === type && !continued.has(part)));
    say("added", added, `${named(type, added)} ${verb(added)} new.`);

    for (const [property, read] of Object.entries(properties)) {
      const differing = own.filter(({ was, now }) => !isSame(read(was, older), read(now, newer)));
      const examples = differing
        .slice(0, MOST_EXAMPLES)
        .map(({ was, now }) => `${now.id} from ${readingText(read(was, older))} to ${readingText(read(now, newer))}`);
      const lead = differing.length > MOST_EXAMPLES ? ", such as" : ":";
      const message = `The ${property} of ${counted(differing.length, type)} has changed${lead} ${listed(examples)}.`;
      say(
        property.replace(" ", "-"),
        differing.map(({ now }) => now.id),
        message,
      );
    }
  }
  return changes;
}

function reconnected(older: Network, newer: Network, match: ModelMatch): ModelChange[] {
  const byId = new Map(newer.links.map((link) => [link.id, link]));
  const links = older.links.flatMap(({ id, from, to }) => {
    const [now, ...pieces] = (match.links.get(id) ?? []).map((next) => byId.get(next)!);
    if (!now || pieces.length) return [];
    const ends = [now.from, now.to].map((end) => newer.nodes[end].id);
    return [from, to].every((end) => ends.includes(match.nodes.get(older.nodes[end].id)!)) ? [] : now.id;
  });
  const message = `${named("Link", links)} ${links.length === 1 ? "joins" : "join"} other nodes than before.`;
  return links.length ? [{ kind: "reconnected", message, links }] : [];
}

function totalDemand(older: Network, newer: Network, { flow }: Units): ModelChange[] {
  const [was, now] = [older, newer].map(({ nodes }): Reading & object => [
    nodes.reduce((sum, { baseDemand }) => sum + baseDemand, 0),
    FLOW_UNITS[flow],
    flowUnitText(flow),
  ]);
  if (isSame(was, now)) return [];
  const share = was[0] > 0 ? ` (${now[0] > was[0] ? "+" : ""}${formatNumber(100 * (now[0] / was[0] - 1), 1)}%)` : "";
  return [
    { kind: "demand", message: `Base demand in all goes from ${readingText(was)} to ${readingText(now)}${share}.` },
  ];
}

/** The sections that bear on hydraulics or energy, and that a `Network` does not hold as figures. */
const TEXT_SECTIONS: SectionName[] = [
  ...(["OPTIONS", "TIMES", "PATTERNS", "CURVES", "PUMPS", "STATUS", "CONTROLS", "RULES"] as const),
  ...(["EMITTERS", "LEAKAGE", "ENERGY"] as const),
];

function sectionChanges(older: Network, newer: Network): ModelChange[] {
  const texts = [older, newer].map(({ bytes, codePage }) => new InpText(decodeText(bytes, codePage?.name).text));
  const spelling = (token: string): string =>
    Number.isFinite(Number(token)) ? `${Number(token)}` : token.toUpperCase();
  return TEXT_SECTIONS.flatMap((section) => {
    const [before, after] = texts.map(
      (text) => new Map([...text.rows(section)].map(({ tokens }) => [tokens.map(spelling).join(" "), tokens])),
    );
    const [came, went] = [
      [after, before],
      [before, after],
    ].map(([rows, others]) => [...rows].flatMap(([key, tokens]) => (others.has(key) ? [] : [tokens])));
    if (!came.length && !went.length) return [];
    const quoted = (rows: string[][]): string =>
      listed(
        rows.map((tokens) => `“${tokens.join(" ")}”`),
        MOST_EXAMPLES,
      );
    const detail =
      section === "PATTERNS" || section === "CURVES"
        ? `differs for ${listed([...new Set([...came, ...went].map(([id]) => id))])}`
        : [came.length && `now has ${quoted(came)}`, went.length && `no longer has ${quoted(went)}`]
            .filter(Boolean)
            .join(", and ");
    return { kind: "section", message: `[${section}] ${detail}.` };
  });
}

/** What differs between two models, told in a problem's units. Water quality, labels and the drawing are passed over. */
export function modelChanges(older: Network, newer: Network, match: ModelMatch, units: Units): ModelChange[] {
  const { nodes, links } = propertiesIn(units);
  const nodeAfter = (id: string): string[] | undefined => (match.nodes.has(id) ? [match.nodes.get(id)!] : undefined);
  return [
    ...partChanges("links", [older, newer], (id) => match.links.get(id), links),
    ...reconnected(older, newer, match),
    ...totalDemand(older, newer, units),
    ...partChanges("nodes", [older, newer], nodeAfter, nodes),
    ...sectionChanges(older, newer),
  ];
}
