// One Parquet file, a row group at a time. The caller takes its bytes as they are ready.

import type { Hash } from "node:crypto";
import type { Spec } from "gazflux/runtime";
import type { SchemaElement, RowGroup as WrittenGroup } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { fluxOf, type Section, scalarsOf, type Values } from "../../runtime/internal.js";
import { Overflow } from "./chunk.js";
import { COLUMNS_KEY, factsOfColumns, TableFacts } from "./column-facts.js";
import { type Column, columnsOf } from "./columns.js";
import { writeChunk } from "./pages.js";
import { RowGroup } from "./row-group.js";

/** Records that cannot go into a file. The message says why. */
export class Misfit extends RangeError {}

const MAGIC = new TextEncoder().encode("PAR1");

export class ParquetFile {
  readonly facts: TableFacts = new TableFacts();
  private readonly specs: readonly Spec[];
  private content: Hash | undefined;
  private readonly bytes = new ByteWriter();
  private written: WrittenGroup[] = [];
  private readonly opened = new Set<Spec>();
  private flux: string | undefined;
  private columns: readonly Column[];
  private group: RowGroup | undefined;

  /** `specs` are all that are known. */
  constructor(specs: readonly Spec[]) {
    this.specs = specs;
    this.columns = columnsOf(specs, undefined, undefined);
    this.restart();
  }

  /** Begins another file with the same columns, in the same memory. `content` is given its fields' values. */
  restart(content?: Hash): void {
    this.content = content;
    this.written = [];
    this.group?.clear();
    this.bytes.index = this.bytes.offset = 0;
    this.bytes.appendBytes(MAGIC);
  }

  /** Call it for each flux, before its records are added. Throws a `Misfit` if they do not belong with the others. */
  open(spec: Spec, section: Section): void {
    if (this.opened.has(spec)) return;
    const columns = columnsOf(this.specs, spec, section);
    const facts = factsOfColumns(columns);
    if (this.flux === undefined) {
      this.flux = fluxOf(spec);
      this.columns = columns;
    }
    const misfit =
      this.flux === fluxOf(spec)
        ? this.facts.disagreementWith(facts)
        : `it is ${fluxOf(spec)}, and one Parquet file holds ${this.flux} alone`;
    if (misfit) throw new Misfit(misfit);
    this.facts.add(facts, spec.id);
    this.opened.add(spec);
  }

  /** The records are as they were decoded, with the keys of their source. Throws a `Misfit` if a value is too large. */
  add(section: Section, records: readonly Values[]): void {
    for (let start = 0; start < records.length; ) {
      this.group ??= new RowGroup(this.columns);
      const some = records.slice(start, start + this.group.room);
      start += some.length;
      try {
        this.group.add(section, some);
      } catch (error) {
        throw error instanceof Overflow ? misfitOf(error, section, some) : error;
      }
      if (this.group.isFull()) this.writeGroup();
    }
  }

  /** The bytes made since the last call. They are valid until more are made. */
  take(): Uint8Array {
    const ready = this.bytes.getBytes();
    this.bytes.index = 0;
    return ready;
  }

  /** Writes the rows that still wait. */
  writeGroup(): void {
    const { group, bytes, content } = this;
    if (!group?.rowCount) return;
    group.close();
    const hashed = new Set(content && group.fieldChunks);
    const columns = group.chunks.map((chunk) =>
      writeChunk(bytes, chunk, hashed.has(chunk) ? (page) => void content?.update(page) : undefined),
    );
    const size = columns.reduce((sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n), 0n);
    this.written.push({ columns, num_rows: BigInt(group.rowCount), total_byte_size: size });
    group.clear();
  }

  /** The last bytes. Each of the `notes` goes into the metadata, as JSON. */
  finish(notes: Readonly<Record<string, unknown>> = {}): Uint8Array {
    this.writeGroup();
    const entries = Object.entries({ [COLUMNS_KEY]: this.facts.list(), ...notes });
    writeMetadata(this.bytes, {
      version: 1,
      created_by: "gazflux",
      schema: [{ name: "schema", num_children: this.columns.length }, ...this.columns.flatMap(schemaOf)],
      num_rows: this.written.reduce((sum, { num_rows }) => sum + num_rows, 0n),
      row_groups: this.written,
      key_value_metadata: entries.map(([key, value]) => ({ key, value: JSON.stringify(value) })),
      metadata_length: 0,
    });
    this.bytes.appendBytes(MAGIC);
    return this.take();
  }
}

/** Everything can be null, since another version may lack it. */
function schemaOf({ name, isList, type }: Column): SchemaElement[] {
  const optional = { name, repetition_type: "OPTIONAL" } as const;
  if (isList)
    return [
      { ...optional, num_children: 1, converted_type: "LIST", logical_type: { type: "LIST" } },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...schemaOf({ name: "element", label: "", type }),
    ];
  if ("put" in type) return [{ ...optional, ...type.element }];
  return [{ ...optional, num_children: type.length }, ...type.flatMap(schemaOf)];
}

/** Only a number that is longer than its field, and was allowed to be, can be too large. */
function misfitOf(
  { chunk: { path, type }, value, row }: Overflow,
  section: Section,
  records: readonly Values[],
): Misfit {
  const record = records[row] as Values;
  const name = path[3] ?? path[0];
  const isPersonal = scalarsOf(section).some(
    (field) => field.personal && [name, name?.replace(/_\d+$/, "")].includes(field.name),
  );
  return new Misfit(
    `${record._file}:${record._line}: ${name}: ${isPersonal ? "its value" : value} is too large for a column of ${type.name}; lengthen the field in its spec`,
  );
}
