// What the toolkit and the command line need of the runtime, beyond what generated code does. The package does not
// export this module, so it may change in any release.

export { fieldsToRevive, reviveValues } from "./api/from-json.js";
export { withSource } from "./api/in-force.js";
export { ownCatalog, ownSpec } from "./api/own-specs.js";
export { filledCount } from "./delimited/cells.js";
export { isColumnNames, matchNames } from "./delimited/labels.js";
export { splitCells } from "./delimited/split-cells.js";
export {
  allowableCodes,
  causeKeyOf,
  fieldNumberOf,
  fileErrorsFirst,
  isDamage,
  isError,
  isFileError,
  type ValueShape,
} from "./diagnostics/diagnostic.js";
export { DiagnosticLog } from "./diagnostics/diagnostic-log.js";
export { english } from "./diagnostics/english.js";
export { codeOf, Fatal, inEnglish, isFault, isTolerated } from "./diagnostics/finding.js";
export { type Group, groupDiagnostics } from "./diagnostics/groups.js";
export { KeptDiagnostics } from "./diagnostics/kept-diagnostics.js";
export { checkLanguage } from "./diagnostics/load-wording.js";
export { type Cause, MASK } from "./diagnostics/messages.js";
export { hasPersonalFields, isNearMiss } from "./diagnostics/near-miss.js";
export { type Audience, wordCause, wordMessage } from "./diagnostics/wording.js";
export { commonLineLength } from "./fixed/add-line-ends.js";
export { Arbiter, type Verdict } from "./in-force/arbiter.js";
export { ContentDigest } from "./in-force/content-digest.js";
export { type Admission, Copies } from "./in-force/copies.js";
export { reportDoubts } from "./in-force/doubts.js";
export { earlierFirst, hasHeader } from "./in-force/flux-order.js";
export { groupBy } from "./in-force/group-by.js";
export { actionOf, type DoubtKind, type KeptLine } from "./in-force/kept-line.js";
export type { OnBatch } from "./in-force/line-store.js";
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
export { applyByteOrderMark, byteOrderMarkOf } from "./input/byte-order-mark.js";
export { type Chunks, prepend, readStart } from "./input/chunks.js";
export { describeBinary, SIGNATURE_BYTES } from "./input/foreign-content.js";
export { LineBuffer } from "./input/line-buffer.js";
export { listFluxFiles } from "./input/list-flux-files.js";
export { SourceError } from "./input/open-file.js";
export { readBytes, unpackEach } from "./input/raw-bytes.js";
export { isSkipped, type SkippedLine, SkippedLines } from "./input/skipped-lines.js";
export { type OpenSource, openSource } from "./input/source.js";
export { type AbortOptions, abortable, stoppable } from "./input/stopping.js";
export { pulled, releaseUnread } from "./input/streams.js";
export { chunksWrittenBy } from "./input/written-chunks.js";
export { toNumber } from "./kinds/bigints.js";
export { flagCode } from "./kinds/codes.js";
export { dateFormatOf, isDateKind, isoEndOf, layoutsOf, lengthsOf, spellDate } from "./kinds/date-formats.js";
export { addDays, daysInMonth, MS_PER_DAY } from "./kinds/date-parts.js";
export { compareNumbers, isNumeral, plus, shortest, spellExact, toExact, unitsAt } from "./kinds/exact-numbers.js";
export { SAFE_DIGITS } from "./kinds/numbers.js";
export { isPlaceholder } from "./kinds/placeholders.js";
export { kinds, methodsByKind, readCanonical } from "./kinds/table.js";
export { patternParams } from "./kinds/text-checks.js";
export { instantOf } from "./kinds/timestamps.js";
export type { Batch, LineForm } from "./read/batch.js";
export { CarefulReader } from "./read/careful-reader.js";
export { lastLine } from "./read/look-ahead.js";
export { drain, reportOf } from "./read/report.js";
export { Scan } from "./read/scan.js";
export { mapScans, scanSource } from "./read/scan-source.js";
export { isStrayFile } from "./read/stray-file.js";
export { isSepLine } from "./read/titles.js";
export { checkRules } from "./rules/check-rules.js";
export { findSpec, requireSpec } from "./spec/catalog.js";
export type { FluxInput, Streamed } from "./spec/document.js";
export { baseName, withoutGz } from "./spec/file-name.js";
export { checkRuntime, RUNTIME_VERSION } from "./spec/runtime-version.js";
export type { Catalog, DocumentOf, Identity, Lifecycle } from "./spec/spec.js";
export { compareVersions } from "./spec/version-order.js";
export { countFor } from "./structure/counts.js";
export { Enclosing, type Surroundings } from "./structure/enclosing.js";
export { isOneOf, isValues, meets, setValueIn, siblingIn, valueIn } from "./structure/record-values.js";
export { signed, unsigned } from "./structure/signs.js";
export { Structure } from "./structure/structure.js";
export { parseTerm } from "./structure/totals.js";
export { UniqueKeys } from "./structure/unique-keys.js";
export type { SectionName } from "./tables/field.js";
export { USUAL_FORMATS } from "./tables/field-kind.js";
export type { Exact, Numeric } from "./tables/formats.js";
export {
  endMarkOf,
  envelopeLineCount,
  fieldInRole,
  type Layout,
  outerTypesOf,
  quoteOf,
  type RecordType,
  type Role,
  recordTypesOf,
  type Section,
  type Total,
  withItsZeros,
} from "./tables/layout.js";
export { isPlain, rowsOf, SLOT_KEYS, scalarsOf, sizeOfItem, sizeOfRows, takesRest } from "./tables/rows.js";
export { type DifferenceRule, isExact, operandsOf, type ProductRule, type Rule, type SumRule } from "./tables/rule.js";
export type { SampleHint } from "./tables/sample-hint.js";
export {
  asColumn,
  blankRecord,
  columnsOf,
  factsOf,
  headingsOf,
  type Slot,
  sizeOf,
  slotsOf,
  slotsOfRepeat,
} from "./tables/slots.js";
export { sqlTypeOf } from "./tables/sql-types.js";
export type { Values } from "./tables/values.js";
export { CR, LF, MINUS, POINT, QUOTE, SPACE, ZERO } from "./text/ascii.js";
export {
  codePointName,
  countCharacters,
  isScientificNotation,
  looseForm,
  plural,
  printable,
  shortExtensionOf,
  shorten,
  standaloneCopy,
  trimSpaces,
  withThousands,
} from "./text/characters.js";
export { compare } from "./text/compare.js";
export { charactersOf } from "./text/cut-cells.js";
export { decodeLine } from "./text/decode-line.js";
export { alphabets, type Encoding, encodings } from "./text/encodings.js";
export { completeEnvelope, type HeadInput } from "./write/envelope.js";
export { invalidInput, requireRecordType, valueAsDecoded, withEveryField } from "./write/input-checks.js";
export type { WriteOptions } from "./write/line-writer.js";
export { type ArchiveEntry, archiveEntryOf, type ZipEntry } from "./write/output-names.js";
export { countsOfRecord, slotsOfRecord } from "./write/record-shape.js";
export { writeAlone } from "./write/write-alone.js";
export { writeLines } from "./write/write-lines.js";
export { zipFiles } from "./write/zip-files.js";
