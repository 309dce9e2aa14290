// Which sheet each record goes to, under which columns.

import type { Field, Language, Spec } from "gazflux/runtime";
import { recordTypesOf, type Values } from "gazflux/tools";
import { fluxOf, groupBy, outerTypesOf, type Section, scalarsOf } from "../../runtime/internal.js";
import { type FlatColumn, flatColumnsOf } from "../flat-columns.js";
import type { Store } from "../sources.js";
import { cellWriter } from "./cells.js";
import { packWorkbook } from "./package.js";
import { type CellOf, type Column, Sheet } from "./sheet.js";
import { Styles } from "./styles.js";

export interface BookOptions {
  /** The language of the few headings that are not the guide's labels. Default: `en`. */
  lang?: Language | undefined;
  /** Add each record's file and line. Several record types always have them. */
  withSource?: boolean | undefined;
  /** @internal With the heading. */
  maxRows?: number | undefined;
}

/** The records of one flux code or record type, over as many sheets as it takes. */
interface Table {
  title: string;
  fields: Field[];
  sheets: Sheet[];
}

const MAX_ROWS = 1_048_576;
const MAX_NAME = 31;
const MAX_SHOWN_DIGITS = 15;
const CODES = "Codes";

const HEADINGS = {
  en: {
    _file: "File",
    _line: "Line",
    _parent: "Parent's line",
    sheet: "Sheet",
    field: "Field",
    code: "Code",
    label: "Meaning",
  },
  fr: {
    _file: "Fichier",
    _line: "Ligne",
    _parent: "Ligne du parent",
    sheet: "Feuille",
    field: "Champ",
    code: "Code",
    label: "Signification",
  },
};

export class Workbook {
  private readonly styles = new Styles();
  private readonly tables = new Map<string, Table>();
  /** Excel keeps "History" for itself. */
  private readonly names = new Set([CODES.toLowerCase(), "history"]);
  private readonly codeRows = new Map<string, Values>();
  private readonly expected: readonly Spec[];
  private readonly options: BookOptions;
  private readonly newStore: () => Store;

  /** `expected` are the specs that its fluxes may have: the versions of a flux share their columns. */
  constructor(expected: readonly Spec[], options: BookOptions, newStore: () => Store) {
    this.expected = expected;
    this.options = options;
    this.newStore = newStore;
  }

  /** Returns a function that adds one flux's records. A flux with no records still gets its sheets. */
  open(spec: Spec, onlyType?: string): (records: readonly Values[]) => Promise<void> {
    const types = recordTypesOf(spec).filter(({ recordType }) => (onlyType ?? recordType) === recordType);
    const targets = new Map(types.map((type) => [type.recordType ?? "", this.targetOf(spec, type)]));
    const { maxRows = MAX_ROWS } = this.options;
    return async (records) => {
      for (const [type, own] of groupBy(records, ({ recordType }) => (spec.recordTypes ? String(recordType) : ""))) {
        const { table, writers } = targets.get(type) as { table: Table; writers: (CellOf | undefined)[] };
        while (own.length > 0) {
          if (table.sheets.at(-1)?.rowCount === maxRows) this.addSheet(table);
          const sheet = table.sheets.at(-1) as Sheet;
          await sheet.add(own.splice(0, maxRows - sheet.rowCount), writers);
        }
      }
    };
  }

  async *bytes(): AsyncGenerator<Uint8Array, void> {
    const fields = [
      this.ownField("sheet", 20),
      this.ownField("field", 60),
      this.ownField("code", 10),
      this.ownField("label", 60),
    ];
    const codes = new Sheet(
      CODES,
      fields.map((field) => ({ ...columnOf(field), width: field.size ?? 0 })),
      this.styles,
      this.newStore(),
    );
    await codes.add(
      [...this.codeRows.values()],
      fields.map((field) => cellOf(field, this.styles)),
    );
    const sheets = [...[...this.tables.values()].flatMap((table) => table.sheets), codes];
    for (const sheet of sheets) await sheet.close();
    yield* packWorkbook(sheets, this.styles);
  }

  private targetOf(spec: Spec, type: Section): { table: Table; writers: (CellOf | undefined)[] } {
    const keyOf = (one: Spec, { recordType }: Section): string => JSON.stringify([fluxOf(one), recordType]);
    const key = keyOf(spec, type);
    const table = this.tables.get(key) ?? { title: type.recordType ?? fluxOf(spec), fields: [], sheets: [] };
    this.tables.set(key, table);
    const own: FlatColumn[] = [...flatColumnsOf(type), ...this.sourceFields(spec, type)];
    // One figure is never put under the heading of another unit.
    const isAlike = (a: Field, b: Field): boolean => a.name === b.name && (a.unit ?? b.unit) === (b.unit ?? a.unit);
    if (!own.every((field) => table.fields.some((other) => isAlike(field, other)))) {
      const versions = [spec, ...this.expected].flatMap((one) =>
        recordTypesOf(one).filter((other) => keyOf(one, other) === key),
      );
      const all = [
        ...versions
          .map(flatColumnsOf)
          .sort((a, b) => b.length - a.length)
          .flat(),
        ...own,
      ];
      table.fields = all.filter((field, index) => all.findIndex((other) => isAlike(field, other)) === index);
      this.addSheet(table);
    }
    for (const { label: field, codes } of scalarsOf(type))
      for (const code of codes?.codes ?? []) {
        const row = { sheet: table.sheets[0]?.name, field, code, label: codes?.labelOf(code) };
        this.codeRows.set(JSON.stringify(row), row);
      }
    const inColumns = table.fields.map((column) => own.find((field) => isAlike(field, column)));
    return { table, writers: inColumns.map((field) => field && cellOf(field, this.styles)) };
  }

  private sourceFields({ recordTypes }: Spec, section: Section): Field[] {
    const type = recordTypes?.find((one) => one === section);
    if (!type && !this.options.withSource) return [];
    const lines = (["_line", ...(outerTypesOf(type).length > 0 ? (["_parent"] as const) : [])] as const).map(
      (name): Field => ({ ...this.ownField(name, 9), kind: "integer", numeric: { digits: 9 } }),
    );
    return [this.ownField("_file", 60), ...lines];
  }

  private ownField(name: keyof typeof HEADINGS.en, size: number): Field {
    return {
      number: 0,
      name,
      label: HEADINGS[this.options.lang ?? "en"][name],
      type: "AN",
      mandatory: true,
      kind: "text",
      size,
    };
  }

  private addSheet(table: Table): void {
    const plain = table.title.replace(/[[\]:*?/\\'\p{Cc}]/gu, " ").trim() || "Flux";
    let name = plain.slice(0, MAX_NAME);
    for (let count = 2; this.names.has(name.toLowerCase()); count++)
      name = `${plain.slice(0, MAX_NAME - 6)} (${count})`;
    this.names.add(name.toLowerCase());
    table.sheets.push(new Sheet(name, table.fields.map(columnOf), this.styles, this.newStore()));
  }
}

function cellOf(column: FlatColumn, styles: Styles): CellOf {
  const write = cellWriter(column, styles);
  const { name, number, valueFrom } = column;
  return (record) => {
    const value = valueFrom ? valueFrom(record) : record[name];
    try {
      return value === null || value === undefined ? undefined : write(value);
    } catch (error) {
      if (!(error instanceof RangeError) || record._file === undefined) throw error;
      throw new RangeError(`${record._file}:${record._line}: field ${number}, ${error.message}`);
    }
  };
}

/** Wide enough for its values, and for its heading on a few lines beside the filter's button. */
function columnOf({ label, unit, kind, size = 10, numeric }: Field): Column {
  const heading = unit ? `${label} (${unit})` : label;
  const content = numeric
    ? Math.min(numeric.digits, MAX_SHOWN_DIGITS) + (numeric.free ? 0 : (numeric.decimals ?? 0)) + 2
    : kind === "dateTime"
      ? 19
      : Math.min(size, 30);
  return { heading, width: Math.max(14, content + 2, Math.min(Math.ceil(heading.length / 4) + 5, 30)) };
}
