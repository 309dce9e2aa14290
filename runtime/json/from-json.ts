import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { type CommonParams, withParams } from "../diagnostics/messages.js";
import { kinds } from "../kinds/table.js";
import { findSpec } from "../spec/catalog.js";
import type { FluxDocument, FluxInput, Values } from "../spec/document.js";
import type { Field, SectionName } from "../spec/field.js";
import { hasStructure, type RecordType, type Section } from "../spec/layout.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { withTag } from "../structure/tags.js";
import { Totals } from "../structure/totals.js";
import { completeEnvelope } from "../write/envelope.js";
import {
  describeValue,
  invalidInput,
  isValues,
  requireRecordType,
  unknownKeys,
  withEveryField,
} from "../write/input-checks.js";

/**
 * A document or a record from JSON, as text or already parsed. Types and codes are checked. Lengths and patterns are
 * left to the encoder, so that whatever was decoded, even with `allow`, opens again.
 */
export function fluxFromJson<Result extends object>(catalog: Catalog, json: unknown, recordSpec?: string): Result {
  const value = typeof json === "string" ? parseJson(json) : json;
  if (!isValues(value)) throw invalidInput({ id: "invalid-input/json-neither" });
  const log = new DiagnosticLog();
  const spec = "id" in catalog ? catalog : findSpec(catalog, recordSpec);
  const result =
    spec && !Array.isArray(value.records) ? reviveAlone(log, spec, value) : reviveDocument(log, catalog, value);
  if (log.failed) throw log.toError();
  return result as Result;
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
  const type: Section & Partial<RecordType> = requireRecordType(spec, json);
  return revive(log, "body", type, { ...type.fromTag, ...json }, spec.widths[0]);
}

function reviveDocument(log: DiagnosticLog, catalog: Catalog, json: Values): FluxDocument {
  if (!Array.isArray(json.records)) throw invalidInput({ id: "invalid-input/json-no-records" });
  const input = json as unknown as FluxInput;
  const envelope = completeEnvelope(catalog, input);
  const { spec, width } = envelope;
  const totals = hasStructure(spec) ? new Totals(spec) : undefined;
  // Fills in the tag and the totals that a line leaves out, as the writer does.
  const complete = (section: Section, given: Values): Values => {
    if (!totals) return given;
    const copy = { ...given };
    reviveValues(section.fields, copy);
    const values = withTag(section, totals.complete(section, copy));
    if (section !== spec.footer) totals.add(section, values, 0);
    return values;
  };
  const line = (name: Exclude<SectionName, "body">, value: Values | null): Values | null => {
    const section = spec[name];
    return section && revive(log, name, section, name === "footer" ? complete(section, value ?? {}) : value);
  };
  const record = (value: unknown, index: number): Values => {
    const place = { record: index + 1 };
    if (!isValues(value)) throw invalidInput({ id: "invalid-input/not-an-object", params: place }, "body");
    const type = requireRecordType(spec, value, place);
    return revive(log, "body", type, complete(type, value), width, place);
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
  section: Section,
  json: unknown,
  width = section.fields.length,
  place: CommonParams = {},
): Values {
  const { fields } = section;
  if (!isValues(json)) throw invalidInput({ id: "invalid-input/not-an-object", params: place }, name);
  const findings: Finding[] = [];
  unknownKeys(section, json, findings);
  const values = withEveryField(section, json);
  reviveValues(fields, values);
  for (const field of fields) {
    const value = values[field.name];
    if (value !== null) {
      const fault = kinds[field.kind].checkJson(value, field);
      if (fault) findings.push({ ...fault, field, value: describeValue(value) });
    } else if (field.mandatory && field.number <= width) {
      findings.push({ id: "required/missing", params: { name: field.name }, field });
    }
  }
  for (const finding of findings) log.add(name, null, withParams(finding, place));
  return values;
}

/** Gives each value the type that it has outside JSON, in place. */
export function reviveValues(fields: readonly Field[], record: Values): void {
  for (const { name, kind } of fields) {
    const { fromJson } = kinds[kind];
    if (fromJson && name in record) record[name] = fromJson(record[name]);
  }
}
