import { problemSettings, TOPICS, type StatedProblem } from "../../core/compare/problem-settings";
import { capitalised, listed } from "../../core/format/wording";
import type { ProblemUnits } from "../../core/units";

const MOST_OF_A_TOPIC = 15;

/** What a run's problem is, in short: each setting that stands alone, each loading, and a line for other lists. */
export function problemFacts(run: StatedProblem, units: ProblemUnits): { label: string; text: string }[] {
  const all = problemSettings(run, units);
  return TOPICS.flatMap((topic) => {
    const named = all[topic].filter(({ name }) => name);
    const lines =
      topic === "loadings"
        ? named.map(({ name, summary }) => ({ label: name, text: summary }))
        : [
            {
              label: capitalised(topic),
              text: listed(
                named.map(({ name, summary }) => (topic === "routes" ? name : `${name}: ${summary}`)),
                8,
              ),
            },
          ];
    const alone = all[topic].flatMap(({ name, settings }) => (name ? [] : settings));
    const more =
      alone.length > MOST_OF_A_TOPIC ? [{ label: `More ${topic}`, text: `${alone.length - MOST_OF_A_TOPIC}` }] : [];
    return [...alone.slice(0, MOST_OF_A_TOPIC), ...more, ...lines.filter(({ text }) => text)];
  });
}
