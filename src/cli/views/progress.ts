import { SingleBar } from "cli-progress";
import { counted, formatNumber } from "../../core/format/wording";
import type { RunProgress } from "../../study/runs/run";
import { remark } from "../output";
import { durationText } from "./table";

const LOG_MILLISECONDS = 5000;

interface ProgressView {
  update(progress: RunProgress): void;
  stop(): void;
}

function describe(progress: RunProgress): string {
  const { phase, fraction, evaluations, seconds } = progress;
  const cheapest = progress.kind === "optimise" ? progress.detail.cheapestFeasible : null;
  return [
    phase,
    fraction > 0 && fraction < 1 && `${durationText((seconds * (1 - fraction)) / fraction)} left`,
    cheapest !== null && `cheapest feasible ${formatNumber(cheapest)}`,
    counted(evaluations, "design"),
  ]
    .filter(Boolean)
    .join(", ");
}

/** A bar on a terminal, and a line every few seconds in a log. Both go to standard error. */
export function showProgress(): ProgressView {
  if (!process.stderr.isTTY) {
    let next = 0;
    const update = (progress: RunProgress): void => {
      if (!progress.evaluations || performance.now() < next) return;
      next = performance.now() + LOG_MILLISECONDS;
      remark(`${Math.floor(100 * progress.fraction)}% ${describe(progress)}`);
    };
    return { update, stop: () => {} };
  }
  const format = "{bar} {percentage}% {words}";
  const look = { barsize: 16, barCompleteChar: "█", barIncompleteChar: "░" };
  // With `linewrap` it trims long lines and leaves the terminal's settings alone, so a kill cannot spoil them.
  const bar = new SingleBar({ format, ...look, linewrap: true, clearOnComplete: true, gracefulExit: false });
  bar.start(1, 0, { words: "Starting" });
  return { update: (progress) => bar.update(progress.fraction, { words: describe(progress) }), stop: () => bar.stop() };
}
