// What generated code tells the runtime about a flux.

import type { Dialect, FileNameRole, RecordTable, RecordType, RuntimeParts, Section, Table } from "../tables/layout.js";
import type { FluxDocument } from "./document.js";

export interface Match {
  flux: string;
  distributors: readonly string[];
  /** Oldest first. */
  versions: readonly string[];
  /** Earlier versions to which this one only appends fields, so that it reads their values alike. */
  olderVersions?: readonly string[];
}

export interface FileNameFormat {
  separator: string;
  parts: readonly { role: FileNameRole; size: number }[];
}

/** The statuses that one thing goes through from file to file. */
export interface Lifecycle {
  /** The record type that it applies to, in a body that has several. */
  recordType?: string;
  key: readonly string[];
  status: string;
  /** For each status, those that may come right after it. */
  next: Readonly<Record<string, readonly string[]>>;
}

/** Says which lines, across files, describe the same thing, and so which are in force. */
export interface Identity {
  /** The record type that it applies to, in a body that has several. */
  recordType?: string | undefined;
  key: readonly string[];
  /** The fields that tell apart several originals under one key. */
  variant?: readonly string[] | undefined;
  /** What a line covers: the stretch `from` one value `to` another, `of` a meter or the like. */
  span?: { of?: string | undefined; from: string; to: string } | undefined;
  /** The field that marks a line as a correction or a deletion. Any other line is an original. */
  action?: string | undefined;
  corrections?: readonly (string | boolean)[] | undefined;
  deletions?: readonly (string | boolean)[] | undefined;
}

type SectionOf<Value> = Value extends object ? Section<Value> : null;

/** A spec's settings and tables, before it is given the code that reads and writes them. */
export interface SpecDefinition {
  /** The version of the runtime that it was generated for. */
  runtime: number;
  id: string;
  flux: string | null;
  title: string;
  match?: Match;
  /** How long the distributor keeps a file on its server. */
  retention?: { count: number; unit: "days" | "months" };
  dialect: Dialect;
  fileName?: FileNameFormat;
  /** Legal numbers of fields in a body line, narrowest first. With `recordTypes`, that of the widest. */
  widths: readonly number[];
  /** What the footer counts, if the spec says. */
  counts?: "records" | "lines";
  lifecycle?: Lifecycle;
  identity?: Identity;
  serviceHeader: Table | null;
  functionalHeader: Table | null;
  body: Table;
  recordTypes?: readonly RecordTable[];
  footer: Table | null;
}

export interface Spec<Document extends FluxDocument = FluxDocument> extends SpecDefinition, RuntimeParts {
  id: Document["spec"];
  flux: Document["flux"];
  serviceHeader: SectionOf<Document["serviceHeader"]>;
  functionalHeader: SectionOf<Document["functionalHeader"]>;
  /** Where there are several `recordTypes`, the first of them. */
  body: Section<Document["records"][number]>;
  recordTypes?: readonly RecordType[];
  footer: SectionOf<Document["footer"]>;
  /** Never set: it lets TypeScript infer the document's type from its spec. */
  readonly documentType?: Document;
}

/** The versions of one flux. */
export type Versions<Document extends FluxDocument = FluxDocument> = readonly Spec<Document>[] & {
  readonly newest: Spec<Document>;
};

/** One spec, which reads only its own flux, or several, among which the service header chooses. */
export type Catalog = Spec | readonly Spec[];

export type DocumentOf<C extends Catalog> = NonNullable<
  (C extends readonly Spec[] ? C[number] : C extends Spec ? C : never)["documentType"]
>;
