import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { FluxError } from "../diagnostics/flux-error.js";
import { type CommonParams, withParams } from "../diagnostics/messages.js";
import { kinds } from "../kinds/table.js";
import { defaultSpecs, findSpec } from "../spec/catalog.js";
import type { FluxDocument, FluxInput } from "../spec/document.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { Enclosing } from "../structure/enclosing.js";
import { fillLine } from "../structure/fill-line.js";
import { isSameValue, isValues, mapScalars, valueIn } from "../structure/record-values.js";
import { Structure } from "../structure/structure.js";
import { constantCause } from "../structure/value-faults.js";
import type { Field, SectionName } from "../tables/field.js";
import type { RecordType, Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { completeEnvelope } from "../write/envelope.js";
import { describeValue, invalidInput, requireRecordType, unknownKeys, withEveryField } from "../write/input-checks.js";
import { shapeFaults, slotsOfRecord } from "../write/record-shape.js";

export interface FromJson<Document extends FluxDocument> {
  /** The reverse of `toJson`, for a document or a record. It checks types and codes; `recordSchema` checks all. */
  <Result extends Document | Document["records"][number] = Document>(json: unknown): Result;
}

export interface FromAnyJson<Document extends FluxDocument> {
  /** The reverse of `toJson`, for a document or a record. The root module needs the id of a record's spec. */
  <Result extends Document | Document["records"][number] = Document>(
    json: unknown,
    recordSpec?: Document["spec"],
  ): Result;
}

/**
 * A document or a record from JSON, as text or already parsed. Types and codes are checked. Lengths and patterns are
 * left to the encoder, so that whatever was decoded, even with `allow`, opens again.
 */
export function jsonReader<Document extends FluxDocument>(catalog: Catalog): FromAnyJson<Document> {
  return <Result>(json: unknown, recordSpec?: string): Result => {
    const value = typeof json === "string" ? parseJson(json) : json;
    if (!isValues(value)) throw invalidInput({ id: "invalid-input/json-neither" });
    const checked = (revival: (log: DiagnosticLog) => object): Result => {
      const log = new DiagnosticLog();
      const result = revival(log);
      if (log.failed) throw log.toError();
      return result as Result;
    };
    const named = findSpec(catalog, recordSpec);
    const specs = named ? [named] : recordSpec === undefined ? defaultSpecs(catalog) : [];
    if (specs.length === 0 || Array.isArray(value.records))
      return checked((log) => reviveDocument(log, catalog, value));
    return withFirstToFit(specs, (spec) => checked((log) => reviveAlone(log, spec, value)));
  };
}

/** A record's fields have names, so it can be of any version that takes it. If none does, the first one's error is thrown. */
export function withFirstToFit<Result>(specs: readonly Spec[], attempt: (spec: Spec) => Result): Result {
  let first: FluxError | undefined;
  for (const spec of specs) {
    try {
      return attempt(spec);
    } catch (error) {
      if (!(error instanceof FluxError)) throw error;
      first ??= error;
    }
  }
  throw first;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    // The engine's message quotes the text around the fault. That is cut, since it may be personal.
    throw invalidInput({
      id: "invalid-input/json-value",
      params: { detail: (error as Error).message.replace(/, (\.\.\.)?".*/s, "") },
    });
  }
}

function reviveAlone(log: DiagnosticLog, spec: Spec, json: Values): Values {
  const type = requireRecordType(spec, json);
  return revive(
    log,
    "body",
    type,
    fillLine(type, json, new Enclosing()),
    spec.recordTypes ? undefined : spec.widths[0],
  );
}

function reviveDocument(log: DiagnosticLog, catalog: Catalog, json: Values): FluxDocument {
  if (!Array.isArray(json.records)) throw invalidInput({ id: "invalid-input/json-no-records" });
  const input = json as unknown as FluxInput;
  const envelope = completeEnvelope(catalog, input);
  const { spec, width } = envelope;
  const enclosing = new Enclosing();
  const structure = spec.structure && new Structure(spec, enclosing);
  // Fills in what a line leaves out, as the writer does.
  const complete = (section: Section, given: Values): Values => {
    if (!structure) return fillLine(section, given, enclosing);
    const copy = { ...given };
    reviveValues(section.fields, copy);
    return structure.complete(section, copy);
  };
  const line = (name: Exclude<SectionName, "body">, value: Values | null): Values | null => {
    const section = spec[name];
    const record = section && revive(log, name, section, complete(section, value ?? {}));
    enclosing.follow(name, { line: -1, record });
    return record;
  };
  const record = (value: unknown, index: number): Values => {
    const place = { record: index + 1 };
    if (!isValues(value)) throw invalidInput({ id: "invalid-input/not-an-object", params: place }, "body");
    const type = requireRecordType(spec, value, place);
    const values = revive(log, "body", type, complete(type, value), spec.recordTypes ? undefined : width, place);
    structure?.add(type, values, index + 1);
    return values;
  };
  // A count that the document holds is kept: it is what the file said.
  const given = Object.entries(input.footer ?? {}).filter(([, value]) => value !== null && value !== undefined);
  return {
    flux: spec.flux,
    spec: spec.id,
    width,
    serviceHeader: line("serviceHeader", envelope.serviceHeader),
    functionalHeader: line("functionalHeader", envelope.functionalHeader),
    records: input.records.map(record),
    footer: line("footer", { ...envelope.footerFor(input.records.length), ...Object.fromEntries(given) }),
    warnings: Array.isArray(input.warnings) ? input.warnings : [],
  };
}

function revive(
  log: DiagnosticLog,
  name: SectionName,
  section: Section & Partial<RecordType>,
  json: unknown,
  width = section.widths?.[0] ?? Number.POSITIVE_INFINITY,
  place: CommonParams = {},
): Values {
  const { fields } = section;
  if (!isValues(json)) throw invalidInput({ id: "invalid-input/not-an-object", params: place }, name);
  const findings: Finding[] = [];
  unknownKeys(section, json, findings);
  const values = withEveryField(section, json);
  reviveValues(fields, values);
  const { isPlain } = factsOf(section);
  const misshapen = isPlain ? [] : shapeFaults(section, values, width, new Enclosing());
  for (const fault of misshapen) findings.push(fault);
  for (const field of isPlain ? fields : misshapen.length > 0 ? [] : slotsOfRecord(section, values)) {
    const value = field.filler ? null : valueIn(values, field);
    if (value !== null) {
      const isOther = field.value !== undefined && !isSameValue(value, field.value);
      const fault = isOther ? constantCause(field) : kinds[field.kind].checkJson(value, field);
      if (fault) findings.push({ ...fault, field, value: describeValue(value) });
    } else if (field.mandatory && (field.number <= width || "index" in field)) {
      findings.push({ id: "required/missing", params: { name: field.name }, field });
    }
  }
  for (const finding of findings) log.add(name, null, withParams(finding, place));
  return values;
}

/** The fields that have another type in JSON. */
export function fieldsToRevive(fields: readonly Field[]): Field[] {
  return fields.filter((field) => field.fields || kinds[field.kind].fromJson);
}

/** Gives each value the type that it has outside JSON, in place. */
export function reviveValues(fields: readonly Field[], record: Values): void {
  for (const field of fields) {
    const { name, kind } = field;
    if ((field.fields || kinds[kind].fromJson) && name in record)
      record[name] = mapScalars(field, record[name], fromJson);
  }
}

function fromJson(value: unknown, { kind }: Field): unknown {
  return kinds[kind].fromJson?.(value) ?? value;
}
