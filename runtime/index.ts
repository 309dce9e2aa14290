// `gazflux/runtime`: what generated code imports, and nothing else. Programs import a generated module.

export { acrossVersions } from "./api/across-versions.js";
export { type Decode, type DecodeEach, decoder, eachDecoder } from "./api/decode.js";
export { type DecodeRecord, recordDecoder } from "./api/decode-record.js";
export { type Encode, type EncodeOptions, type EncodeStream, encoder, streamEncoder } from "./api/encode.js";
export { type EncodeRecord, type EncodeRecordAs, recordEncoder } from "./api/encode-record.js";
export {
  type FileNameOf,
  type FormatFileName,
  fileNameFormatter,
  fileNameParser,
  fileNamer,
  type ParseFileName,
} from "./api/file-names.js";
export { type FromAnyJson, type FromJson, jsonReader } from "./api/from-json.js";
export {
  anyInForceReader,
  type Doubt,
  type InForce,
  type InForceOfAny,
  type InForceOfFlux,
  type InForceOptions,
  type InForceResult,
  inForceReader,
  type SourcedRecord,
  type Upgraded,
} from "./api/in-force.js";
export { type LabelOf, labeller } from "./api/labeller.js";
export { eachOpener, type Open, type OpenEach, opener } from "./api/open.js";
export type { Entry, Nesting, Reader } from "./api/reader.js";
export { type RecordSchema, recordChecker } from "./api/record-schema.js";
export { type Validate, validator } from "./api/validate.js";
export { delimited } from "./delimited/delimited-framing.js";
export type {
  AllowableCode,
  Diagnostic,
  DiagnosticCode,
  DiagnosticOf,
  Reject,
  Report,
} from "./diagnostics/diagnostic.js";
export { FluxError } from "./diagnostics/flux-error.js";
export type { MessageId, MessageParams } from "./diagnostics/messages.js";
export type { Language } from "./diagnostics/wording.js";
export { fixedWidth } from "./fixed/fixed-framing.js";
export { type OpenFile, SourceError } from "./input/open-file.js";
export type { FileSource, FolderSource, Source } from "./input/source.js";
export type { ReadOptions, ValidateOptions } from "./read/options.js";
export { abs, difference, isOff, product, rollover } from "./rules/arithmetic.js";
export { isBefore, isBelow, isInOtherGroup, isInstantBefore } from "./rules/comparisons.js";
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
  Without,
} from "./spec/document.js";
export type { FileNameParts } from "./spec/file-name.js";
export { patch, patchSpec } from "./spec/patch.js";
export type { FileNameFormat, Spec, SpecDefinition, Versions } from "./spec/spec.js";
export { latestOf } from "./spec/version-order.js";
export { signed } from "./structure/signs.js";
export { structure } from "./structure/structure-part.js";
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
  OpenCode,
  SlotReader,
  SlotWriter,
} from "./tables/field-kind.js";
export type { DateFormat, NumberFormat, Pattern } from "./tables/formats.js";
export type { RecordTable, Table } from "./tables/layout.js";
export type { Repeat } from "./tables/repeat.js";
export type { CodeGroups, RuleLog } from "./tables/rule-log.js";
export type { Input } from "./tables/values.js";
export { toJson } from "./text/to-json.js";
