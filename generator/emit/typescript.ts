import { ts } from "ts-morph";
import type { SpecModel } from "../model.js";
import type { Files } from "../output.js";
import { emitIndex } from "./emit-index.js";
import { emitSpec } from "./emit-spec.js";
import { RUNTIME } from "./module.js";
import { Modules } from "./modules.js";

/** `runtime` gives the specifier by which a module, known by its id, imports the runtime. */
export function emitTypeScript(
  specs: readonly SpecModel[],
  runtime: (moduleId: string) => string = () => RUNTIME,
): Files {
  const modules = new Modules(specs);
  // A base first, so that its module reads the same whichever specs extend it.
  for (const spec of specs.toSorted((a, b) => a.depth - b.depth)) emitSpec(modules, spec);
  emitIndex(modules, specs);
  return new Map([...modules.byId].map(([id, module]) => [`${id}.ts`, module.print(runtime)]));
}

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  newLine: ts.NewLineKind.LineFeed,
};

export function toJavaScript(sources: Files): Files {
  return transpile(sources, ".js", (source) => ts.transpileModule(source, { compilerOptions }).outputText);
}

/** Every export has its type written out, so each file is enough for its own declarations. */
export function toDeclarations(sources: Files): Files {
  return transpile(sources, ".d.ts", (source) => ts.transpileDeclaration(source, { compilerOptions }).outputText);
}

function transpile(sources: Files, extension: string, convert: (source: string) => string): Files {
  return new Map(
    [...sources].map(([path, source]) => {
      // The compiler drops a comment along with an import that it elides, so the heading is carried over apart.
      const afterHeading = source.indexOf("\n") + 1;
      return [path.replace(/\.ts$/, extension), source.slice(0, afterHeading) + convert(source.slice(afterHeading))];
    }),
  );
}
