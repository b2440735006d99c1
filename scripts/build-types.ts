// Writes the library's typings to out/types: the declarations that src/index.ts reaches, and no others.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";

const ROOT = resolve(import.meta.dirname, "..");
const [SOURCE, OUT] = [join(ROOT, "src"), join(ROOT, "out/types")];

const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
const emitting = { noEmit: false, incremental: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
const program = ts.createProgram([join(SOURCE, "index.ts")], { ...options, ...emitting });

rmSync(OUT, { recursive: true, force: true });
const modules = new Set([join(SOURCE, "index")]);
for (const module of modules) {
  program.emit(program.getSourceFile(`${module}.ts`), (_, text) => {
    const path = `${module.replace(SOURCE, OUT)}.d.ts`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) modules.add(join(dirname(module), fileName));
    }
  });
}
// The library is CommonJS, where imports need no extension. The package itself is of ES modules.
writeFileSync(join(OUT, "package.json"), '{ "type": "commonjs" }\n');
