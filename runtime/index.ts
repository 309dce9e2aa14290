// What generated code imports. Programs import a generated module, which binds these functions to its specs.

export { CodeList } from "./code-list.js";
export type { DecodeRecordOptions } from "./decode-record.js";
export {
  type AllowableCode,
  type Diagnostic,
  type DiagnosticCode,
  FluxError,
  type Reject,
  type Report,
} from "./diagnostics.js";
export type {
  FluxDocument,
  Input,
  IsoDate,
  IsoDateTime,
  IsoMonth,
  IsoTime,
  IsoYear,
  OpenCode,
  Streamed,
} from "./document.js";
export type {
  EncodeOptions,
  EncodeRecordOptions,
} from "./encode.js";
export type { Encoding } from "./encodings.js";
export type { Field, NumberFormat, Pattern } from "./field.js";
export type { FieldReader } from "./fields/field-reader.js";
export type { FieldWriter } from "./fields/field-writer.js";
export { type FileNameInput, type FileNameParts, formatFluxFileName, parseFluxFileName } from "./file-name.js";
export { type OpenFile, SourceError } from "./input/open-file.js";
export type { FileSource, Source } from "./input/source.js";
export { fluxFromJson, toJson } from "./json.js";
export type { Section } from "./layout.js";
export type { Entry, Reader } from "./open.js";
export type { ReadOptions, ValidateOptions } from "./read/options.js";
export type {
  BelongsRule,
  DifferenceRule,
  NotBeforeRule,
  PatternRule,
  ProductRule,
  RequiredRule,
  Rule,
  TogetherRule,
} from "./rules/rule.js";
export type { RuleChecker } from "./rules/rule-checker.js";
export type { FileNameLayout, Lifecycle, Spec } from "./spec.js";
export {
  decodeEachFlux,
  decodeFlux,
  decodeFluxRecord,
  encodeFlux,
  encodeFluxRecord,
  encodeFluxStream,
  openEachFlux,
  openFlux,
  validateFlux,
} from "./unbound.js";
export { fluxFileName } from "./write/envelope.js";
