import { capitalised, counted, listed } from "../format/wording";
import type { ProblemUnits } from "../units";
import { problemSettings, TOPICS, type StatedProblem, type Topic } from "./problem-settings";
import { searchSettings, type StatedSearch } from "./search-settings";
import type { Part, Setting } from "./setting";

export interface DifferingSetting {
  topic: Topic | "search";
  label: string;
  /** One for each run. */
  texts: string[];
}

export const NOT_SET = "–";
/** A set with no more than these is written out. */
const FEW_IDS = 3;
/** A longer list of one topic's differences is cut short. */
const MOST_OF_A_TOPIC = 25;
/** Their full values are a hash and a program, which say nothing in a table. */
const TOO_LONG_TO_SHOW = ["Network", "Operator"];

const identity = (setting?: Setting): string | undefined => setting && (setting.exact ?? setting.text);
const kinds = (values: unknown[]): number => new Set(values).size;

/** Texts that differ wherever the settings do. A set says what it has that some other run's lacks. */
function told(settings: (Setting | undefined)[]): string[] {
  const sets = settings.map((setting) => setting?.ids && new Set(setting.ids));
  const texts = settings.map((setting) => {
    const own = setting?.ids?.filter((id) => sets.some((other) => other && !other.has(id))) ?? [];
    if (setting?.ids?.length && setting.ids.length <= FEW_IDS) return listed(setting.ids);
    return own.length ? `${setting!.text}, with ${listed(own)}` : (setting?.text ?? NOT_SET);
  });
  const identities = settings.map(identity);
  return settings.map((setting, run) => {
    const twin = texts.findIndex((text, other) => text === texts[run] && identities[other] !== identities[run]);
    if (twin < 0 || !setting) return texts[run];
    if (!setting.ids && !TOO_LONG_TO_SHOW.includes(setting.label)) return identities[run]!;
    return identities[run] === identities[texts.indexOf(texts[run])]
      ? texts[run]
      : `${texts[run]}, but with other contents`;
  });
}

/** The labels of all the lists, each after the one that it follows in its own. */
function labelsOf(lists: Setting[][]): string[] {
  const labels = lists[0].map(({ label }) => label);
  const known = new Set(labels);
  for (const list of lists.slice(1)) {
    list.forEach(({ label }, at) => {
      if (!known.has(label)) labels.splice(at ? labels.lastIndexOf(list[at - 1].label) + 1 : 0, 0, label);
      known.add(label);
    });
  }
  return labels;
}

function differing(lists: Setting[][]): Omit<DifferingSetting, "topic">[] {
  const byLabel = lists.map((list) => new Map(list.map((setting) => [setting.label, setting])));
  return labelsOf(lists).flatMap((label) => {
    const settings = byLabel.map((own) => own.get(label));
    return kinds(settings.map(identity)) > 1 ? { label, texts: told(settings) } : [];
  });
}

/** A row for each part, with each run's own. Parts that no name matches are taken for renamed if they are as many. */
function matched(runs: Part[][]): (Part | undefined)[][] {
  const rows: (Part | undefined)[][] = [];
  runs.forEach((parts, run) => {
    const free = new Set(rows);
    const unmatched = parts.filter((part) => {
      const row = [...free].find((others) => others.some((other) => other?.name === part.name));
      if (row) row[run] = part;
      return !(row && free.delete(row));
    });
    const renamed = free.size === unmatched.length ? [...free] : [];
    unmatched.forEach((part, at) => ((renamed[at] ?? rows[rows.push(runs.map(() => undefined)) - 1])[run] = part));
  });
  return rows;
}

function topicDifferences(topic: Topic, runs: Part[][]): DifferingSetting[] {
  const rows = matched(runs);
  const all = rows.flatMap((parts) => {
    const present = parts.filter((part) => part !== undefined);
    const name = [...new Set(present.map((part) => part.name))].join(" / ");
    const whole =
      present.length < parts.length ? [{ label: name, texts: parts.map((part) => part?.summary ?? NOT_SET) }] : [];
    // The one price list or group of a problem needs no naming.
    const isNamed = name && (rows.length > 1 || !["prices", "pipes"].includes(topic));
    const own = differing(present.map(({ settings }) => settings)).map(({ label, texts }) => ({
      label: isNamed ? `${name}: ${label.charAt(0).toLowerCase()}${label.slice(1)}` : label,
      texts: parts.map((part) => (part ? texts[present.indexOf(part)] : NOT_SET)),
    }));
    return [...whole, ...own];
  });
  const rest = all.length - MOST_OF_A_TOPIC;
  const more = { label: capitalised(topic), texts: runs.map(() => counted(rest, "more difference")) };
  return (rest > 1 ? [...all.slice(0, MOST_OF_A_TOPIC), more] : all).map((row) => ({ topic, ...row }));
}

/** Every way in which problems differ, in words and in the units asked for. Their own units are no difference. */
export function problemDifferences(problems: StatedProblem[], units: ProblemUnits): DifferingSetting[] {
  const all = problems.map((problem) => problemSettings(problem, units));
  return TOPICS.flatMap((topic) =>
    topicDifferences(
      topic,
      all.map((own) => own[topic]),
    ),
  );
}

export function searchDifferences(searches: StatedSearch[]): DifferingSetting[] {
  return differing(searches.map(searchSettings)).map((row) => ({ topic: "search", ...row }));
}
