import type { Spec } from "gazflux/runtime";
import { isNumeral, outerTypesOf, type RecordType } from "../../runtime/internal.js";
import { type FlatColumn, flatColumnsOf } from "../../toolkit/flat-columns.js";
import { type RowStyle, RowWriter, type Scalar } from "../../toolkit/rows/index.js";
import { type RecordFormat, SOURCE_KEYS } from "./record-format.js";
import { templatesOf } from "./row-templates.js";

export interface CsvOptions {
  withSource?: boolean;
  verbatim?: boolean;
  /** In a body of several record types, the one that this table holds. */
  recordType?: string | undefined;
}

/**
 * Beyond what RFC 4180 asks, we quote a semicolon or a tab, at which a spreadsheet could split the text and run the
 * rest as a formula, and `\.`, which PostgreSQL takes for the end of the data.
 */
const NEEDS_QUOTES = /[",\r\n;\t]|^\\\.$/;
const STARTS_FORMULA = /^[=+\-@\t\r\n＝＋－＠]/;

/** `exactColumns` hold numbers as text. */
export function csvStyle(
  columns: readonly string[],
  verbatim: boolean | undefined,
  exactColumns: readonly unknown[] = [],
): RowStyle {
  const spell = (value: Scalar, key?: string): string => {
    // A negative number is not a formula, and needs no guard.
    if (typeof value !== "string" || (exactColumns.includes(key) && isNumeral(value))) return String(value ?? "");
    const text = !verbatim && STARTS_FORMULA.test(value) ? `'${value}` : value;
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const before = (_key: string, index: number): string => (index === 0 ? "" : ",");
  return {
    columns,
    flatten: flatColumnsOf,
    before,
    end: "\n",
    spell,
    escapes: { '"': '"', ",": "", ";": "" },
    quotes: "escaped",
    guarded: "=+-@\\",
  };
}

function typeOf(spec: Spec, name: string | undefined): RecordType | undefined {
  return spec.recordTypes?.find(({ recordType }) => recordType === name);
}

function columnsOf(spec: Spec, recordType: string | undefined): FlatColumn[] {
  const table = spec.recordTypes || recordType ? typeOf(spec, recordType) : spec.body;
  return table ? flatColumnsOf(table) : [];
}

function namesOf(spec: Spec, recordType: string | undefined): string[] {
  return columnsOf(spec, recordType).map(({ name }) => name);
}

/**
 * The fields of the first spec and of its other versions, in an order that does not depend on which file came first.
 */
function columnsFor(first: Spec, others: readonly Spec[], { recordType, withSource }: CsvOptions): string[] {
  const holds = (spec: Spec): boolean =>
    namesOf(first, recordType).every((name) => namesOf(spec, recordType).includes(name));
  const family = [first, ...others].filter((spec) => (spec.flux !== null && spec.flux === first.flux) || holds(spec));
  const names = family.map((spec) => namesOf(spec, recordType)).sort((a, b) => b.length - a.length);
  const isNested = family.some((spec) => outerTypesOf(typeOf(spec, recordType)).length > 0);
  // Several record types share one table here, since separate tables would lose the file's order and its groups.
  return [...new Set(names.flat()), ...(withSource || recordType ? SOURCE_KEYS : []), ...(isNested ? ["_parent"] : [])];
}

/** One table for the whole run. `expected` are the specs that its fluxes are known to have. */
export function csvTable(expected: readonly Spec[], options: CsvOptions): RecordFormat {
  const { verbatim, recordType } = options;
  const rows = new RowWriter();
  /** Those of each spec that has been met. */
  const exactColumns: string[] = [];
  let table: { spec: string; columns: string[]; templatesFor: ReturnType<typeof templatesOf> } | undefined;
  return (_scan, spec) => {
    if (!table) {
      const columns = columnsFor(spec, expected, options);
      const added = columns.filter((name) => name.startsWith("_"));
      table = { spec: spec.id, columns, templatesFor: templatesOf(csvStyle(columns, verbatim, exactColumns), added) };
      rows.addText(`${columns.join(",")}\n`);
    }
    const { columns, templatesFor } = table;
    if (!namesOf(spec, recordType).every((name) => columns.includes(name))) {
      return `its spec ${spec.id} has fields that the CSV's columns, those of ${table.spec}, lack; decode it apart, or use --as`;
    }
    for (const { name, kind } of columnsOf(spec, recordType))
      if (kind === "exact" && !exactColumns.includes(name)) exactColumns.push(name);
    const templateOf = templatesFor(spec);
    return {
      records(records) {
        rows.add(records, templateOf);
        return rows.take();
      },
      end: () => rows.take(),
    };
  };
}
