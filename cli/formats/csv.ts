import { stringify } from "csv-stringify/sync";
import type { Spec } from "gazflux/runtime";
import { type RecordFormat, SOURCE_KEYS } from "./record-format.js";

/** Text only: the library's own option would also put an apostrophe before a negative number. */
function guardFormula(text: string): string {
  return /^[=+\-@\t\r\n＝＋－＠]/.test(text) ? `'${text}` : text;
}

export interface CsvOptions {
  withSource?: boolean;
  verbatim?: boolean;
}

/**
 * A semicolon or a tab is quoted, lest a spreadsheet split the text and run what follows.
 * So are a lone CR and `\.`, which PostgreSQL takes for the end of a line and of the data.
 */
const NEEDS_QUOTES = /[;\t\r]|^\\\.$/;

function namesOf(spec: Spec): string[] {
  return spec.body.fields.map(({ name }) => name);
}

/** The fields of the first spec, and of those that are other versions of it, whichever came first. */
function columnsFor(first: Spec, others: readonly Spec[]): string[] {
  const holds = (spec: Spec, other: Spec): boolean => namesOf(other).every((name) => namesOf(spec).includes(name));
  const family = [first, ...others].filter(
    (spec) => (spec.flux !== null && spec.flux === first.flux) || holds(spec, first),
  );
  family.sort((a, b) => b.body.fields.length - a.body.fields.length);
  return [...new Set(family.flatMap(namesOf))];
}

/** One table for the whole run. `expected` are the specs that its fluxes are known to have. */
export function csvTable(expected: readonly Spec[], { withSource, verbatim }: CsvOptions): RecordFormat {
  let table: { spec: string; columns: string[] } | undefined;
  const cast = verbatim ? { boolean: String } : { boolean: String, string: guardFormula };
  return (_scan, spec) => {
    let header = table === undefined;
    table ??= { spec: spec.id, columns: [...columnsFor(spec, expected), ...(withSource ? SOURCE_KEYS : [])] };
    const { columns } = table;
    if (!namesOf(spec).every((name) => columns.includes(name))) {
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
