// The types of a generated module's functions. Editors show the comment of a call signature at each call.

import type { Report } from "../diagnostics/diagnostic.js";
import type { Bytes } from "../input/chunks.js";
import type { Source } from "../input/source.js";
import type { ReadOptions, ValidateOptions } from "../read/options.js";
import type { FluxDocument, FluxInput, Streamed } from "../spec/document.js";
import type { FileNameInput, FileNameParts } from "../spec/file-name.js";
import type { OpenCode } from "../tables/field-kind.js";
import type { Input } from "../tables/values.js";
import type { DecodeRecordOptions } from "./decode-record.js";
import type { EncodeOptions, EncodeRecordOptions } from "./encode.js";
import type { InForceOptions, InForceResult, InForceResultOf, SourcedRecord, Sources } from "./in-force.js";
import type { Reader } from "./open.js";

export interface Decode<Document extends FluxDocument> {
  /** Reads a whole flux. Throws a `FluxError` on any error that `onReject` does not take. */
  (source: Source, options?: ReadOptions): Promise<Document>;
}

export interface DecodeEach<Document extends FluxDocument> {
  /** As `decode`, for each flux of an archive in turn. */
  (source: Source, options?: ReadOptions): AsyncGenerator<Document, void>;
}

export interface Open<Document extends FluxDocument> {
  /** Reads the headers, and streams the records in flat memory. */
  (source: Source, options?: ReadOptions): Promise<Reader<Document>>;
}

export interface OpenEach<Document extends FluxDocument> {
  /** As `open`, for each flux of an archive in turn. */
  (source: Source, options?: ReadOptions): AsyncGenerator<Reader<Document>, void>;
}

export interface Validate {
  /** Reports every fault. Bad content never throws. */
  (source: Source, options?: ValidateOptions): Promise<Report>;
}

export interface InForce<Value extends object, Sourced = SourcedRecord<Value>> {
  /**
   * The records that no later line has replaced or deleted, whatever the order of the files. It reads this version
   * and those that it extends. If one file fails, or a line is in doubt, it throws a `FluxError`.
   */
  (sources: Sources, options?: InForceOptions): Promise<InForceResult<Value, Sourced>>;
}

export interface InForceOfAny<Document extends FluxDocument> {
  /**
   * The records that no later line has replaced or deleted, whatever the order and the version of the files. With `flux`,
   * the files of other fluxes are left aside. If one file fails, or a line is in doubt, it throws a `FluxError`.
   */
  <Flux extends Document["flux"] = Document["flux"]>(
    sources: Sources,
    options?: InForceOptions & { flux?: Flux | undefined },
  ): Promise<InForceResultOf<Extract<Document, { flux: Flux }>>>;
}

/** `Type` picks the record type that has the identity, in a body of several. */
export interface InForceOfFlux<Document extends FluxDocument, Type = unknown> {
  /**
   * The records that no later line has replaced or deleted, whatever the order and the version of the files. If one file
   * fails, or a line is in doubt, it throws a `FluxError`.
   */
  (sources: Sources, options?: InForceOptions): Promise<InForceResultOf<Document, Type>>;
}

export interface Encode<In extends FluxInput> {
  /** Writes a flux. Throws a `FluxError` on any value that would not read back the same. */
  (input: In, options?: EncodeOptions): Promise<Bytes>;
}

export interface EncodeStream<In extends FluxInput> {
  /** As `encode`, in flat memory, for records that arrive over time. */
  (input: Streamed<In>, options?: EncodeOptions): AsyncGenerator<Uint8Array, void>;
}

export interface DecodeRecord<Value extends object> {
  /** Reads one body line, such as a rejected one once it is mended. */
  (text: string, options?: DecodeRecordOptions): Value;
}

export interface EncodeRecord<Value extends object, In extends object = Input<Value>> {
  /** Writes one body line, with no line end. */
  (record: In, options?: EncodeRecordOptions): string;
}

export interface EncodeRecordAs<In extends object> {
  /** Writes one body line of the version that `as` names, with no line end. */
  (record: In, options: EncodeRecordOptions & { as: string }): string;
}

export interface FromJson<Document extends FluxDocument> {
  /** The reverse of `toJson`, for a document or a record. It checks types and codes; `recordSchema` checks all. */
  <Result extends Document | Document["records"][number] = Document>(json: unknown): Result;
}

export interface FromAnyJson<Document extends FluxDocument> {
  /** The reverse of `toJson`, for a document or a record. The root module needs the id of a record's spec. */
  <Result extends Document | Document["records"][number] = Document>(
    json: unknown,
    recordSpec?: Document["spec"],
  ): Result;
}

export interface FileNameOf<In extends FluxInput> {
  /** The guide's name for a document's ZIP. */
  (input: Streamed<In>): string;
}

export interface ParseFileName {
  /** The parts of a file's name, or null if it does not have the guide's shape. */
  (name: string): FileNameParts | null;
}

export interface FormatFileName {
  /** The reverse of `parseFileName`. */
  (parts: FileNameInput): string;
}

export interface LabelOf<Known extends string> {
  /** The label of a code of an open list. Undefined for an empty field, or a code that the list lacks. */
  (code: OpenCode<Known> | null): string | undefined;
}
