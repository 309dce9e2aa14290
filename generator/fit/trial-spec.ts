// A spec that is being fitted: the text of its own file, and what that text loads and compiles to.

import type { Spec } from "../../runtime/spec/spec.js";
import { compileSpecTexts } from "../cache.js";
import { GeneratorError, withoutPosition } from "../errors.js";
import type { Context } from "../load/context.js";
import { loadAlone } from "../load/load-specs.js";
import { tableOf, valueAt } from "../load/merge.js";
import type { MergedSpec, RawField } from "../load/schema.js";
import type { SpecText } from "../load/spec-files.js";
import type { Path } from "../load/yaml-file.js";
import type { SpecModel } from "../model.js";
import { editYaml, REMOVED } from "./edit-yaml.js";
import type { Edit, Mend } from "./mend.js";

export class TrialSpec {
  readonly file: SpecText;
  readonly model: SpecModel;
  /** The user's other specs that it extends. */
  private readonly bases: readonly SpecText[];
  private readonly context: Context;
  private compiling: Promise<Spec> | undefined;

  /** It throws a `GeneratorError` if the spec has a fault. */
  constructor(file: SpecText, others: readonly SpecText[]) {
    const { model, context } = loadAlone(file.id, [...others, file]);
    this.file = file;
    this.model = model;
    this.context = context;
    this.bases = others.filter(({ id }) => context.chain.some((layer) => layer.id === id && !layer.builtIn));
  }

  get merged(): MergedSpec {
    return this.context.spec;
  }

  compiled(): Promise<Spec> {
    this.compiling ??= compileSpecTexts([...this.bases, this.file]).then(async (url) => {
      const { specs } = (await import(url)) as { specs: readonly Spec[] };
      return specs.find(({ id }) => id === this.file.id) as Spec;
    });
    return this.compiling;
  }

  fieldAt(path: Path): RawField {
    return valueAt(this.merged, path) ?? {};
  }

  /** What the importer says that it guessed there, as long as nobody has removed its comment. */
  guessAt(path: Path): string | undefined {
    if (this.context.isInherited(path)) return undefined;
    return /# guessed: (.*)/.exec(this.file.source.split("\n")[this.context.position(path).line - 1] ?? "")?.[1];
  }

  /** With the edits of the mends that are in no doubt. One with which it would not load gets that as its doubt. */
  mended(mends: readonly Mend[]): TrialSpec {
    const sure = mends.filter(({ doubt }) => doubt === undefined);
    const all = this.edited(sure);
    if (all instanceof TrialSpec) return all;
    const kept: Mend[] = [];
    let trial: TrialSpec = this;
    for (const mend of sure) {
      const next = this.edited([...kept, mend]);
      if (typeof next === "string") mend.doubt = `the spec would not load: ${next}`;
      else {
        trial = next;
        kept.push(mend);
      }
    }
    return trial;
  }

  /** The same edits, as its own file has to say them. Those that change nothing are left out. */
  inOwnFile(edits: readonly Edit[]): Edit[] {
    const own = this.context.chain.at(-1)?.data;
    return edits.flatMap(({ path, value }): Edit[] => {
      const old = valueAt(this.merged, path);
      if (value === null ? old === undefined : String(old) === value) return [];
      const at = this.ownPathOf(path);
      const isWhole = valueAt(own, [...at.slice(0, -1), "type"]) !== undefined || this.context.chain.length === 1;
      if (at.at(-1) !== "type" || isWhole) return [{ path: at, value: value ?? (isWhole ? REMOVED : null) }];
      // A field that gives its type inherits nothing.
      const isKept = (key: string): boolean => !edits.some((edit) => edit.path.join() === path.with(-1, key).join());
      const kept = Object.entries(this.fieldAt(path.slice(0, -1))).filter(([key]) => isKept(key));
      return [...kept, ["type", value] as const].map(([key, one]) => ({ path: at.with(-1, key), value: one }));
    });
  }

  /** A string says why the result does not load. */
  private edited(mends: readonly Mend[]): TrialSpec | string {
    const edits = mends.flatMap(({ edits, cause }) => this.inOwnFile(edits).map((edit) => ({ ...edit, mark: cause })));
    if (edits.length === 0) return this;
    try {
      return new TrialSpec({ ...this.file, source: editYaml(this.file.source, edits) }, this.bases);
    } catch (error) {
      if (!(error instanceof GeneratorError)) throw error;
      return withoutPosition(error.lines[0] as string);
    }
  }

  /** The file may know a field by its name, or insert it. One that it does not have yet is patched by its name. */
  private ownPathOf(path: Path): Path {
    const table = tableOf(path);
    const [key, number, ...rest] = path.slice(table.length);
    const history = key === "fields" ? this.context.historyOf(table)?.fieldAt(String(number)) : undefined;
    if (!history) return path;
    const written = history.paths[this.context.chain.length - 1]?.at(-1);
    return [...(written ?? [...table, "fields", history.names.at(-1) ?? String(number)]), ...rest];
  }
}
