// One table along a chain of specs: where each of its fields came from, whatever was inserted, removed or renamed.

import type { RawTable, TablePatch } from "./schema.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

/** Each array has one item per file of the chain, starting with the furthest base. */
export interface FieldHistory {
  /** Its number now. Undefined once it is gone. */
  number: string | undefined;
  /** Its number once each file is applied. */
  numbers: (string | undefined)[];
  /** Where each file writes it, or takes it out. */
  paths: Path[][];
  /** Oldest first. */
  names: string[];
  /** For a former name, the file that then put a whole new field in its place. */
  replacedIn: Map<string, number>;
  /** The last file whose `remove` or `insert` moved it, and its number before that. */
  moved?: { layer: number; from: string };
}

/** A message about one key of one file of the chain. */
export interface Remark {
  layer: number;
  path: Path;
  message: string;
}

type FieldPatches = NonNullable<TablePatch["fields"]>;

export class TableHistory {
  readonly fields: FieldHistory[] = [];
  readonly faults: Remark[] = [];
  readonly warnings: Remark[] = [];
  private readonly path: Path;

  constructor(path: Path) {
    this.path = path;
  }

  fieldAt(number: string): FieldHistory | undefined {
    return this.fields.find((field) => field.number === number);
  }

  /**
   * Applies a file's `remove`, then its `insert`, to the inherited table. Returns its `fields`, all by number, to be
   * merged as any map is.
   */
  apply(layer: number, inherited: RawTable, { remove, insert, fields }: TablePatch): TablePatch["fields"] {
    const numbersBefore = new Map(this.fields.map((field) => [field, field.number]));
    for (const [index, name] of (remove ?? []).entries())
      if (remove?.indexOf(name) === index) this.remove(layer, inherited, name, [...this.path, "remove", index]);
    // Keys that are whole numbers come in ascending order.
    for (const [number, field] of Object.entries(insert ?? {})) {
      if (!field) continue;
      this.shift(inherited, Number(number), 1);
      const keys = Object.entries(field).filter(([, value]) => value !== null);
      inherited.fields = { ...inherited.fields, [number]: Object.fromEntries(keys) };
      this.noteWritten(layer, number, ["insert", number], field.name);
    }
    for (const [field, from] of numbersBefore) if (from && field.number !== from) field.moved = { layer, from };
    if (fields === null) for (const field of this.fields) field.number = undefined;
    const byNumber: FieldPatches = {};
    for (const [key, patch] of Object.entries(fields ?? {})) {
      const number = this.numberOf(layer, inherited, key, byNumber);
      if (number === undefined) continue;
      if (number === key) this.warnIfMoved(layer, inherited, number, patch);
      byNumber[number] = patch;
      const field = this.noteWritten(layer, number, ["fields", key], patch?.name);
      if (patch === null) field.number = undefined;
      const former = inherited.fields?.[number]?.name;
      if (!patch?.type || former === undefined || former === patch.name) continue;
      for (const name of field.names) if (name !== patch.name) field.replacedIn.set(name, layer);
    }
    for (const field of this.fields) field.numbers[layer] = field.number;
    return fields && byNumber;
  }

  /** The number that a key of `fields` stands for. Undefined after a fault. Numbered keys come first. */
  private numberOf(layer: number, table: RawTable, key: string, patched: FieldPatches): string | undefined {
    if (/^\d/.test(key) || namesIn(table).length === 0) return key;
    const number = numberOfName(table, key);
    if (number !== undefined && !(number in patched)) return number;
    const message =
      number === undefined
        ? `fields names the unknown field "${key}"; ${suggest(key, namesIn(table))} (a new field goes under its number)`
        : `${key} is field ${number}, which is also patched by its number; keep one of the two`;
    this.faults.push({ layer, path: [...this.path, "fields", key], message });
    return undefined;
  }

  /**
   * A patch that gives no name may have been written for the field that had its number before. So may a whole new field
   * that takes the place of one which a base moved: it was probably meant to go after it.
   */
  private warnIfMoved(layer: number, table: RawTable, number: string, patch: FieldPatches[string]): void {
    const moved = this.fieldAt(number)?.moved;
    const name = table.fields?.[number]?.name;
    if (!moved || name === undefined) return;
    const isReplaced = !!patch?.type && patch.name !== name && moved.layer < layer;
    if (patch?.name && !isReplaced) return;
    this.warnings.push({
      layer,
      path: [...this.path, "fields", number],
      message: `this ${isReplaced ? "replaces" : "patches"} ${name}, which remove or insert moved from field ${moved.from} to ${number}; if that is the field you mean, write ${name} in place of ${number}`,
    });
  }

  private noteWritten(layer: number, number: string, key: Path, name: string | null | undefined): FieldHistory {
    const field: FieldHistory = this.fieldAt(number) ?? {
      number,
      numbers: [],
      paths: [],
      names: [],
      replacedIn: new Map(),
    };
    if (!this.fields.includes(field)) this.fields.push(field);
    field.paths[layer] = [[...this.path, ...key], ...(field.paths[layer] ?? [])];
    if (name) field.names.push(name);
    return field;
  }

  private remove(layer: number, table: RawTable, name: string, path: Path): void {
    const number = numberOfName(table, name);
    if (number === undefined) {
      const names = namesIn(table);
      const advice = names.length > 0 ? suggest(name, names) : "this table inherits none, so delete the key";
      this.faults.push({ layer, path, message: `remove names the unknown field "${name}"; ${advice}` });
      return;
    }
    const field = this.fieldAt(number) as FieldHistory;
    field.number = undefined;
    field.paths[layer] = [path];
    Reflect.deleteProperty(table.fields ?? {}, number);
    this.shift(table, Number(number), -1);
  }

  /**
   * Renumbers the fields from this number on. A width moves with its last field: inserting before field 35 turns a
   * width of 35 into 36.
   */
  private shift(table: RawTable, from: number, by: number): void {
    const moved = (number: string): string => (Number(number) >= from ? String(Number(number) + by) : number);
    const rows = Object.entries(table.fields ?? {});
    // The old guide's positions no longer hold.
    for (const [number, field] of rows) if (moved(number) !== number) Reflect.deleteProperty(field, "position");
    table.fields = Object.fromEntries(rows.map(([number, field]) => [moved(number), field]));
    table.widths &&= table.widths.map(moved).filter((width) => width !== "0");
    for (const field of this.fields) field.number &&= moved(field.number);
  }
}

function namesIn({ fields = {} }: RawTable): string[] {
  return Object.values(fields).flatMap((field) => field.name ?? []);
}

function numberOfName({ fields = {} }: RawTable, name: string): string | undefined {
  return Object.keys(fields).find((number) => fields[number]?.name === name);
}
