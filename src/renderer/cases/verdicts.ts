import type { NetworkOutline } from "../../core/network/network";
import type { LoadingFile } from "../../core/problem/schema";
import type { LoadingSummary } from "../../worker/jobs/loading-summary";
import { errorText } from "../feedback";
import type { Format } from "../format";
import { formatCount } from "../quantities";
import { marginText } from "../runs/run-text";
import { sweepText } from "./case-text";
import type { SweepProgress } from "./sweeps";

/** Whether one loading's limits hold. */
export interface Verdict {
  loading: number;
  name: string;
  /** Undefined while it is being solved and has not yet failed. */
  passes?: boolean;
  /** Metres by which its tightest junction clears the minimum. It ranks the loadings. */
  margin: number;
  text: string;
}

type Outcome = Omit<Verdict, "loading" | "name">;

export function outcomeOf(summary: LoadingSummary, network: NetworkOutline, format: Format): Outcome {
  const { converged, failing, tightest, otherFaults } = summary;
  if (!converged) return { passes: false, margin: -Infinity, text: "EPANET cannot balance it." };
  const worst =
    tightest &&
    `${network.nodes[tightest.node].id}, ${marginText(tightest.margin, tightest.pressure, format)}${tightest.case ? ` (${tightest.case})` : ""}`;
  const pressure = failing
    ? `${formatCount(failing, "junction")} short. Worst: ${worst}.`
    : worst && `Tightest: ${worst}.`;
  const text = (failing ? [pressure, ...otherFaults] : [...otherFaults, pressure]).join(" ");
  return { passes: !failing && !otherFaults.length, margin: tightest?.margin ?? Infinity, text };
}

export function outcomeOfSweep(sweep: SweepProgress, loading: LoadingFile): Outcome {
  if (sweep.error) return { passes: false, margin: -Infinity, text: errorText(sweep.error) };
  // A hydrant's residual stands in for its margin, which is close enough to rank loadings by.
  const margins = [
    ...sweep.hydrants.map(({ residual, passes }) => (passes ? residual : Math.min(0, residual || 0))),
    ...sweep.outages.map(({ worstShortfall }) => -worstShortfall || Infinity),
  ];
  return {
    passes: sweep.failing ? false : sweep.done || undefined,
    margin: margins.reduce((least, margin) => Math.min(least, margin), Infinity),
    text: `${sweepText(sweep, loading)}${sweep.solved ? "." : ""}`,
  };
}

export function worstLoadingFirst(verdicts: Verdict[]): Verdict[] {
  const fails = ({ passes }: Verdict): number => Number(passes === false);
  return [...verdicts].sort((a, b) => fails(b) - fails(a) || a.margin - b.margin || 0);
}
