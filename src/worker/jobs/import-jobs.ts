import { peakDemandTime } from "../../core/checks/peak-demand";
import { InputError, type Issue } from "../../core/issues";
import type { Workbench } from "../../core/jobs/workbench";
import type { Network, NetworkOutline, Point } from "../../core/network/network";
import { compileProblem } from "../../core/problem/compile";
import type { ProblemSource } from "../../core/problem/problem";
import type { ProblemFile } from "../../core/problem/schema";
import { decodeText } from "../../core/text/decode";
import { isUsCustomary } from "../../core/units";
import { peakHour } from "../../core/problem/edits/loadings";
import type { ImportReport, QuotedIssue, Thumbnail } from "../../shared/requests/start";
import type { JobTable } from "../messages";

const LONGEST_QUOTE = 200;
const THUMBNAIL_SIZE = 200;

interface ImportJob extends Omit<ProblemSource, "file"> {
  /** Absent for a bare network. */
  file?: ProblemFile;
  problemName?: string;
  /** The network's code page, where there is no `file` to give it. */
  encoding?: string;
}

function quoteLines({
  bytes,
  issues,
  encoding,
}: {
  bytes: Uint8Array;
  issues: Issue[];
  encoding?: string;
}): QuotedIssue[] {
  if (!issues.some(({ line }) => line)) return issues;
  const lines = decodeText(bytes, encoding).text.split(/\r\n|\r|\n/);
  const quote = (line: number): string | undefined =>
    lines[line - 1]?.replace(/\s+/g, " ").trim().slice(0, LONGEST_QUOTE);
  return issues.map((issue) => (issue.line ? { ...issue, quote: quote(issue.line) } : issue));
}

/** Where a bare network starts: its own units, a usual service pressure at peak hour, and no pipes picked yet. */
async function blankProblem(network: Network): Promise<ProblemFile> {
  const { name, flowUnit } = network;
  // A model that EPANET refuses still opens, and the Problem view says what is wrong with it.
  const peak = await peakDemandTime(network).catch((error) =>
    error instanceof InputError ? null : Promise.reject(error),
  );
  const us = isUsCustomary(flowUnit);
  return {
    format: 1,
    name: name.replace(/\.inp$/i, ""),
    network: name,
    ...(us && { currency: "USD" }),
    units: us ? { diameter: "in", length: "ft", pressure: "psi" } : { diameter: "mm", length: "m", pressure: "m" },
    catalogues: {},
    decisions: [],
    limits: { minPressure: us ? 35 : 20, nodes: "demand" },
    ...(peak !== null && { loadings: [peakHour(network, peak)] }),
  };
}

function countParts({ nodes, links }: NetworkOutline): ImportReport["counts"] {
  const count = (type: string): number => [...nodes, ...links].filter((part) => part.type === type).length;
  return {
    junctions: count("junction"),
    pipes: count("pipe"),
    sources: count("reservoir") + count("tank"),
    pumps: count("pump"),
    valves: count("valve"),
  };
}

/** Gives the problem to store, or none if the report refuses the file. */
async function importFile(job: ImportJob, workbench: Workbench): Promise<{ report: ImportReport; file?: ProblemFile }> {
  const { networkName, networkBytes: bytes, encoding = job.file?.encoding } = job;
  try {
    const network = workbench.network(bytes, networkName, encoding);
    if (job.file) compileProblem(job.file, network, job.problemName);
    const issues = quoteLines({ bytes, issues: network.issues, encoding });
    return {
      report: { file: networkName, counts: countParts(network), issues, encoding: network.codePage?.name },
      file: job.file ?? (await blankProblem(network)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      report: { file: error.file ?? networkName, issues: quoteLines({ bytes, issues: error.issues, encoding }) },
    };
  }
}

function thumbnail({ networkBytes, networkName }: ProblemSource, workbench: Workbench): Thumbnail {
  const { nodes, links } = workbench.network(networkBytes, networkName);
  const lines = links.map((link) => [nodes[link.from].position, ...link.vertices, nodes[link.to].position]);
  const [xs, ys] = [0, 1].map((axis) => lines.flat().map((point) => point[axis]));
  const [left, top] = [Math.min(...xs), Math.max(...ys)];
  const [width, height] = [Math.max(...xs) - left, top - Math.min(...ys)];
  const scaled = (distance: number): number => Math.round((distance * THUMBNAIL_SIZE) / (Math.max(width, height) || 1));
  const place = ([x, y]: Point): Point => [scaled(x - left), scaled(top - y)];
  return {
    width: scaled(width),
    height: scaled(height),
    links: lines.map((line) => `M${line.map(place).join(" ")}`).join(""),
    sources: nodes.filter(({ type }) => type !== "junction").map(({ position }) => place(position)),
  };
}

/** Taking in the files that a user opens. */
export const importJobs = { importFile, quoteLines, thumbnail } satisfies JobTable;
