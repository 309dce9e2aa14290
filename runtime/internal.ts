// What the toolkit and the command line need of the runtime, beyond what generated code does. The package does not
// export this module, so it may change in any release.

export { MINUS, POINT, QUOTE, SPACE, ZERO } from "./ascii.js";
export { findSpec, requireSpec } from "./catalog.js";
export {
  countCharacters,
  looseForm,
  plural,
  printable,
  shorten,
  standaloneCopy,
  trimSpaces,
  withThousands,
} from "./characters.js";
export { allowableCodes, isError, isFileError } from "./diagnostics/diagnostic.js";
export { english } from "./diagnostics/english.js";
export { codeOf, inEnglish, isTolerated } from "./diagnostics/finding.js";
export { DEFAULT_MAX_DIAGNOSTICS, KeptDiagnostics } from "./diagnostics/kept-diagnostics.js";
export { checkLanguage } from "./diagnostics/load-catalog.js";
export { type Audience, type MessageCatalog, wordCause, wordMessage } from "./diagnostics/message-catalog.js";
export type { Cause } from "./diagnostics/messages.js";
export type { FluxInput, Values } from "./document.js";
export { writeLines } from "./encode.js";
export { encodings } from "./encodings.js";
export type { SectionName } from "./field.js";
export { baseName, valuesByRole } from "./file-name.js";
export { oneLengthOf } from "./fixed/add-line-ends.js";
export { charactersOf } from "./fixed/cut.js";
export { byteOrderMarkOf } from "./input/byte-order-mark.js";
export { type Chunks, prepend, readStart } from "./input/chunks.js";
export { decodeLine } from "./input/decode-line.js";
export { listFluxFiles } from "./input/flux-files.js";
export { describeBinary } from "./input/foreign-content.js";
export { openSource } from "./input/source.js";
export { chunksWrittenBy } from "./input/written-chunks.js";
export { reviveValues } from "./json.js";
export { kinds, methodsByKind } from "./kinds/table.js";
export { envelopeLineCount, fieldInRole, type Layout, type Role, recordTypesOf } from "./layout.js";
export type { Batch } from "./read/batch.js";
export { drain, reportOf } from "./read/report.js";
export { type Scan, scanSource } from "./read/scan.js";
export { checkRules } from "./rules/check-rules.js";
export type { SampleHint } from "./sample-hint.js";
export { type Catalog, type DocumentOf, distributorsOf } from "./spec.js";
export { toNumber } from "./values/bigints.js";
export { daysInMonth } from "./values/calendar.js";
export { flagCode } from "./values/codes.js";
export { isDateKind, spellDate } from "./values/date-formats.js";
export { isScientificNotation } from "./values/text.js";
export {
  type ArchiveEntry,
  archiveEntryOf,
  completeEnvelope,
  type HeadInput,
  type ZipEntry,
} from "./write/envelope.js";
export type { WriteOptions } from "./write/line-writer.js";
export { invalidInput, isValues, requireRecordType, withEveryField } from "./write/shape.js";
export { zipFiles } from "./write/zip-files.js";
