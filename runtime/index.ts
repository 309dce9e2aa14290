// `gazflux/runtime`: what generated code imports. Programs import a generated module, which binds it to its specs.

export {
  decoder,
  eachDecoder,
  eachOpener,
  encoder,
  fileNameFormatter,
  fileNameParser,
  fileNamer,
  jsonReader,
  labeller,
  opener,
  recordChecker,
  recordDecoder,
  recordEncoder,
  streamEncoder,
  validator,
} from "./bind.js";
export { CodeList, codeList } from "./code-list.js";
export * from "./compat/features.js";
export type { RuleChecker } from "./compat/rule-checker.js";
export * from "./compat/rule-checks.js";
export { completeSpec, type SpecSamples } from "./complete-spec.js";
export { decodeEachFlux, decodeFlux } from "./decode.js";
export type { DecodeRecordOptions } from "./decode-record.js";
export { decodeFluxRecord } from "./decode-record.js";
export type { AllowableCode, Diagnostic, DiagnosticCode, Reject, Report } from "./diagnostics/diagnostic.js";
export { FluxError } from "./diagnostics/flux-error.js";
export type { Language } from "./diagnostics/message-catalog.js";
export type { MessageId, MessageParams } from "./diagnostics/messages.js";
export type { DocumentInput, FluxDocument, Input, Json, Labels, Streamed, Without } from "./document.js";
export type { EncodeOptions, EncodeRecordOptions } from "./encode.js";
export { encodeFlux, encodeFluxRecord, encodeFluxStream } from "./encode.js";
export type { Encoding } from "./encodings.js";
export type { Field } from "./field.js";
export type {
  FieldReader,
  FieldWriter,
  IsoDate,
  IsoDateTime,
  IsoMonth,
  IsoTime,
  IsoTimestamp,
  IsoYear,
  OpenCode,
} from "./field-kind.js";
export { type FileNameInput, type FileNameParts, formatFluxFileName, parseFluxFileName } from "./file-name.js";
export type { DateFormat, NumberFormat, Pattern } from "./formats.js";
export { type OpenFile, SourceError } from "./input/open-file.js";
export type { FileSource, Source } from "./input/source.js";
export { fluxFromJson } from "./json.js";
export type { RecordType, Section, Total } from "./layout.js";
export type { Entry, Nesting, Reader } from "./open.js";
export { openEachFlux, openFlux } from "./open.js";
export { patch } from "./patch.js";
export type { ReadOptions, ValidateOptions } from "./read/options.js";
export type { ParseRecordOptions, RecordSchema } from "./record-schema.js";
export { abs, difference, isOff, product, rollover } from "./rules/arithmetic.js";
export { isBefore, isEarlier, isInOtherGroup } from "./rules/comparisons.js";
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
export type { CodeGroups, RuleLog } from "./rules/rule-log.js";
export type {
  Decode,
  DecodeEach,
  DecodeRecord,
  Encode,
  EncodeRecord,
  EncodeStream,
  FileNameOf,
  FormatFileName,
  FromAnyJson,
  FromJson,
  LabelOf,
  Open,
  OpenEach,
  ParseFileName,
  Validate,
} from "./signatures.js";
export type { Codec, FileNameLayout, Identity, Lifecycle, Spec } from "./spec.js";
export { toJson } from "./to-json.js";
export { validateFlux } from "./validate.js";
export { fluxFileName } from "./write/envelope.js";
