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
export { fluxFromJson } from "./api/from-json.js";
export type { Doubt, InForceOptions, InForceResult, SourcedRecord, Upgraded } from "./api/in-force.js";
export type { Entry, Nesting, Reader } from "./api/open.js";
export { openEachFlux, openFlux } from "./api/open.js";
export type { ParseRecordOptions, RecordSchema } from "./api/record-schema.js";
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
export type { MessageId, MessageParams } from "./diagnostics/messages.js";
export type { Language } from "./diagnostics/wording.js";
export type { DoubtKind } from "./in-force/kept-line.js";
export { type OpenFile, SourceError } from "./input/open-file.js";
export type { FileSource, FolderSource, Source } from "./input/source.js";
export type { AbortOptions } from "./input/stopping.js";
export { latestOf } from "./read/choose-version.js";
export type { ReadOptions, ValidateOptions } from "./read/options.js";
export { abs, difference, isOff, product, rollover } from "./rules/arithmetic.js";
export { isBefore, isBelow, isEarlier, isInOtherGroup } from "./rules/comparisons.js";
export { exactAbs, exactProduct, exactSum, isAmong, isExactlyOff } from "./rules/exact-arithmetic.js";
export { completeSpec, type SpecParts } from "./spec/complete-spec.js";
export type {
  DocumentInput,
  FluxDocument,
  Json,
  Labels,
  Lacking,
  OfUntestedVersion,
  Only,
  Streamed,
  Without,
} from "./spec/document.js";
export { type FileNameInput, type FileNameParts, formatFluxFileName, parseFluxFileName } from "./spec/file-name.js";
export { patch, patchSpec } from "./spec/patch.js";
export type { FileNameLayout, Identity, Lifecycle, Spec, SpecDefinition, Versions } from "./spec/spec.js";
export { signed } from "./structure/signs.js";
export { CodeList, codeList } from "./tables/code-list.js";
export type { Field } from "./tables/field.js";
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
} from "./tables/field-kind.js";
export type { DateFormat, NumberFormat, Pattern } from "./tables/formats.js";
export type { RecordTable, RecordType, Section, Table, Total } from "./tables/layout.js";
export type { Repeat } from "./tables/repeat.js";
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
} from "./tables/rule.js";
export type { CodeGroups, RuleLog } from "./tables/rule-log.js";
export type { Input } from "./tables/values.js";
export type { Encoding } from "./text/encodings.js";
export { toJson } from "./text/to-json.js";
export { fluxFileName } from "./write/envelope.js";
