// Compiles the snapshot kernel and the time-stepper from AssemblyScript into modules that bundlers can take in as text.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { Parser, VariableStatement } from "assemblyscript";
import type { Transform } from "assemblyscript/transform";
import { FIRST_BLANK, type Binary } from "../src/core/hydraulics/kernel/blanks";

const HYDRAULICS = resolve(import.meta.dirname, "../src/core/hydraulics");
/** Each is compiled from its `assembly/index.ts`, and may import the sources of those before it. */
const FOLDERS = ["kernel", "period"];

/** In nodes of Binaryen's tree. V8 11 inlines no WebAssembly itself, so the helpers of the inner loops must be. */
const INLINE_UP_TO = 700;
/** In the first page of memory, which is the compiler's, and clear of its own data. */
const POOL_ADDRESS = 49_152;

function fingerprint(folders: string[]): string {
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/package.json");
  const sources = folders
    .map((folder) => join(HYDRAULICS, folder, "assembly"))
    .flatMap((assembly) => readdirSync(assembly).map((name) => join(assembly, name)));
  const hash = createHash("sha256");
  for (const path of [import.meta.filename, compiler, ...sources.sort()]) hash.update(readFileSync(path));
  return hash.digest("hex");
}

/** The compiler declares these as constant enumerations, which TypeScript will not let a module read at run time. */
type Enumerations = Record<"CommonFlags" | "NodeKind", Record<string, number>>;

/** AssemblyScript wants every array to be given a value, and has no syntax to say that an imported one has been. */
function markImportsAssigned({ sources }: Parser, { CommonFlags, NodeKind }: Enumerations): void {
  for (const statement of sources.flatMap((source) => source.statements)) {
    if (statement.kind !== NodeKind.Variable) continue;
    for (const declaration of (statement as VariableStatement).declarations) {
      if (declaration.is(CommonFlags.Declare)) declaration.set(CommonFlags.DefinitelyAssigned);
    }
  }
}

async function compile(folder: string): Promise<Uint8Array> {
  const { main } = await import("assemblyscript/asc");
  const enumerations = (await import("assemblyscript")) as unknown as Enumerations;
  let binary: Uint8Array | undefined;
  const options = ["--runtime", "stub", "--enable", "simd", "--importMemory", "--noAssert", "--use", "abort="];
  const files = [`${folder}/assembly/index.ts`, "--baseDir", HYDRAULICS, "-o", "kernel.wasm"];
  const { error, stderr } = await main([...files, "--debug", ...options], {
    transforms: [{ afterParse: (parser: Parser) => markImportsAssigned(parser, enumerations) } as Transform],
    writeFile: (name, contents) => {
      if (name === "kernel.wasm") binary = contents as Uint8Array;
    },
  });
  if (error || !binary) throw new Error(`${folder}/assembly does not compile.\n${stderr.toString()}`);
  return binary;
}

/** V8 rebuilds a vector constant with three instructions at every use. Loading it from memory takes one. */
function poolConstants(text: string): string {
  const pool: string[] = [];
  const loading = text.replace(/\(v128\.const i32x4 ([^)]+)\)/g, (constant, words: string) => {
    if (words.split(" ").every((word) => Number(word) === 0)) return constant;
    if (!pool.includes(words)) pool.push(words);
    return `(v128.load offset=${POOL_ADDRESS + 16 * pool.indexOf(words)} (i32.const 0))`;
  });
  const bytes = Buffer.from(Uint32Array.from(pool.join(" ").split(" "), Number).buffer);
  return loading.replace(
    /\)\s*$/,
    `(data (i32.const ${POOL_ADDRESS}) "${bytes.toString("hex").replace(/../g, "\\$&")}"))`,
  );
}

/** Turns each whole number that is imported from the layout into a blank, which `kernel/blanks.ts` fills in. */
function leaveBlanks(text: string): { text: string; blanks: string[] } {
  const imports = [...text.matchAll(/\(import "model" "(\w+)" \(global (\S+) i32\)\)/g)];
  const blankOf = new Map(imports.map(([, , global], i) => [global, `(i32.const ${FIRST_BLANK + i})`]));
  return {
    text: text.replace(/\(global\.get ([^\s)]+)\)/g, (read, global: string) => blankOf.get(global) ?? read),
    blanks: imports.map(([, name]) => name),
  };
}

async function optimise(binary: Uint8Array): Promise<Binary> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // Function names stay, for the profiler.
  binaryen.setDebugInfo(true);
  binaryen.setFlexibleInlineMaxSize(INLINE_UP_TO);
  // Loops keep their own functions, where V8 finds them more registers.
  binaryen.setOneCallerInlineMaxSize(0);
  // Drops the check that an array is not null from every access.
  binaryen.setTrapsNeverHappen(true);
  module.optimize();
  const { text, blanks } = leaveBlanks(poolConstants(module.emitText()));
  const pooled = binaryen.parseText(text);
  pooled.setFeatures(module.getFeatures());
  return { base64: Buffer.from(pooled.emitBinary()).toString("base64"), blanks };
}

for (const [index, folder] of FOLDERS.entries()) {
  const output = join(HYDRAULICS, folder, "binary.generated.ts");
  const heading = `// Built by scripts/build-kernel.ts from sources ${fingerprint(FOLDERS.slice(0, index + 1))}.\n`;
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(heading)) continue;
  // The compiler is itself WebAssembly, and optimising it would take far longer than the one job that it does here.
  setFlagsFromString("--liftoff-only");
  const binary = await optimise(await compile(folder));
  // Builds may run side by side, and none may read half a file.
  const draft = join(HYDRAULICS, folder, `${process.pid}.generated.ts`);
  writeFileSync(draft, `${heading}export const ${folder.toUpperCase()}_BINARY = ${JSON.stringify(binary)};\n`);
  renameSync(draft, output);
}
