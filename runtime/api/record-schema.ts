import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import type { DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import { FluxError } from "../diagnostics/flux-error.js";
import { defaultSpecs, requireSpec } from "../spec/catalog.js";
import type { Json } from "../spec/document.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { Enclosing } from "../structure/enclosing.js";
import { fillLine } from "../structure/fill-line.js";
import { isValues } from "../structure/record-values.js";
import type { Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { hasEveryField, invalidInput, requireRecordType, withEveryField } from "../write/input-checks.js";
import { writeAlone } from "../write/write-alone.js";
import { parseJson, reviveValues, withFirstToFit } from "./from-json.js";

export interface ParseRecordOptions extends DiagnosticOptions {
  /** In a flux's module: the id of its version's spec. Default: the newest that takes the record. */
  as?: string | undefined;
  /** Takes the warnings. Rules that are warnings are checked only with this or `strict`. */
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** A record as `gazflux decode` writes it, with the two keys of `--with-source`. */
export type SourcedJson<Value> = Json<Value> & { _file?: string; _line?: number };

export type SchemaResult<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path?: readonly (string | number)[] }[] };

/** Checks one record from JSON, as strictly as the encoder would. It is a Standard Schema. */
export interface RecordSchema<Value extends object> {
  /** Takes JSON, as text or already parsed, and throws a `FluxError` with every fault. `_file` and `_line` are left out. */
  parse(json: unknown, options?: ParseRecordOptions): Value;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "gazflux";
    readonly validate: (value: unknown) => SchemaResult<Value>;
    /** Never set: it lets other libraries infer the types. */
    readonly types?: { readonly input: SourcedJson<Value>; readonly output: Value };
  };
}

export function recordChecker<Value extends object>(catalog: Catalog): RecordSchema<Value> {
  const check = (value: unknown, options: ParseRecordOptions = {}): Value => {
    const specs = options.as === undefined ? defaultSpecs(catalog) : [requireSpec(catalog, options.as)];
    return withFirstToFit(specs, (spec) => checkRecord(spec, value, options)) as Value;
  };
  return {
    parse: (json, options) => check(typeof json === "string" ? parseJson(json) : json, options),
    "~standard": {
      version: 1,
      vendor: "gazflux",
      validate(value) {
        try {
          return { value: check(value) };
        } catch (error) {
          if (!(error instanceof FluxError)) throw error;
          const errors = error.diagnostics.filter(isError);
          return { issues: errors.map((fault) => ({ message: fault.message, path: pathOf(fault) })) };
        }
      },
    },
  };
}

function pathOf({ name, index, member }: Diagnostic): (string | number)[] {
  return [name ?? [], index === undefined ? [] : index - 1, member ?? []].flat();
}

function checkRecord(spec: Spec, json: unknown, options: ParseRecordOptions): Values {
  if (!isValues(json)) throw invalidInput({ id: "invalid-input/json-not-a-record" }, "body");
  const hasSource = "_file" in json || "_line" in json;
  const { _file = "", _line = 1 } = json;
  if (typeof _file !== "string") throw invalidInput({ id: "invalid-input/source-file" }, "body");
  if (!Number.isSafeInteger(_line) || (_line as number) < 1)
    throw invalidInput({ id: "invalid-input/source-line" }, "body");
  const record = hasSource ? withoutSource(json) : { ...json };
  const type = requireRecordType(spec, record);
  reviveValues(type.fields, record);
  const width = narrowestWidth(spec, type, record);
  const { log } = writeAlone(spec, record, { ...options, width }, _line as number);
  if (log.failed) throw new FluxError(log.diagnostics, _file || null);
  const filled = fillLine(type, record, new Enclosing());
  return hasEveryField(type, filled) ? filled : withEveryField(type, filled);
}

function withoutSource({ _file, _line, ...record }: Values): Values {
  return record;
}

/** A record of a narrow file has nulls where a wide one must have values. */
function narrowestWidth({ widths }: Spec, { fields }: Section, record: Values): number | undefined {
  const last = fields.findLast(
    ({ number, name }) => number <= (widths[0] as number) || (record[name] ?? null) !== null,
  );
  return widths.find((width) => (last?.number ?? 0) <= width);
}
