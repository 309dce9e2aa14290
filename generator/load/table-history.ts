// One table along a chain of specs: where each of its fields came from, whatever was inserted, removed or renamed.

import type { Path } from "./layer.js";
import type { RawTable, TablePatch } from "./schema.js";
import { suggest } from "./suggest.js";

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
}

export class TableHistory {
  readonly fields: FieldHistory[] = [];
  readonly faults: { layer: number; path: Path; message: string }[] = [];
  private readonly path: Path;

  constructor(path: Path) {
    this.path = path;
  }

  fieldAt(number: string): FieldHistory | undefined {
    return this.fields.find((field) => field.number === number);
  }

  /** Applies a file's `remove`, then its `insert`, to the inherited table. Its `fields` are only noted: they merge as any map does. */
  apply(layer: number, inherited: RawTable, { remove, insert, fields }: TablePatch): void {
    for (const [index, name] of (remove ?? []).entries())
      if (remove?.indexOf(name) === index) this.remove(layer, inherited, name, [...this.path, "remove", index]);
    // Keys that are whole numbers come in ascending order.
    for (const [number, field] of Object.entries(insert ?? {})) {
      if (!field) continue;
      this.shift(inherited, Number(number), 1);
      const keys = Object.entries(field).filter(([, value]) => value !== null);
      inherited.fields = { ...inherited.fields, [number]: Object.fromEntries(keys) };
      this.noteWritten(layer, number, "insert", field.name);
    }
    if (fields === null) for (const field of this.fields) field.number = undefined;
    for (const [number, patch] of Object.entries(fields ?? {})) {
      const field = this.noteWritten(layer, number, "fields", patch?.name);
      if (patch === null) field.number = undefined;
      const former = inherited.fields?.[number]?.name;
      if (!patch?.type || former === undefined || former === patch.name) continue;
      for (const name of field.names) if (name !== patch.name) field.replacedIn.set(name, layer);
    }
    for (const field of this.fields) field.numbers[layer] = field.number;
  }

  private noteWritten(layer: number, number: string, key: string, name: string | null | undefined): FieldHistory {
    const field: FieldHistory = this.fieldAt(number) ?? {
      number,
      numbers: [],
      paths: [],
      names: [],
      replacedIn: new Map(),
    };
    if (!this.fields.includes(field)) this.fields.push(field);
    field.paths[layer] = [[...this.path, key, number], ...(field.paths[layer] ?? [])];
    if (name) field.names.push(name);
    return field;
  }

  private remove(layer: number, table: RawTable, name: string, path: Path): void {
    const { fields = {} } = table;
    const number = Object.keys(fields).find((key) => fields[key]?.name === name);
    if (number === undefined) {
      const names = Object.values(fields).flatMap((field) => field.name ?? []);
      const advice = names.length > 0 ? suggest(name, names) : "this table inherits none, so delete the key";
      this.faults.push({ layer, path, message: `remove names the unknown field "${name}"; ${advice}` });
      return;
    }
    const field = this.fieldAt(number) as FieldHistory;
    field.number = undefined;
    field.paths[layer] = [path];
    Reflect.deleteProperty(fields, number);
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
