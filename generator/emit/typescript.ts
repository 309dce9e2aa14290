import { ts } from "ts-morph";
import { RUNTIME_VERSION } from "../../runtime/internal.js";
import type { Files } from "../output.js";
import type { Placement } from "../place/place.js";
import { mapInSteps, type OnStep } from "../steps.js";
import { emitAllFields, emitFlux } from "./emit-flux.js";
import { emitIndex } from "./emit-index.js";
import { emitLines } from "./emit-lines.js";
import { emitSamples } from "./emit-samples.js";
import { emitSpec } from "./emit-spec.js";
import { emitTables } from "./emit-tables.js";
import type { RuntimePath } from "./module.js";

export type ModuleFormat = "esm" | "commonjs";

/** Under another release of gazflux, the second path is a module that says to generate again. */
const installedRuntime: RuntimePath = (entry) => `gazflux/runtime${entry === "index" ? "" : `/v${RUNTIME_VERSION}`}`;

export function emitTypeScript(placement: Placement, runtimePath = installedRuntime, onStep?: OnStep): Files {
  const { modules, lines, samples, fluxes, index } = placement;
  const samplesById = new Map([...samples.values()].map((plan) => [plan.id, plan]));
  const all = [
    ...mapInSteps(modules, "writing code", onStep, (plan) => emitTables(plan, runtimePath)),
    ...[...new Set(lines.values())].map((plan) => emitLines(plan, runtimePath)),
    ...[...samplesById.values()].map((plan) => emitSamples(plan, runtimePath)),
    ...modules.flatMap((plan) => (plan.spec ? emitSpec(plan, plan.spec, placement, runtimePath) : [])),
    ...fluxes.flatMap((plan) => [
      emitFlux(plan, placement, runtimePath),
      ...plan.versions.flatMap((version) => emitAllFields(plan, version, runtimePath)),
    ]),
    emitIndex(index, runtimePath),
  ];
  return new Map(mapInSteps(all, "printing code", onStep, (module) => [`${module.id}.ts`, module.print()]));
}

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  newLine: ts.NewLineKind.LineFeed,
};

export function toJavaScript(sources: Files, format: ModuleFormat = "esm", onStep?: OnStep): Files {
  const options = {
    compilerOptions: { ...compilerOptions, ...(format === "commonjs" && { module: ts.ModuleKind.CommonJS }) },
  };
  return transpile(sources, ".js", onStep, (source) => ts.transpileModule(source, options).outputText);
}

/** Every export has its type written out, so each file is enough for its own declarations. */
export function toDeclarations(sources: Files, onStep?: OnStep): Files {
  return transpile(
    sources,
    ".d.ts",
    onStep,
    (source) => ts.transpileDeclaration(source, { compilerOptions }).outputText,
  );
}

function transpile(
  sources: Files,
  extension: string,
  onStep: OnStep | undefined,
  convert: (source: string) => string,
): Files {
  return new Map(
    mapInSteps([...sources], `compiling to ${extension}`, onStep, ([path, source]) => {
      // The compiler drops a comment along with an import that it elides, so the heading is carried over apart.
      const afterHeading = source.indexOf("\n") + 1;
      return [path.replace(/\.ts$/, extension), source.slice(0, afterHeading) + convert(source.slice(afterHeading))];
    }),
  );
}
