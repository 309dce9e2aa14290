import { stringify } from "csv-stringify/sync";
import type { RecordType, Spec } from "gazflux/runtime";
import { enclosingTypeOf } from "../../toolkit/families.js";
import { type RecordFormat, SOURCE_KEYS } from "./record-format.js";

/** Text only: the library's own option would also put an apostrophe before a negative number. */
function guardFormula(text: string): string {
  return /^[=+\-@\t\r\n＝＋－＠]/.test(text) ? `'${text}` : text;
}

export interface CsvOptions {
  withSource?: boolean;
  verbatim?: boolean;
  /** Of a body that has several, the one that the table holds. */
  recordType?: string | undefined;
}

/**
 * A semicolon or a tab is quoted, lest a spreadsheet split the text and run what follows.
 * So are a lone CR and `\.`, which PostgreSQL takes for the end of a line and of the data.
 */
const NEEDS_QUOTES = /[;\t\r]|^\\\.$/;

function typeOf(spec: Spec, name: string | undefined): RecordType | undefined {
  return spec.recordTypes?.find(({ recordType }) => recordType === name);
}

function namesOf(spec: Spec, recordType: string | undefined): string[] {
  const table = spec.recordTypes || recordType ? typeOf(spec, recordType) : spec.body;
  return table?.fields.map(({ name }) => name) ?? [];
}

/** The fields of the first spec, and of those that are other versions of it, whichever came first. */
function columnsFor(first: Spec, others: readonly Spec[], { recordType, withSource }: CsvOptions): string[] {
  const holds = (spec: Spec): boolean =>
    namesOf(first, recordType).every((name) => namesOf(spec, recordType).includes(name));
  const family = [first, ...others].filter((spec) => (spec.flux !== null && spec.flux === first.flux) || holds(spec));
  const names = family.map((spec) => namesOf(spec, recordType)).sort((a, b) => b.length - a.length);
  const isNested = family.some((spec) => enclosingTypeOf(typeOf(spec, recordType)));
  // Apart, the tables of several types would lose the file's order and its groups.
  return [...new Set(names.flat()), ...(withSource || recordType ? SOURCE_KEYS : []), ...(isNested ? ["_parent"] : [])];
}

/** One table for the whole run. `expected` are the specs that its fluxes are known to have. */
export function csvTable(expected: readonly Spec[], options: CsvOptions): RecordFormat {
  const { verbatim, recordType } = options;
  let table: { spec: string; columns: string[] } | undefined;
  const cast = verbatim ? { boolean: String } : { boolean: String, string: guardFormula };
  return (_scan, spec) => {
    let header = table === undefined;
    table ??= { spec: spec.id, columns: columnsFor(spec, expected, options) };
    const { columns } = table;
    if (!namesOf(spec, recordType).every((name) => columns.includes(name))) {
      return `its spec ${spec.id} has fields that the CSV's columns, those of ${table.spec}, lack; decode it apart, or use --as`;
    }
    const records = (rows: object[]): string => {
      const text = stringify(rows, { columns, header, quoted_match: NEEDS_QUOTES, cast });
      header = false;
      return text;
    };
    return { records, end: () => (header ? records([]) : "") };
  };
}
