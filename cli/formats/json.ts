import { type Section, type Spec, toJson } from "gazflux/runtime";
import { isError, recordTypesOf, type SectionName, type Values } from "gazflux/tools";
import type { RecordFormat } from "./record-format.js";

/** As `toJson`, without the replacer function that makes `JSON.stringify` several times slower. */
function recordStringifier(spec: Spec): (record: Values) => string {
  const namesOf = ({ fields }: Section): string[] =>
    fields.filter(({ kind }) => kind === "bigint").map(({ name }) => name);
  const byType = new Map<unknown, string[]>(recordTypesOf(spec).map((type) => [type.recordType, namesOf(type)]));
  const ofBody = spec.recordTypes ? undefined : namesOf(spec.body);
  return (record) => {
    for (const name of ofBody ?? byType.get(record.recordType) ?? [])
      if (record[name] !== null) record[name] = String(record[name]);
    return JSON.stringify(record);
  };
}

export const jsonLines: RecordFormat = (_scan, spec) => {
  const stringify = recordStringifier(spec);
  return { records: (records) => `${records.map(stringify).join("\n")}\n`, end: () => "" };
};

/** The library's document, streamed, on one line per flux. */
export const jsonDocument: RecordFormat = (scan, spec) => {
  const stringify = recordStringifier(spec);
  const soundValue = (name: Exclude<SectionName, "body">): object | null => scan.lineOf(name)?.value ?? null;
  let started = false;
  // The head waits for the first records, which fix the width.
  const lead = (afterStart: string): string => {
    if (started) return afterStart;
    started = true;
    const head = {
      width: scan.width,
      serviceHeader: soundValue("serviceHeader"),
      functionalHeader: soundValue("functionalHeader"),
    };
    return `${toJson({ flux: spec.flux, spec: spec.id, ...head }).slice(0, -1)},"records":[`;
  };
  return {
    records: (records) => lead(",") + records.map(stringify).join(","),
    end() {
      const { diagnostics } = scan.report;
      // `encode` refuses a document with this key, so that a cut file cannot come back as a whole one.
      const errors = diagnostics.some(isError) ? diagnostics.filter(isError) : undefined;
      return `${lead("")}],${toJson({ footer: soundValue("footer"), warnings: diagnostics.filter((diagnostic) => !isError(diagnostic)), errors }).slice(1)}\n`;
    },
  };
};
