// What the toolkit and the command line need of the runtime, beyond what generated code does. The package does not
// export this module, so it may change in any release.

export { writeLines } from "./api/encode.js";
export { withSource } from "./api/in-force.js";
export {
  allowableCodes,
  causeKeyOf,
  fieldNumberOf,
  fileErrorsFirst,
  isError,
  isFileError,
} from "./diagnostics/diagnostic.js";
export { english } from "./diagnostics/english.js";
export { codeOf, inEnglish, isTolerated } from "./diagnostics/finding.js";
export { DEFAULT_MAX_DIAGNOSTICS, KeptDiagnostics } from "./diagnostics/kept-diagnostics.js";
export { checkLanguage } from "./diagnostics/load-catalog.js";
export { type Audience, type MessageCatalog, wordCause, wordMessage } from "./diagnostics/message-catalog.js";
export type { Cause } from "./diagnostics/messages.js";
export { hasPersonalFields, isNearMiss } from "./diagnostics/near-miss.js";
export { commonLineLength } from "./fixed/add-line-ends.js";
export { charactersOf } from "./fixed/cut-cells.js";
export { ContentDigest } from "./in-force/content-digest.js";
export { type Admission, Copies } from "./in-force/copies.js";
export { reportDoubts } from "./in-force/doubts.js";
export { hasHeader } from "./in-force/flux-order.js";
export { groupBy } from "./in-force/group-by.js";
export { actionOf, type KeptLine } from "./in-force/kept-line.js";
export { Ledger } from "./in-force/ledger.js";
export { compareFlux, goesByKey, keyPartsOf } from "./in-force/same-flux.js";
export {
  disagreementOf,
  type FieldAcross,
  fieldsAcross,
  fluxOf,
  newerFirst,
  rulingVersion,
  type TableVersion,
  tableVersionOf,
  unitDisagreementOf,
  versionsOf,
} from "./in-force/versions.js";
export { byteOrderMarkOf } from "./input/byte-order-mark.js";
export { type Chunks, prepend, readStart } from "./input/chunks.js";
export { describeBinary } from "./input/foreign-content.js";
export { listFluxFiles } from "./input/list-flux-files.js";
export { type OpenSource, openSource } from "./input/source.js";
export { type AbortOptions, abortable, stoppable } from "./input/stopping.js";
export { pulled, releaseUnread } from "./input/streams.js";
export { chunksWrittenBy } from "./input/written-chunks.js";
export { fieldsToRevive, reviveValues } from "./json/from-json.js";
export { kinds, methodsByKind } from "./kinds/table.js";
export { countFor } from "./layout/counts.js";
export { fillLine } from "./layout/fill-line.js";
export { countsOfRecord, slotsOfRecord } from "./layout/record-shape.js";
export { isOneOf, isValues, meets, setValueIn, siblingIn, valueIn } from "./layout/record-values.js";
export { signed, unsigned } from "./layout/signs.js";
export { asColumn, factsOf, type Slot, sizeOf, slotsOf, slotsOfRepeat } from "./layout/slots.js";
export { valueFaults } from "./layout/value-faults.js";
export type { Batch, LineForm } from "./read/batch.js";
export { versionRank } from "./read/choose-version.js";
export { drain, reportOf } from "./read/report.js";
export { mapScans, type Scan, scanSource } from "./read/scan.js";
export { isStrayFile } from "./read/stray-file.js";
export { checkRules } from "./rules/check-rules.js";
export { isExact, operandsOf } from "./rules/rule.js";
export { UniqueKeys } from "./rules/unique-keys.js";
export { findSpec, requireSpec } from "./spec/catalog.js";
export type { FluxInput, Values } from "./spec/document.js";
export type { SectionName } from "./spec/field.js";
export { baseName, shortExtensionOf, valuesByRole } from "./spec/file-name.js";
export type { Numeric } from "./spec/formats.js";
export { envelopeLineCount, fieldInRole, type Layout, outerTypesOf, type Role, recordTypesOf } from "./spec/layout.js";
export { checkRuntime, RUNTIME_VERSION } from "./spec/runtime-version.js";
export type { SampleHint } from "./spec/sample-hint.js";
export { type Catalog, type DocumentOf, distributorsOf } from "./spec/spec.js";
export { Enclosing, type Surroundings } from "./structure/enclosing.js";
export { Structure } from "./structure/structure.js";
export { parseTerm } from "./structure/totals.js";
export { MINUS, POINT, QUOTE, SPACE, ZERO } from "./text/ascii.js";
export {
  codePointName,
  countCharacters,
  looseForm,
  plural,
  printable,
  shorten,
  standaloneCopy,
  trimSpaces,
  withThousands,
} from "./text/characters.js";
export { decodeLine } from "./text/decode-line.js";
export { alphabets, encodings } from "./text/encodings.js";
export { toNumber } from "./values/bigints.js";
export { daysInMonth } from "./values/calendar.js";
export { flagCode } from "./values/codes.js";
export { compare } from "./values/compare.js";
export { isDateKind, spellDate } from "./values/date-formats.js";
export {
  compareNumbers,
  type Exact,
  isNumeral,
  plus,
  shortest,
  spellExact,
  toExact,
  unitsAt,
} from "./values/exact.js";
export { digitsOf, SAFE_DIGITS } from "./values/numbers.js";
export { isPlaceholder } from "./values/placeholders.js";
export { isScientificNotation, patternParams } from "./values/text.js";
export { instantOf } from "./values/timestamps.js";
export {
  type ArchiveEntry,
  archiveEntryOf,
  completeEnvelope,
  type HeadInput,
  type ZipEntry,
} from "./write/envelope.js";
export { invalidInput, requireRecordType, valueAsDecoded, withEveryField } from "./write/input-checks.js";
export type { WriteOptions } from "./write/line-writer.js";
export { loneWriter } from "./write/lone-writer.js";
export { zipFiles } from "./write/zip-files.js";
