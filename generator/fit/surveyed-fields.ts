// A field with what the files hold for it, and what the real reader says of that.

import type { DiagnosticCode } from "../../runtime/diagnostics/diagnostic.js";
import type { Finding } from "../../runtime/diagnostics/finding.js";
import {
  CarefulReader,
  codeOf,
  isDamage,
  isDateKind,
  isFault,
  isPlaceholder,
  type Section,
} from "../../runtime/internal.js";
import type { Spec } from "../../runtime/spec/spec.js";
import type { Field } from "../../runtime/tables/field.js";
import { meansNoValue } from "../data-words.js";
import { countOf, edits, exampleOf, isCommon, type Mend, type Seen } from "./mend.js";
import { isNoDate } from "./placeholders.js";
import type { FieldSite, TableSite } from "./sites.js";
import type { Survey } from "./survey.js";

export interface SurveyedField extends FieldSite {
  isDate: boolean;
  /** How many cells it has. */
  total: number;
  /** Empty cells, and those that its `missing` lists. */
  absent: Seen[];
  /** All the other cells. */
  values: Seen[];
  /** Each of `values` stands only for itself, and not for a class. */
  isWhole: boolean;
  /** The values that a number or a date refuses, and that are usual words for no value. */
  placeholders: Seen[];
  /** The other values that it refuses, and dates that it reads only with a warning. */
  refused: (Seen & { code: DiagnosticCode; isDamage: boolean })[];
}

export function surveyedFieldsOf(spec: Spec, { path, fields }: TableSite, survey: Survey): SurveyedField[] {
  return fields.flatMap((site) => {
    const column = survey.get(path.join())?.columns.get(site.path.join());
    if (!column) return [];
    const { field } = site;
    const isDate = isDateKind(field.kind) || field.kind === "timestamp";
    const isAbsent = ({ text }: Seen): boolean => text === "" || isPlaceholder(field, text);
    const values = column.values.filter((seen) => !isAbsent(seen));
    const read = cellReaderOf(spec, field);
    const faults = values.flatMap((seen) => {
      const finding = read(seen.text);
      if (!finding || !(isFault(finding) || (isDate && finding.id !== "normalized/formula"))) return [];
      const code = codeOf(finding);
      return { ...seen, code, isDamage: isDamage({ code }) };
    });
    const isWord = ({ text }: Seen): boolean =>
      isDate ? isNoDate(text) : field.numeric !== undefined && meansNoValue(text);
    return {
      ...site,
      isDate,
      total: countOf(column.values),
      absent: column.values.filter(isAbsent),
      values,
      isWhole: column.isWhole,
      placeholders: faults.filter(isWord),
      refused: faults.filter((one) => !isWord(one)),
    };
  });
}

/** Whether too many of a field's cells are like these for damage to explain it. */
export function isOften({ total }: SurveyedField, some: readonly Seen[]): boolean {
  return isCommon(countOf(some), total);
}

/** A mend of a field's own keys, which these values ask for. */
export function mendOf(
  site: FieldSite,
  cause: string,
  values: readonly Seen[],
  keys: Record<string, unknown> = {},
): Mend {
  const { subject, field, path, isUntyped } = site;
  return { subject, cause, example: exampleOf(values), field, edits: edits(path, keys), about: path, isUntyped };
}

/** What the real reader says of one cell: its error, or else its first warning. */
export type CellReader = (text: string) => Finding | undefined;

export function cellReaderOf(spec: Spec, field: Field): CellReader {
  const reader = new CarefulReader(spec, spec.dialect);
  // These depend on other cells.
  const { repeat: _, sign: __, impliedDecimals: ___, ...alone } = field;
  const section = { fields: [alone] } as unknown as Section;
  return (text) => {
    const { findings } = reader.read(section, { cells: [text] });
    return findings.find(isFault) ?? findings[0];
  };
}
