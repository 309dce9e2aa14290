// `gazflux/runtime`: what generated code imports. Programs import a generated module, which binds it to its specs.

export { acrossVersions } from "./api/across-versions.js";
export {
  anyInForceReader,
  decoder,
  eachDecoder,
  eachOpener,
  encoder,
  fileNameFormatter,
  fileNameParser,
  fileNamer,
  inForceReader,
  jsonReader,
  labeller,
  opener,
  recordChecker,
  recordDecoder,
  recordEncoder,
  streamEncoder,
  validator,
} from "./api/bind.js";
export { decodeEachFlux, decodeFlux } from "./api/decode.js";
export type { DecodeRecordOptions } from "./api/decode-record.js";
export { decodeFluxRecord } from "./api/decode-record.js";
export type { EncodeOptions, EncodeRecordOptions } from "./api/encode.js";
export { encodeFlux, encodeFluxRecord, encodeFluxStream } from "./api/encode.js";
export type { Doubt, InForceOptions, InForceResult, SourcedRecord, Upgraded } from "./api/in-force.js";
export type { Entry, Nesting, Reader } from "./api/open.js";
export { openEachFlux, openFlux } from "./api/open.js";
export type {
  Decode,
  DecodeEach,
  DecodeRecord,
  Encode,
  EncodeRecord,
  EncodeRecordAs,
  EncodeStream,
  FileNameOf,
  FormatFileName,
  FromAnyJson,
  FromJson,
  InForce,
  InForceOfAny,
  InForceOfFlux,
  LabelOf,
  Open,
  OpenEach,
  ParseFileName,
  Validate,
} from "./api/signatures.js";
export { validateFlux } from "./api/validate.js";
export type {
  AllowableCode,
  Diagnostic,
  DiagnosticCode,
  DiagnosticOf,
  Reject,
  Report,
  ValueShape,
} from "./diagnostics/diagnostic.js";
export { FluxError } from "./diagnostics/flux-error.js";
export type { Language } from "./diagnostics/message-catalog.js";
export type { MessageId, MessageParams } from "./diagnostics/messages.js";
export type { DoubtKind } from "./in-force/kept-line.js";
export { type OpenFile, SourceError } from "./input/open-file.js";
export type { FileSource, FolderSource, Source } from "./input/source.js";
export type { AbortOptions } from "./input/stopping.js";
export { fluxFromJson } from "./json/from-json.js";
export type { ParseRecordOptions, RecordSchema } from "./json/record-schema.js";
export { toJson } from "./json/to-json.js";
export { signed } from "./layout/signs.js";
export { latestOf } from "./read/choose-version.js";
export type { ReadOptions, ValidateOptions } from "./read/options.js";
export { abs, difference, isOff, product, rollover } from "./rules/arithmetic.js";
export { isBefore, isBelow, isEarlier, isInOtherGroup } from "./rules/comparisons.js";
export { exactAbs, exactProduct, exactSum, isAmong, isExactlyOff } from "./rules/exact-arithmetic.js";
export type {
  BelongsRule,
  DifferenceRule,
  EmptyRule,
  NotBeforeRule,
  NotBelowRule,
  PatternRule,
  ProductRule,
  RequiredRule,
  Rule,
  SumRule,
  TogetherRule,
  UniqueRule,
} from "./rules/rule.js";
export type { CodeGroups, RuleLog } from "./rules/rule-log.js";
export { CodeList, codeList } from "./spec/code-list.js";
export { completeSpec, type SpecParts } from "./spec/complete-spec.js";
export type {
  DocumentInput,
  FluxDocument,
  Input,
  Json,
  Labels,
  Lacking,
  OfUntestedVersion,
  Only,
  Streamed,
  Without,
} from "./spec/document.js";
export type { Field } from "./spec/field.js";
export type {
  DecimalText,
  FieldReader,
  FieldWriter,
  IsoDate,
  IsoDateTime,
  IsoMonth,
  IsoTime,
  IsoTimestamp,
  IsoYear,
  LayoutReader,
  LayoutWriter,
  OpenCode,
} from "./spec/field-kind.js";
export { type FileNameInput, type FileNameParts, formatFluxFileName, parseFluxFileName } from "./spec/file-name.js";
export type { DateFormat, NumberFormat, Pattern } from "./spec/formats.js";
export type { RecordTable, RecordType, Section, Table, Total } from "./spec/layout.js";
export { patch, patchSpec } from "./spec/patch.js";
export type { Repeat } from "./spec/repeat.js";
export type { FileNameLayout, Identity, Lifecycle, Spec, SpecDefinition, Versions } from "./spec/spec.js";
export type { Encoding } from "./text/encodings.js";
export { fluxFileName } from "./write/envelope.js";
