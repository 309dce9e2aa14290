// The row writer and some small helpers, which the command line and the toolkit share with the runtime. The package
// does not export this module, and nothing in it reads or writes a flux.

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
export { english } from "./diagnostics/english.js";
export { DEFAULT_MAX_DIAGNOSTICS, KeptDiagnostics } from "./diagnostics/kept-diagnostics.js";
export { checkLanguage } from "./diagnostics/load-catalog.js";
export { type Audience, type MessageCatalog, wordCause, wordMessage } from "./diagnostics/message-catalog.js";
export type { Cause } from "./diagnostics/messages.js";
export { baseName } from "./file-name.js";
export { oneLengthOf } from "./fixed/add-line-ends.js";
export { charactersOf } from "./fixed/cut.js";
export { byteOrderMarkOf } from "./input/byte-order-mark.js";
export { type Chunks, prepend, readStart } from "./input/chunks.js";
export { decodeLine } from "./input/decode-line.js";
export { describeBinary } from "./input/foreign-content.js";
export { chunksWrittenBy } from "./input/written-chunks.js";
export { envelopeLineCount } from "./layout.js";
export { JSON_ITEMS, JSON_LINES } from "./rows/json-rows.js";
export type { RowStyle, Scalar } from "./rows/row-style.js";
export { plainRow, type RowTemplate, sectionTemplate } from "./rows/row-template.js";
export { RowWriter } from "./rows/row-writer.js";
export { daysInMonth } from "./values/calendar.js";
export { flagCode } from "./values/codes.js";
export { isDateKind, spellDate } from "./values/date-formats.js";
export { isScientificNotation } from "./values/text.js";
export { invalidInput, isValues, withEveryField } from "./write/shape.js";
