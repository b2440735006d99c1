import { CountType, LinkProperty, RuleStatus, TimeParameter } from "epanet-js";
import type { LoadingSimulation } from "../hydraulics/epanet/loading-simulation";
import { LINK_CLOSED } from "../hydraulics/solver";

/** What the rules that are already true would do to a snapshot. */
export interface PendingRules {
  /** Their IDs in the solver's text, and the links that they change. */
  rules: string[];
  links: number[];
  /** The tightest of the checked junctions whose pressures change most, and its head before and after. */
  node: number;
  heads: [before: number, after: number];
}

/** Any change of the hydraulic step also shortens the others, so it is put back first. */
const TIMES = [TimeParameter.Duration, TimeParameter.HydStep, TimeParameter.RuleStep, TimeParameter.QualStep];
/** EPANET's setting for an action that gives a status instead. */
const NO_SETTING = -1e9;
/** A whole zone changes by nearly the same. This share of the greatest change counts as equal to it. */
const ALIKE = 0.9;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

/**
 * EPANET tests rules only between steps, so a snapshot is solved before any has acted. This finds the ones that would,
 * by letting EPANET run on for one second. Call it from a step's listener, after all else has been read.
 */
export function ruleWatcher({ model, readings, tally }: LoadingSimulation): () => PendingRules | undefined {
  const { project } = model;
  const actions = upTo(project.getCount(CountType.RuleCount)).flatMap((rule) => {
    const { thenActionCount, elseActionCount } = project.getRule(rule);
    return [
      ...upTo(thenActionCount).map((i) => project.getThenAction(rule, i)),
      ...upTo(elseActionCount).map((i) => project.getElseAction(rule, i)),
    ].map(({ linkIndex, status, setting }) => ({ rule, link: linkIndex - 1, status, setting }));
  });
  const isClosed = (link: number): boolean => model.linkValue(link, LinkProperty.Status) === LINK_CLOSED;
  const states = (): string[] =>
    actions.map(({ link }) => `${isClosed(link)} ${isClosed(link) || model.linkValue(link, LinkProperty.Setting)}`);
  const isDone = ({ link, status, setting }: (typeof actions)[number]): boolean =>
    setting > NO_SETTING
      ? Math.abs(setting - model.linkValue(link, LinkProperty.Setting)) < 1e-3
      : isClosed(link) === (status === RuleStatus.IsClosed);

  return () => {
    if (!actions.length || model.outcome !== "balanced") return undefined;
    const before = states();
    const changed = (): typeof actions => {
      const after = states();
      return actions.filter((action, i) => after[i] !== before[i] && isDone(action));
    };
    const times = TIMES.map((name) => project.getTimeParameter(name));
    TIMES.forEach((name) => project.setTimeParameter(name, 1));
    model.advance();
    // A rule may open a pump that cannot deliver, and which the next solution closes again.
    const acted = changed().length && model.solveStep() === "balanced" ? changed() : [];
    TIMES.forEach((name, i) => project.setTimeParameter(name, times[i]));
    if (!acted.length) return undefined;
    const [{ head, checked }, after] = [tally.step, readings.heads()];
    const change = head.map((one, node) => (checked[node] ? Math.abs(after[node] - one) : -1));
    const most = change.reduce((a, b) => Math.max(a, b));
    const margin = tally.stepMargin.map((one, node) => (change[node] >= ALIKE * most ? one : Infinity));
    const node = margin.reduce((least, one, at) => (one < margin[least] ? at : least), 0);
    return {
      rules: [...new Set(acted.map(({ rule }) => project.getRuleId(rule)))],
      links: [...new Set(acted.map(({ link }) => link))],
      node,
      heads: [head[node], after[node]],
    };
  };
}
