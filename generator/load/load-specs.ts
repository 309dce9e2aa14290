// Folders of YAML to checked models, with every problem reported at once.

import { posix } from "node:path";
import { GeneratorError, type Problem, specError } from "../errors.js";
import { type ListUse, rootListsOf } from "../merged-lists.js";
import { headersOf, type SpecModel } from "../model.js";
import { isReservedId } from "../names.js";
import { builtInSpecFolder } from "../package-files.js";
import { mapInSteps, type OnStep } from "../steps.js";
import { Context } from "./context.js";
import { builtInLayer, type Layer, readLayer } from "./layer.js";
import { withOlderVersions } from "./older-versions.js";
import { resolveSpec } from "./resolve-spec.js";
import type { MergedSpec } from "./schema.js";
import { listSpecFiles, readSpecFile, type SpecPath } from "./spec-files.js";
import { suggest } from "./suggest.js";

interface Layers {
  own: Map<string, Layer>;
  /** Each is read only if it is needed. */
  builtIn: Map<string, SpecPath>;
}

interface Loaded {
  model: SpecModel;
  context: Context;
}

/** The built-in specs that stand on no file of the user's. */
const resolvedBuiltIns = new WeakMap<Layer, Loaded>();

interface LoadOptions {
  /** For a file that is looked at but will not be generated: its id and its header may clash with others. */
  standalone?: boolean;
  builtInFiles?: readonly SpecPath[];
  onStep?: OnStep | undefined;
}

/**
 * The user's specs beside the built-in ones, which those with the same id replace.
 * `wanted` picks the specs to resolve, by their id and whether they are built in.
 */
export function loadSpecs(
  ownFiles: readonly SpecPath[] = [],
  wanted: (id: string, builtIn: boolean) => boolean = () => true,
  { standalone = false, builtInFiles = listSpecFiles(builtInSpecFolder), onStep }: LoadOptions = {},
): SpecModel[] {
  const problems: Problem[] = [];
  const layers = readLayers(ownFiles, builtInFiles, onStep);
  const all = [...new Set([...layers.builtIn.keys(), ...layers.own.keys()])];
  const isWanted = (id: string): boolean => wanted(id, !layers.own.has(id));
  const kept = mapInSteps(
    all.filter(isWanted),
    "checking specs",
    onStep,
    (id) => load(id, layers, problems) ?? [],
  ).flat();
  // The other built-in specs matter only to a spec that has a header: it may match one of theirs, or extend a version.
  const hasHeader = !standalone && kept.some(({ model }) => model.match);
  const others = all.filter((id) => hasHeader && !isWanted(id) && !layers.own.has(id));
  const loaded = [...kept, ...others.flatMap((id) => load(id, layers, []) ?? [])];
  if (!standalone) {
    checkIds(ownFiles, layers, problems);
    checkMatches(loaded);
  }
  if (problems.length > 0) throw specError(problems);
  warnOfNamesakeLists(new Map(kept.map(({ model, context }) => [model, context])));
  warnOfTakenFluxIds(kept);
  const models = loaded.map(({ model }) => model);
  return kept.map(({ model }) => withOlderVersions(model, models)).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** One spec or base as its files say it, and the ids of those files. Undefined if no spec has the id. */
export function loadMerged(id: string, ownFiles: readonly SpecPath[]): { spec: MergedSpec; ids: string[] } | undefined {
  const { context } = resolveAlone(id, ownFiles) ?? {};
  return context && { spec: context.spec, ids: context.chain.map((file) => file.id) };
}

/** One of these files, with the way back from its model to its YAML. */
export function loadAlone(id: string, ownFiles: readonly SpecPath[]): Loaded {
  const { model, context } = resolveAlone(id, ownFiles) ?? {};
  if (model && context) return { model, context };
  throw new GeneratorError([`${id} has no body, and is only a base; name a spec that extends it`]);
}

function resolveAlone(id: string, ownFiles: readonly SpecPath[]): { model?: SpecModel; context: Context } | undefined {
  const layers = readLayers(ownFiles, listSpecFiles(builtInSpecFolder));
  const layer = layerOf(id, layers);
  if (!layer) return undefined;
  const problems: Problem[] = [];
  const chain = chainOf(layer, layers, problems);
  const context = chain && new Context(chain, problems);
  const model = context && resolveSpec(context);
  if (!context || problems.length > 0) throw specError(problems);
  return { model, context };
}

function load(id: string, layers: Layers, problems: Problem[]): Loaded | undefined {
  const layer = layerOf(id, layers) as Layer;
  const chain = chainOf(layer, layers, problems);
  if (!chain) return undefined;
  const known = resolvedBuiltIns.get(layer);
  if (known?.context.chain.every((base, index) => base === chain[index])) return known;
  const count = problems.length;
  const context = new Context(chain, problems);
  const model = resolveSpec(context);
  if (model?.origin === "built-in" && problems.length === count) resolvedBuiltIns.set(layer, { model, context });
  return model && { model, context };
}

function layerOf(id: string, { own, builtIn }: Layers): Layer | undefined {
  const file = builtIn.get(id);
  return own.get(id) ?? (file && builtInLayer(file));
}

function readLayers(ownFiles: readonly SpecPath[], builtInFiles: readonly SpecPath[], onStep?: OnStep): Layers {
  return {
    own: new Map(
      mapInSteps(ownFiles, "reading specs", onStep, (file) => [file.id, readLayer(readSpecFile(file), false)]),
    ),
    builtIn: new Map(builtInFiles.map((file) => [file.id, file])),
  };
}

function checkIds(files: readonly SpecPath[], { own }: Layers, problems: Problem[]): void {
  for (const { id, path } of files) {
    const report = (message: string): void =>
      void problems.push({ ...(own.get(id) as Layer).locate([]).position, line: 1, column: 1, message });
    if (!/^\w[\w.-]*(\/\w[\w.-]*)*$/.test(id) || isReservedId(id))
      report(
        `"${id}" cannot be a spec's id; rename the file with letters, digits and dashes, as in acme/table/01-0.yaml`,
      );
    if (files.some((other) => other.id === id && other.path !== path))
      report(`two files have the id "${id}"; remove one`);
  }
}

/** The layer and its bases, furthest first. Undefined if one of them cannot be had. */
function chainOf(start: Layer, layers: Layers, problems: Problem[]): Layer[] | undefined {
  const { own, builtIn } = layers;
  const chain = [start];
  for (let layer = start; ; ) {
    problems.push(...layer.problems);
    if (!layer.data || layer.dropped.some(([key]) => key === "extends")) return undefined;
    const id = layer.data.extends;
    if (!id) return chain.reverse();
    // A spec that extends its own id patches the built-in one.
    const patched = id === layer.id && builtIn.get(id);
    const base = patched ? builtInLayer(patched) : layerOf(id, layers);
    const { position } = layer.locate(["extends"]);
    if (!base) {
      problems.push({
        ...position,
        message: `extends the unknown spec "${id}"; ${suggest(id, [...new Set([...own.keys(), ...builtIn.keys()])])}`,
      });
      return undefined;
    }
    if (chain.includes(base)) {
      const cycle = [layer, ...chain.slice(chain.indexOf(base))].map((member) => member.id).join(" → ");
      problems.push({ ...position, message: `extends goes round in a cycle (${cycle}); remove one of its links` });
      return undefined;
    }
    chain.push(base);
    layer = base;
  }
}

function checkMatches(loaded: readonly Loaded[]): void {
  const specByHeader = new Map<string, SpecModel>();
  // Built-in specs go first, so that the problem lands in the user's file.
  for (const { model, context } of loaded.toSorted(
    (a, b) => Number(a.model.origin === "own") - Number(b.model.origin === "own"),
  )) {
    for (const header of headersOf(model)) {
      const sameHeader = specByHeader.get(header);
      if (sameHeader && !(sameHeader.origin !== "own" && context.spec.match?.preferred))
        context.report(
          `${model.id} and ${sameHeader.id} both match the header ${header}; give this spec its own match.versions${sameHeader.origin === "own" ? "" : `, or the id ${sameHeader.id} to replace the built-in one`}`,
          ["match", "versions"],
          ["match"],
          ["extends"],
        );
      else specByHeader.set(header, model);
    }
  }
}

/** A spec and the flux of a folder cannot both have a module of one id. */
function warnOfTakenFluxIds(loaded: readonly Loaded[]): void {
  const folders = new Set(loaded.flatMap(({ model }) => (model.match ? posix.dirname(model.id) : [])));
  for (const { model, context } of loaded)
    if (folders.has(model.id) && model.origin !== "built-in")
      context.warn(
        `the module ${model.id} is this spec's, so the folder of that name gets none for all its versions; move this file into that folder`,
        [],
      );
}

/** Between two of the user's own fluxes, which one keeps a list's name in the root module is a guess. */
function warnOfNamesakeLists(contexts: ReadonlyMap<SpecModel, Context>): void {
  const lists = rootListsOf([...contexts.keys()]);
  for (const { merged, uses } of lists) {
    const { spec, list } = uses[0] as ListUse;
    const keeper = lists.find((other) => other.merged.name === list.name)?.uses[0]?.spec;
    if (merged.name === list.name || !keeper || keeper.hasBuiltInId) continue;
    contexts
      .get(spec)
      ?.warn(
        `the root module exports this list as ${merged.name}, since ${keeper.id} has a list ${list.name} with other labels; to choose the names yourself, rename one`,
        ["codes", list.name],
        ["extends"],
      );
  }
}
