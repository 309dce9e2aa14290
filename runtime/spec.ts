// What generated code tells the runtime about a flux.

import type { CodeList } from "./code-list.js";
import type { FluxDocument, Input } from "./document.js";
import type { Encoding } from "./encodings.js";
import type { FieldReader } from "./fields/field-reader.js";
import type { FieldWriter } from "./fields/field-writer.js";
import type { Rule, RuleChecker } from "./rules.js";

export type SectionName = "serviceHeader" | "functionalHeader" | "body" | "footer";

export type DateKind = "date" | "dateTime" | "month" | "year" | "time";

/** How a field is read and written. Each kind is a method of `FieldReader` and of `FieldWriter`. */
export type FieldKind = "text" | "code" | "openCode" | "flag" | "integer" | "bigint" | "decimal" | DateKind;

export interface Pattern {
  regex: RegExp;
  /** What the regular expression asks for, in words. */
  expected: string;
  /** Likely causes, for values that fail in a known way. */
  hints?: readonly { regex: RegExp; cause: string }[];
}

export interface NumberFormat {
  /** Most digits before the decimal mark. */
  digits: number;
  /** Most digits after it. */
  decimals?: number;
  /** Most characters, for a decimal that is bounded by its length and not by a mask. */
  characters?: number;
  signed?: boolean;
  /** Written with leading zeros up to `digits`. */
  padded?: boolean;
}

/** One row of a guide's table. */
export interface Field {
  number: number;
  name: string;
  label: string;
  /** The guide's type, such as `AN`. */
  type: string;
  /** The guide's length, such as `X(13)`. */
  length?: string;
  format?: string;
  mandatory: boolean;
  unit?: string;
  kind: FieldKind;
  /** Most characters of a text or a code. */
  size?: number;
  numeric?: NumberFormat;
  codes?: CodeList;
  pattern?: Pattern;
}

/** What a field of a header or the footer means to the reader, the writer and the audit. */
export type Role = FileNameRole | "fileName" | "sender" | "count" | "endMark";

export type FileNameRole = "flux" | "part" | "version" | "distributor" | "contract" | "created" | "sequence";

/** How to make up a plausible value for a field. */
export interface SampleHint {
  like?: string;
  unique?: boolean;
  oneOf?: readonly string[];
  min?: number;
  max?: number;
  days?: number;
  sum?: readonly string[];
  filled?: number;
}

export interface Section<Value extends object = object> {
  fields: readonly Field[];
  read(line: FieldReader): Value;
  write(line: FieldWriter, value: Input<Value>): void;
  check?(value: Value, rules: RuleChecker): void;
  rules?: readonly Rule[];
  /** The name of the field that plays each role. */
  roles?: Partial<Record<Role, string>>;
  samples?: Readonly<Record<string, SampleHint>>;
}

export interface Dialect {
  separator: string;
  decimal: "." | ",";
  columnNames: boolean;
  /** Without it, quotes are read where they enclose a field, and are never written. */
  quoting?: "rfc4180" | "none" | undefined;
  /** Without it, each line is UTF-8 if it can be, and else Windows-1252. */
  encoding?: Encoding | undefined;
}

export interface Match {
  flux: string;
  distributor: string;
  /** Oldest first. */
  versions: readonly string[];
  /** Versions of the specs that this one extends. */
  olderVersions?: readonly string[];
}

export interface FileNameLayout {
  separator: string;
  parts: readonly { role: FileNameRole; size: number }[];
}

/** The statuses that one thing goes through from file to file. */
export interface Lifecycle {
  key: readonly string[];
  status: string;
  /** For each status, those that may come right after it. */
  next: Readonly<Record<string, readonly string[]>>;
}

type SectionOf<Value> = Value extends object ? Section<Value> : null;

export interface Spec<Document extends FluxDocument = FluxDocument> {
  id: Document["spec"];
  flux: Document["flux"];
  title: string;
  match?: Match;
  /** How long the distributor keeps a file on its server. */
  retention?: { count: number; unit: "days" | "months" };
  dialect: Dialect;
  fileName?: FileNameLayout;
  /** Legal numbers of fields in a body line, narrowest first. */
  widths: readonly number[];
  /** What the footer counts, where the spec pins it. */
  counts?: "records" | "lines";
  lifecycle?: Lifecycle;
  serviceHeader: SectionOf<Document["serviceHeader"]>;
  functionalHeader: SectionOf<Document["functionalHeader"]>;
  body: Section<Document["records"][number]>;
  footer: SectionOf<Document["footer"]>;
  /** Never set: it lets TypeScript infer the document's type from its spec. */
  readonly documentType?: Document;
}

/** One spec, which reads only its own flux, or several, among which the service header chooses. */
export type Catalog = Spec | readonly Spec[];

export type DocumentOf<C extends Catalog> = NonNullable<
  (C extends readonly Spec[] ? C[number] : C extends Spec ? C : never)["documentType"]
>;
