// Shows that reading and exporting a network take time and memory in step with its size.
// `npm run bench:readers -- 1 10 30` chooses the sizes, as multiples of BWSN network 2.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../src/core/issues";
import type { PipeChange } from "../../src/core/network/network";
import { readNetwork } from "../../src/core/network/read-network";
import { writeDesign } from "../../src/core/problem/write-design";
import { generatedModel } from "./generated-model";

interface Measurement {
  /** Undefined where the file was refused. */
  links?: number;
  readSeconds: number;
  exportSeconds?: number;
  peakMegabytes: number;
}

const DEFAULT_SIZES = [1, 3, 10];
const BEYOND_THE_LIMIT = 34;
/** The most that the cost of a link may grow from the smallest size to the largest. */
const TOLERATED_GROWTH = 2;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function measure(path: string): Measurement {
  const [idle, start] = [process.memoryUsage.rss(), cpuSeconds()];
  const reading = (): Measurement => ({
    readSeconds: cpuSeconds() - start,
    peakMegabytes: (process.resourceUsage().maxRSS * 1024 - idle) / 1e6,
  });
  try {
    const network = readNetwork(readFileSync(path), path);
    const read = reading();
    const changes = network.links.map((_, link): PipeChange => ({ link, action: "reline", roughness: 130 }));
    writeDesign(network, changes);
    return { ...read, links: changes.length, exportSeconds: cpuSeconds() - start - read.readSeconds };
  } catch (error) {
    if (error instanceof InputError) return reading();
    throw error;
  }
}

/** In a fresh process, so that its peak memory is the reader's alone. */
function measureApart(folder: string, times: number, withMap: boolean): Measurement {
  const [path, bytes] = [join(folder, "network.inp"), generatedModel(times, withMap)];
  writeFileSync(path, bytes);
  const output = execFileSync(process.execPath, [...process.execArgv, process.argv[1], "--measure", path]);
  const result: Measurement = JSON.parse(output.toString());
  const cells = [
    `${times}×${withMap ? "" : ", no coordinates"}`,
    result.links?.toLocaleString("en") ?? "refused",
    (bytes.length / 1e6).toFixed(1),
    result.readSeconds.toFixed(2),
    result.peakMegabytes.toFixed(0),
    result.exportSeconds?.toFixed(2) ?? "",
  ];
  console.log(`| ${cells.join(" | ")} |`);
  return result;
}

function compareSizes(sizes: number[]): void {
  const folder = mkdtempSync(join(tmpdir(), "mainsmith-readers-"));
  console.log(`${cpus()[0].model}, Node ${process.versions.node}. Times are CPU seconds.\n`);
  console.log("| Size | Links | File (MB) | Read (s) | Peak memory (MB) | Export, every pipe changed (s) |");
  console.log(`${"| --- ".repeat(6)}|`);
  try {
    const series = [true, false].map((withMap) => sizes.map((times) => measureApart(folder, times, withMap)));
    measureApart(folder, BEYOND_THE_LIMIT, true);
    console.log("\nCost of a link at the largest size over its cost at the smallest, with coordinates and without:");
    for (const key of ["readSeconds", "peakMegabytes", "exportSeconds"] as const) {
      const perLink = (result: Measurement): number => result[key]! / result.links!;
      const growth = series.map((results) => perLink(results.at(-1)!) / perLink(results[0]));
      console.log(`  ${key}: ${growth.map((ratio) => ratio.toFixed(2)).join(", ")}`);
      if (!growth.every((ratio) => ratio <= TOLERATED_GROWTH)) process.exitCode = 1;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const options = process.argv.slice(2);
if (options[0] === "--measure") console.log(JSON.stringify(measure(options[1])));
else compareSizes(options.length ? options.map(Number) : DEFAULT_SIZES);
