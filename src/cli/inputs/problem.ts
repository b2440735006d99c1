import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { InputError, type Issue } from "../../core/issues";
import type { Network } from "../../core/network/network";
import { readNetwork } from "../../core/network/read-network";
import { compileProblem } from "../../core/problem/compile";
import type { Problem, ProblemSource } from "../../core/problem/problem";
import { validate } from "../../core/problem/read-problem";
import { type ProblemFile, problemFileSchema } from "../../core/problem/schema";
import { warnIfGuessed } from "../../core/text/decode";
import { isUsCustomary } from "../../core/units";
import { readUserFile } from "../../study/files";
import { readProblemSource } from "../../study/problem-source";
import { findSample, listSamples } from "../../study/samples";
import type { ProblemFlags } from "../flags/problem-flags";
import type { Notices } from "../output";
import { applyFlags } from "./problem-changes";

const CATALOGUE = "catalogue";

export interface LoadedProblem {
  source: ProblemSource;
  problem: Problem;
  notices: Notices;
}

/** Reads a problem file, a sample, or an .inp that the flags make a problem of. */
export async function loadProblem(reference: string, flags: ProblemFlags): Promise<LoadedProblem> {
  const {
    network,
    file: base,
    issues = [],
  } = extname(reference).toLowerCase() === ".inp" ? fromNetwork(reference, flags) : fromProblemFile(reference, flags);
  const { file, notices } = await applyFlags(base, network, flags);
  const source = {
    networkName: network.name,
    networkBytes: network.bytes,
    file: validate(problemFileSchema, file, reference),
  };
  return {
    source,
    problem: compileProblem(source.file, network, reference),
    notices: [{ file: network.name, issues: network.issues }, { file: reference, issues }, ...notices],
  };
}

interface Start {
  network: Network;
  file: ProblemFile;
  issues?: Issue[];
}

function fromProblemFile(reference: string, flags: ProblemFlags): Start {
  if (flags.diameterUnit || flags.lengthUnit) {
    const message = "It has units of its own. --diameter-unit and --length-unit are for an .inp.";
    throw InputError.of("usage", message, { file: reference });
  }
  // A sample's name has no extension, so a folder or a result of the same name does not hide it.
  const sample = findSample(reference);
  const source = sample ?? (existsSync(reference) ? readProblemSource(reference) : undefined);
  if (source) {
    const { networkBytes, networkName, file } = source;
    const issues = sample ? [] : warnIfGuessed(readUserFile(reference), "The file");
    return { network: readNetwork(networkBytes, networkName, flags.encoding ?? file.encoding), file, issues };
  }
  const samples = listSamples().map(({ name }) => name);
  throw InputError.of("not-found", `There is no such file or sample. The samples are ${samples.join(", ")}.`, {
    file: reference,
  });
}

/** The outline of a problem, in the network's own units, for the flags to fill in. */
function fromNetwork(path: string, flags: ProblemFlags): Start {
  const network = readNetwork(readUserFile(path), basename(path), flags.encoding);
  const lacking = [
    !flags.catalogue && "--catalogue",
    !flags.minPressure && !flags.nodeLimits && !flags.standard && "--min-pressure",
  ];
  if (lacking.some(Boolean)) {
    const message = `A network needs ${lacking.filter(Boolean).join(" and ")} to make it a problem.`;
    throw InputError.of("usage", message, { file: path });
  }
  const us = isUsCustomary(network.flowUnit);
  const units = {
    diameter: flags.diameterUnit ?? (us ? "in" : "mm"),
    length: flags.lengthUnit ?? (us ? "ft" : "m"),
    pressure: flags.minPressure?.unit ?? (us ? "psi" : "m"),
  } as const;
  const decisions: ProblemFile["decisions"] = [{ pipes: "all", actions: ["size"], catalogue: CATALOGUE }];
  const name = basename(path, extname(path));
  return {
    network,
    file: { format: 1, name, network: network.name, units, catalogues: { [CATALOGUE]: [] }, decisions, limits: {} },
  };
}
