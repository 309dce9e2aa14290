import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Input } from "../tables/values.js";

/** A whole flux. Sections that its spec lacks are null. */
export interface FluxDocument {
  flux: string | null;
  spec: string;
  /** The number of fields in each body line. */
  width: number;
  serviceHeader: object | null;
  functionalHeader: object | null;
  records: object[];
  footer: object | null;
  warnings: Diagnostic[];
}

/** What every spec's input type has in common. */
export interface FluxInput {
  flux?: string | null;
  spec?: string;
  width?: number;
  serviceHeader?: object | null;
  functionalHeader?: object | null;
  records: readonly object[];
  footer?: object | null;
  warnings?: readonly Diagnostic[];
}

/** An input whose records, alone or in arrays, arrive over time. */
export type Streamed<In extends FluxInput> = In extends FluxInput
  ? Omit<In, "records"> & {
      records: Iterable<In["records"][number] | In["records"]> | AsyncIterable<In["records"][number] | In["records"]>;
    }
  : never;

/**
 * The keys that every spec's input type shares with its document type. Generated code adds the headers and the footer.
 */
export interface DocumentInput<Document extends FluxDocument> {
  flux?: Document["flux"];
  spec?: Document["spec"];
  /** How many fields to write in each body line. Default: all. */
  width?: Document["width"];
  records: readonly Input<Document["records"][number]>[];
  warnings?: readonly Diagnostic[];
}

/** A line's values as `toJson` writes them: a `bigint` is a string of digits. */
export type Json<Value> = { [Key in keyof Value]: JsonValue<Value[Key]> };
type JsonValue<Value> = Value extends bigint
  ? string
  : Value extends readonly (infer Item)[]
    ? (Item extends string | number | bigint | boolean | null ? JsonValue<Item> : Json<Item>)[]
    : Value;

// Generated code names no global type, since a code list may have any name.

/** Each code's label. */
export type Labels<Code extends string> = Readonly<Record<Code, string>>;

export type Without<Value, Key extends keyof Value> = Omit<Value, Key>;

/** What a rule reads. A code may be any text, so that the rule also serves a version that has other codes. */
export type Only<Value, Key extends keyof Value> = { [Name in Key]: Unlisted<Value[Name]> };

type Unlisted<Value> = Value extends string ? string : Value;

/** Each member of a union, less the keys of these names that it has. */
export type Lacking<Value, Name extends string> = Value extends object ? Omit<Value, Name> : Value;

/**
 * A document whose version has not been tested. It lacks the fields whose meaning depends on the version, and so does any
 * union that it is in. No value has this type: its `spec` is `never`, so any test of `spec` takes it out of the union.
 */
export type OfUntestedVersion<Document extends FluxDocument, Name extends string> = Document extends FluxDocument
  ? {
      [Key in keyof Document]: Key extends "spec"
        ? never
        : Key extends "records"
          ? Lacking<Document["records"][number], Name>[]
          : Key extends "parentTypes"
            ? LackingParents<Document[Key], Name>
            : Key extends "serviceHeader" | "functionalHeader" | "footer"
              ? Lacking<Document[Key], Name>
              : Document[Key];
    }
  : never;
type LackingParents<Parents, Name extends string> = { [Type in keyof Parents]: EachLacking<Parents[Type], Name> };
type EachLacking<Chain, Name extends string> = { [Index in keyof Chain]: Lacking<Chain[Index], Name> };
