import { plural, shorten, withThousands } from "../text/characters.js";
import type { Arithmetic, Cause, CitedField, MessageParams, RepeatCount } from "./messages.js";
import { type Audience, type Wording, wordCause, writeSum, yamlForVersion } from "./wording.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");

const DOWNLOAD_AGAIN = "download it again";
const UNPACK_FIRST = "unpack it first";
const SAY_TRIMMED = 'if this format drops the last spaces of its lines, put "trimmed: true" in the spec\'s dialect';
const USE_ORIGINAL = "use the original file";
const SPACES_AT_END = "spaces at its end, where digits may have been lost";
const LINE_STOPS = "the line stops in this value";

const list = (items: readonly unknown[]): string => items.join(", ");
const either = (items: readonly unknown[]): string => items.join(" or ");
const cite = ({ number, label }: CitedField): string => `field ${number} (${label})`;
const span = ([first, last]: readonly [number, number]): string => `lines ${first} to ${last}`;
const nameSeparator = (separator: string): string => (separator === "\t" ? "a tab" : `"${separator}"`);
const nameAs = (audience: Audience): string => (audience === "command" ? "--as ID" : 'the "as" option');
/** The reader of a page knows the guide, and not the spec that was made of it. */
const nameSpec = (audience: Audience): string => (audience === "page" ? "guide" : "spec");

function withDayOrder(fault: string, { dayFirst }: MessageParams["invalid-date/year"]): string {
  return dayFirst ? `${fault} (dates with slashes are read day first)` : fault;
}

function patternMismatch({ expected, hint }: MessageParams["pattern/mismatch"]): string {
  return hint ? `expected ${expected}; ${hint}` : `expected ${expected}`;
}

function quoteFault(fault: string, { column, lines }: MessageParams["quote/stray"]): string {
  return `a quote in column ${column} ${fault}${lines ? `; ${span(lines)} are withheld` : ""}`;
}

function withTrailing(fault: string, { trailing }: { trailing?: true }): string {
  return trailing ? `${fault}, or a separator at its end, which the lines above do not have` : fault;
}

function recordWidth({ count, widths, separator, asAbove }: MessageParams["field-count/record"]): string {
  const cause =
    count > Math.max(...widths)
      ? `a "${separator}" typed in a text, or two lines joined`
      : count > Math.min(...widths)
        ? `a "${separator}" or a line break typed in a text`
        : "a line break typed in a text, or a line cut short";
  return `${plural(count, "field")}, but ${either(widths)} ${widths.at(-1) === 1 ? "is" : "are"} expected${asAbove ? ", as in the lines above" : ""}: probably ${cause}`;
}

function moved({ by, first, last }: MessageParams["field-count/moved"], unit: string, culprit: string): string {
  return `the values of fields ${first} to ${last} seem to have moved ${plural(Math.abs(by), unit)} to the ${by > 0 ? "right" : "left"}: ${culprit} was probably ${by > 0 ? "added" : "lost"} before them`;
}

function lineLength({ count, expected }: MessageParams["line-length/joined"], cause: string): string {
  return `${plural(count, "character")}, but ${expected} are expected: ${cause}`;
}

function otherUnits(length: MessageParams["line-length/bytes"], units: string): string {
  return lineLength(
    length,
    `it has that many ${units}, so its writer probably counted those, and its fields are shifted`,
  );
}

function repeatCounts(repeats: readonly RepeatCount[]): string {
  const explain = ({ name, count, by, value }: RepeatCount): string =>
    by ? `${name} has ${count} as ${by} is ${value || "empty"}` : `${name} always has ${count}`;
  return repeats.map(explain).join(", and ");
}

function selection({ recordType, tag, when }: MessageParams["unknown-record/when"]["types"][number]): string {
  const conditions = when.map(({ name, is }) => `${name} is ${either(is.map((text) => text || "empty"))}`);
  return `${recordType} (${[...(tag ? [`tag ${tag}`] : []), ...conditions].join(" and ")})`;
}

function groupOf({ within, since }: MessageParams["occurrences/too-few" | "occurrences/too-many"]): string {
  return within ? `the ${within} of line ${since}` : "the file";
}

function parentOf({ parent, parents = [parent], closes }: MessageParams["orphan/missing"]): string {
  return closes ? `the ${parent} that it closes` : `its ${either(parents)}`;
}

function totalMismatch({
  stated,
  found,
  sum,
  count = [],
  when = {},
  lastDigits,
  since,
}: MessageParams["total/mismatch"]): string {
  const subject = sum
    ? `the sum of ${sum.join(" + ").replaceAll("+ -", "- ")}`
    : `the number of ${count.join(" + ")} lines`;
  const conditions = Object.entries(when).map(([name, values]) => `${name} is ${either(values)}`);
  const where = conditions.length > 0 ? ` where ${conditions.join(" and ")}` : "";
  return `says ${stated}, but ${lastDigits ? "the end of " : ""}${subject}${where}${since ? ` since line ${since}` : ""} is ${found}`;
}

function conditions(when: MessageParams["rule/required"]["when"]): string {
  return when.map((field, index) => ` ${index > 0 ? "and" : "when"} ${cite(field)} is ${field.value}`).join("");
}

/** A page has the value in a column of its own. */
function arithmetic({ value, expected, tolerance, of }: Arithmetic, working: string, audience: Audience): string {
  const fields = of.map(({ number }) => number).join(" and ");
  return `${audience === "page" ? "" : `${value}, but `}${expected} ± ${tolerance} is expected (${working}, fields ${fields})`;
}

/** A page is read by those who send the file, and have no spec. */
const asText = (cause: string, audience: Audience): string =>
  audience === "page" ? cause : `${cause}; give the field tsType: string in its spec`;
const mistakenStart = (mistake: string): string => `at the start of a file, this would be taken for ${mistake}`;
const mustNameSpec = ({ spec, known }: MessageParams["version/other"]): string =>
  `${spec} is for ${list(known)}, so a reader of this file will have to name that spec`;

function addVersion(params: MessageParams["version/no-spec"], audience: Audience): string {
  const [base, match] = yamlForVersion(params);
  return `if its guide has the same fields, add a spec of two lines, "${base}" and "${match}"; ${nameAs(audience)} forces a spec`;
}

function doubt(facts: string): (params: unknown, audience: Audience) => [string, string] {
  return (_params, audience) => [
    facts,
    `ask the distributor which lines stand, or take the figures as they are with ${audience === "command" ? "--allow doubt" : 'allow: ["doubt"]'}`,
  ];
}

export const english: Wording = {
  colon: ": ",
  semicolon: "; ",
  line: "line",
  field: "field",
  record: "record",
  found: (value) => `found "${value}"`,
  shape: ({ letters, digits, others }) =>
    list([
      ...(letters > 0 ? [plural(letters, "letter")] : []),
      ...(digits > 0 ? [plural(digits, "digit")] : []),
      ...(others > 0 ? [plural(others, "other character")] : []),
    ]),
  foundShape: (shape) => `found ${shape}`,
  andMore: (count) => `and ${count} more`,
  keys: {
    align: "if the format puts values on that side of the field, say so with align",
    column: "if the file has other names for its columns, give them with column",
    endOfDay: "if the format ends its days at 24:00, give the field endOfDay: true",
    format: "if the file's layout is right, add it to the field's format, which can be a list",
    quote: "if the format quotes its values with that character, name it in dialect.quote",
    rest: "if the last field takes the rest of the line, give it length: rest",
    skip: "if such a line is a comment or a notice, match it with dialect.skip",
    symbol: "if the format writes that sign with its numbers, give it as the field's symbol",
    thousands: "if the format groups thousands, give its mark as dialect.thousands",
  },
  messages: {
    "required/empty": "empty, but the field is mandatory",
    "required/no-value": "this stands for no value, but the field is mandatory",
    "required/missing": ({ name }) => `"${name}" is missing, but the field is mandatory`,

    "too-long/characters": ({ count, most }) => `${count} characters, but at most ${most} are allowed`,
    "too-long/digits": ({ count, most }) => `${count} digits, but at most ${most} are allowed`,

    "invalid-number/not-a-number": "not a number",
    "invalid-number/sign": "a sign is not allowed in this field",
    "invalid-number/ambiguous": ({ mark }) => `ambiguous: "${mark}" could mark decimals or thousands`,
    "invalid-number/grouping": ({ mark }) => `"${mark}" marks thousands, but the digits are not in groups of three`,
    "invalid-number/fraction": "a fraction, but the field holds whole numbers",
    "invalid-number/too-large": (_, audience) => asText("too large for a JavaScript number to hold exactly", audience),
    "invalid-number/too-precise": (_, audience) =>
      asText("too many digits for a JavaScript number to hold exactly", audience),
    "invalid-number/decimals": ({ count, most }) => `${count} decimals, but at most ${most} are allowed`,
    "invalid-number/mask": ({ mask }) => `outside the mask ${mask}`,
    "invalid-number/overpunch": "expected digits, of which the last carries the sign: {, }, or A to R",
    "invalid-number/leading-sign": "the sign is in front, but this field has it after the digits",
    "invalid-number/no-trailing-sign": "expected +, - or a space after the digits",
    "invalid-number/places": ({ name, places, most }) =>
      `${name} gives it ${places} decimals, but at most ${most} can be read exactly`,
    "invalid-number/other-sign": ({ name, negative, isNegative }) =>
      isNegative
        ? `negative, but ${name} is not ${either(negative)}`
        : `positive, but ${name} says that it is negative`,
    "invalid-number/implied": ({ decimals }) => `expected digits alone, of which the last ${decimals} are decimals`,
    "invalid-number/unfilled": SPACES_AT_END,
    "invalid-number/cut": LINE_STOPS,
    "invalid-number/type": ({ type }) => `expected a number, not a ${type}`,
    "invalid-number/not-text": 'expected a number as text, such as "-7.50"',
    "invalid-number/unsafe": "not a whole number that JavaScript holds exactly",
    "invalid-number/not-finite": "not a number that can be written",
    "invalid-number/rounding": ({ most }) => `more than ${most} decimals, and values are never rounded`,
    "invalid-number/negative": "a negative number is not allowed in this field",
    "invalid-number/json-integer": "expected a whole number",
    "invalid-number/json-bigint": "expected a whole number as a string of digits",
    "invalid-number/json-decimal": "expected a number",

    "invalid-date/year": (date) => withDayOrder("there is no year 0000", date),
    "invalid-date/month": (date) => withDayOrder(`there is no month ${date.month}`, date),
    "invalid-date/day": (date) => withDayOrder(`${MONTHS[date.month - 1]} ${date.year} has no day ${date.day}`, date),
    "invalid-date/day-of-year": ({ year, day }) => `${year} has no day ${day}`,
    "invalid-date/time": (date) => withDayOrder(`${date.time} is not a time of day`, date),
    "invalid-date/second": ({ second }) => `there is no second ${second}`,
    "invalid-date/date-layout": ({ layout }) => `not a date of the form ${layout}`,
    "invalid-date/time-layout": ({ layout }) => `not a time of the form ${layout}`,
    "invalid-date/too-precise": [
      "more precise than the field's first layout",
      "put the most precise layout first in format",
    ],
    "invalid-date/timestamp": 'not a timestamp with Z or an offset, such as "2024-03-31T06:30:00+02:00"',
    "invalid-date/not-iso": ({ example }) => `expected a string such as "${example}"`,
    "invalid-date/two-digit-year": ({ firstYear }) => [
      `a year of two digits stands for ${firstYear} to ${firstYear + 99}`,
      "the spec's firstYear moves that",
    ],
    "invalid-date/unfilled": SPACES_AT_END,
    "invalid-date/cut": LINE_STOPS,
    "invalid-date/day-or-month": "day and month cannot be told apart, as this file has dates that are month first",
    "invalid-date/month-first": ({ proof, proofLine, doubtful, doubtfulLine }) => [
      `the file's dates are month first, as ${proof} (line ${proofLine}) shows, so ${doubtful} (line ${doubtfulLine}) and its like cannot be read day first`,
      USE_ORIGINAL,
    ],
    "invalid-date/masked": "not a date",

    "unknown-code/list": ({ codes }) => `unknown code; expected ${codes.length > 1 ? "one of " : ""}${list(codes)}`,
    "unknown-code/long-list": ({ count, nearest }) => `unknown code; the nearest of the ${count} are ${list(nearest)}`,
    "unknown-code/constant": ({ expected }) =>
      `expected ${expected || "nothing"}, which is all that this field can hold`,
    "unknown-code/flag": "unknown code; expected O or N",
    "unknown-code/type": ({ type }) => `expected a code as a string${type ? `, not a ${type}` : ""}`,
    "unknown-code/not-boolean": "expected true or false",

    "out-of-range/below": ({ min }) => `below the minimum of ${min}`,
    "out-of-range/above": ({ max }) => `above the maximum of ${max}`,

    "pattern/mismatch": patternMismatch,

    "spreadsheet-damage/scientific": [
      "a spreadsheet rewrote this value in scientific notation and digits are gone",
      USE_ORIGINAL,
    ],

    "control-character/nul": "holds a NUL character, which databases refuse",
    "control-character/other": ({ character }) => `holds the control character ${character}`,

    "encoding/not-utf-8": "not UTF-8, which the file is said to be",
    "encoding/two-readings": ({ windows1252, iso885915 }) => [
      `read as "${windows1252}" in Windows-1252, but it is "${iso885915}" in ISO-8859-15`,
      "name the file's encoding",
    ],
    "encoding/lost-character": [
      "a character was lost when the file's bytes were turned into text",
      "read the original bytes",
    ],
    "encoding/not-declared": ({ written, declared }) => [
      `written in ${written}, but the spec says ${declared}`,
      "name the encoding when the file is read",
    ],

    "quote/two-readings": ({ lines }) => [
      `${span(lines)} are one record if a quote joins them, and several if it does not`,
      "say which with dialect.quoting (rfc4180 or none)",
    ],
    "quote/endless": "a quote that opens on this line is not closed within 64 KiB, and the rest was not read",
    "quote/unclosed": (place) => quoteFault("is never closed", place),
    "quote/stray": (place) => quoteFault("neither encloses the whole value nor is doubled inside quotes", place),

    "field-count/record": (line) => withTrailing(recordWidth(line), line),
    "field-count/repeat": (line) =>
      withTrailing(
        `${plural(line.count, "field")}, but ${either(line.widths)} are expected: ${repeatCounts(line.repeats)}`,
        line,
      ),
    "field-count/open-repeat": ({ count, others, name, each, min, max }) =>
      `${plural(count, "field")}, but ${others} are expected, and ${each} more for each of the ${min} to ${max} items of ${name}`,
    "field-count/no-count": ({ name, by, value, known }) =>
      `${by} is ${value || "empty"}, but ${name} has a count only for ${list(known)}`,
    "field-count/needs-parent": ({ name, by }) => `the count of ${name} depends on ${by}, which is not known here`,
    "field-count/array": ({ count, expected }) => `${plural(count, "item")}, but ${repeatCounts([expected])}`,
    "field-count/array-length": ({ count, possible }) =>
      `${plural(count, "item")}, but ${either(possible)} are expected`,
    "field-count/array-range": ({ count, min, max }) => `${plural(count, "item")}, but ${min} to ${max} are expected`,
    "field-count/envelope": (line) =>
      withTrailing(
        `${plural(line.count, "field")}, but ${line.expected} ${line.expected === 1 ? "is" : "are"} expected`,
        line,
      ),
    "field-count/moved": (move) => moved(move, "field", "a value or a separator"),
    "field-count/ends-with-separator": ({ count, separator }) => [
      `${count} fields, but ${count - 1} ${count === 2 ? "is" : "are"} expected: the line ends with ${nameSeparator(separator)}, or one was typed in a text`,
      'if every line ends with one, put "trailingSeparator: true" in the spec\'s dialect',
    ],
    "field-count/no-trailing-separator": ({ separator }) =>
      `the line does not end with ${nameSeparator(separator)}, as the others do: probably a line cut short, or a line break typed in a text`,
    "field-count/record-for-header": ({ recordType }) =>
      `the functional header is missing: this line is a record${recordType ? ` of type ${recordType}` : ""}`,
    "field-count/footer-for-header": "the functional header is missing: this line is the footer",
    "field-count/too-wide-for-header": ({ count, expected }) =>
      `the functional header is missing: this line has ${count} fields, not ${expected}`,
    "field-count/ends-before-header": "the file ends before its functional header",

    "line-length/joined": (length) => lineLength(length, "probably lines joined"),
    "line-length/overflow": (length) => lineLength(length, "probably a value too long for its field"),
    "line-length/repeat": (length) => lineLength(length, repeatCounts(length.repeats)),
    "line-length/bytes": (length) => otherUnits(length, "bytes"),
    "line-length/accents": (length) => otherUnits(length, "units, if each accent is one"),
    "line-length/tab": (length) => lineLength(length, "it has a tab, which probably took the place of several spaces"),
    "line-length/in-text": (length) => [
      lineLength(length, `it ends inside ${cite(length.field)}, and may have lost characters before it`),
      SAY_TRIMMED,
    ],
    "line-length/moved": (move) => moved(move, "character", "a character"),
    "line-length/not-trimmed": ({ count, lines }) => [
      `${plural(count, "short line")} (${count > 1 ? "lines" : "line"} ${list(lines)}${count > lines.length ? "…" : ""}) in a file whose other lines keep their last spaces: it was not trimmed, so characters may have been lost and values shifted`,
      SAY_TRIMMED,
    ],
    "line-length/last-record": ({ count, expected }) =>
      `the file has no line ends, and its last record has ${count} characters instead of ${expected}: any record may be shifted`,

    "unknown-record/when": ({ types }) => `no record type fits this line; expected ${list(types.map(selection))}`,
    "unknown-record/needs-parent": ({ name }) => [
      `the type of this line depends on its ${name}`,
      "give that in the options",
    ],
    "unknown-record/tag": ({ types }) =>
      `no record type has this line's tag; expected ${list(types.map(({ tag, recordType }) => `${tag} (${recordType})`))}`,

    "orphan/missing": (orphan) => `${parentOf(orphan)} is missing`,
    "orphan/withheld": (orphan) => `${parentOf(orphan)}, on line ${orphan.line}, was withheld`,
    "orphan/unread": (orphan) => `${parentOf(orphan)} may be on line ${orphan.line}, which could not be read`,

    "mismatch/same-as": ({ value, other, otherValue, line }) =>
      `${value}, but ${other} is ${otherValue || "empty"}${line ? ` on line ${line}` : ""}`,

    "numbering/gap": ({ expected, within }) =>
      `${expected} is expected next${within ? ` in this ${within}` : ""}: a line was probably lost, repeated or moved`,

    "occurrences/too-many": (group) =>
      `one ${group.recordType} too many: ${groupOf(group)} may have at most ${group.max}`,
    "occurrences/too-few": (group) =>
      `${groupOf(group)} has ${group.count} of ${group.recordType}, but must have at least ${group.min}`,

    "column-names/no-line": ({ labels }) => `expected a line of column names (${shorten(list(labels), 200)})`,
    "column-names/order": ({ column, field }, audience) => [
      `column ${column} is "${field.label}", which the ${nameSpec(audience)} has as column ${field.number}`,
      "restore the columns and their order",
    ],
    "column-names/changed": [
      "this second line of column names has other columns than the first, so the rest was not read: probably two files joined",
      "split them",
    ],
    "column-names/renamed": ({ column, name, missing }, audience) =>
      `column ${column}, "${name}", is not in the ${nameSpec(audience)}, and may be ${shorten(either(missing.map((label) => `"${label}"`)), 200)} renamed`,
    "column-names/unknown": ({ column, name }) => `column ${column}, "${name}", matches no field, and was left aside`,
    "column-names/not-as-listed": ({ column, name, expected }, audience) => [
      `column ${column} is ${name === undefined ? "missing" : `"${name}"`}, where the ${nameSpec(audience)} has ${expected === undefined ? "none" : `"${expected}"`}`,
      "give the file exactly those columns, in their order",
    ],
    "column-names/missing-mandatory": "the column is missing, but the field is mandatory",
    "column-names/missing-optional": "the column is missing, and was read as empty",

    "missing-footer/file": ["the file ends before its footer: probably a download cut short", DOWNLOAD_AGAIN],
    "missing-footer/half-character": "the file ends in the middle of a UTF-16 character: probably a download cut short",
    "missing-footer/cut-value": "the file stops in this value, which may be incomplete",
    "missing-footer/group": ({ recordType, line, closers, next }) =>
      `the ${recordType} of line ${line} has no ${either(closers)} before ${next ? `this ${next}` : "the body ends: probably a file cut short"}`,

    "record-count/records": ({ stated, count }) =>
      `the footer says ${stated}, but the file has ${plural(count, "record")}`,
    "record-count/lines": ({ stated, count }) => `the footer says ${stated}, but the file has ${plural(count, "line")}`,
    "record-count/with-envelope": ({ stated, count, envelope }) => [
      `the footer says ${stated}, but the file has ${plural(count, "record")}: either it lost ${plural(envelope, "record")}, or the distributor counts all the lines`,
      'if it counts lines, put "footer: { counts: lines }" in the spec',
    ],

    "total/mismatch": totalMismatch,
    "total/withheld": ({ line }) => `cannot be checked, as it needs line ${line}, which was withheld`,
    "total/unknown-lines": ({ count }) =>
      `cannot be checked, as it may need ${plural(count, "line")} with no known tag`,

    "after-footer/lines": ["lines follow the footer and were not read: probably two files joined", "split them"],

    "unknown-flux/empty": "the file is empty",
    "unknown-flux/workbook": ["this is a spreadsheet workbook, not a flux", USE_ORIGINAL],
    "unknown-flux/pdf": "this is a PDF document, not a flux",
    "unknown-flux/gzip": ["this is a gzip file inside another", UNPACK_FIRST],
    "unknown-flux/other-archive": ({ format }) => [`this is a ${format} archive`, UNPACK_FIRST],
    "unknown-flux/nested-zip": ["this is a ZIP inside another archive", "unpack the outer one first"],
    "unknown-flux/html": "this is a web page (HTML), not a flux: the download probably met a login or error page",
    "unknown-flux/xml": "this is an XML document, not a flux",
    "unknown-flux/json": "this is JSON, not a flux",
    "unknown-flux/utf-16": ["this looks like UTF-16 with no byte order mark", "save it as UTF-8"],
    "unknown-flux/no-header": ({ count, isForced }, audience) => {
      const facts = `no known service header in the first ${plural(count, "line")}`;
      return isForced ? facts : [facts, `for a table with no such header, name its spec with ${nameAs(audience)}`];
    },
    "unknown-flux/no-spec": ({ flux, distributor, version, specs }, audience) => [
      `no ${nameSpec(audience)} for flux "${flux}" from distributor "${distributor}" (version "${version}")`,
      `if it has a known layout, force one with ${nameAs(audience)} (${list(specs)})`,
    ],
    "unknown-flux/other-distributor": mustNameSpec,

    "archive/directory": ["the archive is cut short or damaged: its directory cannot be read", DOWNLOAD_AGAIN],
    "archive/crc": ["the archive is damaged: its content fails the CRC check", DOWNLOAD_AGAIN],
    "archive/gzip": ["the gzip file is cut short or damaged", DOWNLOAD_AGAIN],
    "archive/encrypted": ["the archive is encrypted", "unpack it with its password first"],
    "archive/method": ({ method }) => [
      `the archive uses compression method ${method}, not deflate, or is damaged`,
      `${DOWNLOAD_AGAIN}, and if it is the same, ${UNPACK_FIRST}`,
    ],
    "archive/no-flux": ({ entries }) =>
      `the archive holds no .csv file and no flux${entries.length > 0 ? `, only ${shorten(list(entries), 200)}` : ""}`,
    "archive/nested": ({ entry }, audience) => [
      `the archive holds another archive, ${audience === "page" ? "" : `${entry}, `}whose fluxes would be missed`,
      "unpack the outer one first",
    ],
    "archive/no-inflater": [
      'this JavaScript engine cannot unpack a ZIP: it has no DecompressionStream for "deflate-raw"',
      "use a recent browser or Node, or unpack the file first",
    ],
    "archive/several": ({ count }) => [`the archive holds ${count} fluxes`, "use openEach() or decodeEach()"],

    "limit/line": "a line is longer than 64 KiB: this is no flux, or its line ends were lost",
    "limit/archive": ({ most }) => `the archive is larger than the limit of ${most} bytes`,
    "limit/entries": ({ most }) => `the archive has more than ${withThousands(most)} entries`,
    "limit/entry": ({ size, most }) => `the entry unpacks to ${size} bytes, over the limit of ${most}`,
    "limit/gzip": ({ most }) => `the gzip file unpacks to more than the limit of ${most} bytes`,
    "limit/oversized": "the entry unpacks to more than the archive declares",

    "unwritable/empty-text": ["an empty text would be read back as null", "write null"],
    "unwritable/spaces-around": "spaces around a value would be lost when it is read",
    "unwritable/spaces-after": "spaces after a value would be lost when it is read",
    "unwritable/spaces-before": "spaces before a code would be lost when it is read",
    "unwritable/quotes-around": "quotes around a value would be lost when it is read",
    "unwritable/separator": ({ separator }) => `a text cannot hold the separator "${separator}"`,
    "unwritable/line-break": "a text cannot hold a line break",
    "unwritable/character": ({ encoding, character }) => `${encoding} has no character ${character}`,
    "unwritable/lone-accent": "an accent with no letter would be read as part of the field before",
    "unwritable/other-code": ({ code }) => `it would be read back as the code ${code}`,
    "unwritable/too-wide": ({ width }) => `it does not fit the ${width} characters of its field`,
    "unwritable/beyond-width": ({ width }) => `a value beyond the ${width} fields of the document's width`,
    "unwritable/long-line": "the line would be longer than 64 KiB",
    "unwritable/blank": "a line with no value would be skipped as blank when read",
    "unwritable/as-footer": "the record would be taken for the footer when read",
    "unwritable/as-skipped": "dialect.skip matches this line, so it would be passed over when read",
    "unwritable/as-labels": "a record that holds the fields' labels would be skipped as column names",
    "unwritable/as-utf-8": ({ encoding }) => `in ${encoding} this line's accents would be taken for UTF-8 when read`,
    "unwritable/as-sep-line": mistakenStart('the "sep=" line of a spreadsheet'),
    "unwritable/as-byte-order-mark": mistakenStart("a byte order mark"),
    "unwritable/as-signature": mistakenStart("the signature of another kind of file"),
    "unwritable/as-one-field":
      "a text that starts with a quote and a later one that ends with one would be read as one field",
    "unwritable/as-one-record": ({ linesAbove }) => [
      `its quote closes one that opens ${plural(linesAbove, "line")} above, so they could be read as one`,
      "declare dialect.quoting",
    ],
    "unwritable/as-other-type": ({ recordType, readAs }) => `a ${recordType} would be read as a ${readAs}`,
    "unwritable/no-type": ({ recordType }) =>
      `this ${recordType} would be read as no type at all, as it does not meet the conditions of its own`,
    "unwritable/as-missing": ({ text }) => `it is written ${text}, which would be read as no value`,
    "unwritable/no-tag": ({ recordType, tag }) => `a ${recordType} must start with its tag, ${tag}`,

    "invalid-input/not-a-string": ({ type }) => `expected a string${type ? `, not a ${type}` : ""}`,
    "invalid-input/not-an-array": "expected an array",
    "invalid-input/not-an-object": "expected an object",
    "invalid-input/not-a-record": ({ line }) => `the record for line ${line} is not an object`,
    "invalid-input/not-a-document": "expected a document, as an object",
    "invalid-input/json-not-a-record": "expected a record, as a JSON object",
    "invalid-input/json-not-a-document": "expected a document, as a JSON object",
    "invalid-input/json-neither": "expected a document or a record, as a JSON object",
    "invalid-input/json-no-records": 'expected a document, with a "spec" and an array of "records"',
    "invalid-input/json-two-records": 'the document has two "records" keys',
    "invalid-input/json-value": ({ detail }) => `not one JSON value: ${detail}`,
    "invalid-input/json-syntax": ({ detail, line, afterCharacter }) =>
      `not valid JSON at ${line ? `line ${line}` : "its end"}${afterCharacter ? `, after character ${afterCharacter}` : ""}: ${detail}`,
    "invalid-input/json-encoding": ["the document is not UTF-8 text", "save it as UTF-8 JSON"],
    "invalid-input/json-empty": "the file is empty",
    "invalid-input/records": "records must be an array, or an iterable of records",
    "invalid-input/record-type": ({ name, known }) => [
      name === undefined ? "a record needs its recordType" : `no record type is named "${name}"`,
      `use one of ${list(known)}`,
    ],
    "invalid-input/unknown-field": ({ name }) => `no field is named "${name}"`,
    "invalid-input/other-version": ({ name }) => [
      `"${name}" has a value, but only other versions have that field`,
      "name one of them, or leave the value out",
    ],
    "invalid-input/unknown-key": ({ name, known }) => `a document has no key "${name}"; its keys are ${list(known)}`,
    "invalid-input/unknown-spec": ({ spec, known }) => [
      spec === undefined ? "no spec is named" : `the spec "${spec}" is unknown`,
      `use one of ${list(known)}`,
    ],
    "invalid-input/had-errors": [
      "this document was decoded from a file with errors, and may lack records",
      'mend it and remove its "errors" key',
    ],
    "invalid-input/document-flux": ({ flux, spec }) => `the document says flux "${flux}", but its spec is ${spec}`,
    "invalid-input/header-flux": ({ flux, spec, expected }) =>
      `the service header says flux "${flux}", but the spec ${spec} is for ${expected}`,
    "invalid-input/which-distributor": ({ spec, name, known }) => [
      `${spec} is for several distributors`,
      `say which in serviceHeader.${name} (${list(known)})`,
    ],
    "invalid-input/width": ({ width, spec, widths }) =>
      `the width is ${width}, but ${spec} has lines of ${either(widths)} fields`,
    "invalid-input/no-section": ({ spec, section }) => `the spec ${spec} has no ${section}`,
    "invalid-input/section-not-an-object": ({ section }) => `${section} must be an object`,
    "invalid-input/no-file-name": "the spec does not say how its files are named",
    "invalid-input/file-name-part": ({ role, text }) => `"${text}" cannot be the ${role} in a file name`,
    "invalid-input/source-file": "_file must be a string",
    "invalid-input/source-line": "_line must be a whole number from 1",

    "version/no-spec": (params, audience) => [
      `no ${nameSpec(audience)} names version "${params.version}", whose fields may have moved (known: ${list(params.known)})`,
      addVersion(params, audience),
    ],
    "version/other-module": (params, audience) => [
      `${params.spec} is for ${list(params.known)}, and the fields of version "${params.version}" may be in other places`,
      `read it with the flux's module, or with the root module. If no spec names it, and ${addVersion(params, audience)}`,
    ],
    "version/other-layout": ({ version, spec, known }) => [
      `${spec} is for ${list(known)}, and a file of version "${version}" would be read by another layout`,
      "leave the version out, and it is filled in",
    ],
    "version/ambiguous-line": ({ spec, otherSpec }) => [
      `${spec} and ${otherSpec} read this line in different ways`,
      "name the spec of its file with the option as",
    ],
    "version/too-narrow": ({ spec }) => [
      "the lines have more fields than this version",
      `read with ${spec}, which only adds fields`,
    ],
    "version/other": mustNameSpec,

    "unmatchable/same-header": ({ file = "another source" }) => [
      `${file} has the same header, but other records`,
      "ask which copy is right, and leave the other out",
    ],
    "unmatchable/same-name": ({ file = "another source" }) => [
      `${file} has the same name, but other records, and no header tells them apart`,
      "give each file a name of its own: they are ordered by name",
    ],
    "unmatchable/corrections": ({ file, line }, audience) => [
      `line ${line} of ${file} is a correction or a deletion, so adding up the lines of several fluxes would count some twice`,
      audience === "command"
        ? "add --current for the records in force, or --all-lines for every line"
        : "set current for the records in force, or allLines for every line",
    ],
    "unmatchable/unit": ({ name, unit, spec, otherUnit, otherSpec }) => [
      `${name} is in ${otherUnit} in ${otherSpec} and in ${unit} in ${spec}, and one column would mix them`,
      "rename it in one",
    ],
    "unmatchable/field": ({ name, spec, otherSpec }) => [
      `the identity of ${otherSpec} names ${name}, which ${spec} lacks, so their lines cannot be matched`,
      "give the field one name in both, or change the identity",
    ],
    "unmatchable/no-identity": ({ spec }) => [
      `${spec} does not say which lines replace one another`,
      "give it an identity, or leave its files out",
    ],

    "doubt/several": doubt(
      "its key has another reading, and both cannot be right: they overlap, or they came apart for two meters",
    ),
    "doubt/two-figures": doubt(
      "it replaces a line of its own file, with other values, but is not marked as a correction",
    ),
    "doubt/ambiguous": doubt("it could correct or delete any of several readings, and so changes none"),
    "doubt/other-span": doubt(
      "this deletion does not repeat the start and the end of the line that it would remove, and so removes nothing",
    ),
    "doubt/no-original": doubt("it corrects or deletes a record that none of these files has"),
    "doubt/rule": ({ rule }, audience) => doubt(wordCause(rule as Cause, english, audience))(rule, audience),

    "normalized/separator": ({ found, expected }) =>
      `fields are separated by ${nameSeparator(found)} instead of ${nameSeparator(expected)}`,
    "normalized/sep-line": 'a "sep=" line was skipped',
    "normalized/title": "a title line above the header was skipped",
    "normalized/labels": "a line of column names above the body was skipped",
    "normalized/labels-again": "a line of column names among the records was skipped",
    "normalized/column-name": "the column's name is spelled another way",
    "normalized/column-order": "the columns are in another order, and were matched by their names",
    "normalized/empty-fields": "empty fields at the end of the line were dropped",
    "normalized/no-trailing-separator": "a line has no separator at its end, and was read without one",
    "normalized/trailing-separator":
      "a separator at the end of the line, which the lines above lack, was not read as one more value",
    "normalized/after-trailing-separator": "spaces after the line's last separator were dropped",
    "normalized/short-line": "a short line was padded with spaces",
    "normalized/windows-1252": "a line that is not UTF-8, unlike those above, was read as Windows-1252",
    "normalized/spaces": "spaces around the value were dropped",
    "normalized/formula": 'a value written as ="…", for a spreadsheet, was read without that wrapper',
    "normalized/nuls": "NUL characters after the value were dropped",
    "normalized/odd-padding": "tabs or non-breaking spaces after the value were dropped",
    "normalized/code-case": "a code in another letter case was read as the guide's",
    "normalized/code-zeros": "a code that had lost its leading zeros was given them back",
    "normalized/flag-case": "a flag in lower case was read as the guide's",
    "normalized/grouped-digits": "digits grouped by spaces were read as one number",
    "normalized/zero-decimals": "a whole number written with zero decimals was read without them",
    "normalized/extra-zeros": "zeros beyond the field's decimals were dropped",
    "normalized/decimal-comma": "a decimal comma was read as a point",
    "normalized/decimal-point": "a decimal point was read as a comma",
    "normalized/no-overpunch": "a number whose last digit carries no sign was read as positive",
    "normalized/iso-date": "a value with dashes or colons was read as ISO 8601",
    "normalized/date-zeros": "a day or a month was read without its leading zero",
    "normalized/day-first": "a date with slashes was read day first (DD/MM/YYYY)",
    "normalized/month-with-slash": "a month with a slash was read as MM/YYYY",

    "rule/required": ({ when }) => `empty, but a value is expected${conditions(when)}`,
    "rule/not-empty": ({ when }) => `filled, but expected empty${conditions(when)}`,
    "rule/empty-alone": ({ other, otherValue }) =>
      `empty, but a value is expected since ${cite(other)} is ${otherValue}`,
    "rule/filled-alone": ({ other }) => `filled, but expected empty since ${cite(other)} is`,
    "rule/before": ({ value, other, otherValue }) =>
      `${value} is before ${cite(other)}; expected ${otherValue} or later`,
    "rule/below": ({ value, other, otherValue }) => `${value} is below ${otherValue}, in ${cite(other)}`,
    "rule/not-unique": ({ line, others }) =>
      `the same as on line ${line}${others.length > 0 ? `, and so is ${others.map(cite).join(" and ")}` : ""}`,
    "rule/other-group": ({ value, groups, other, otherValue }) =>
      `${value} goes with ${either(groups)}, but ${cite(other)} is ${otherValue}`,
    "rule/pattern": patternMismatch,
    "rule/difference": (figures, audience) => {
      const { left, right, rollover, flag } = figures;
      const gap = arithmetic(
        figures,
        `${left} − ${right}${rollover ? ` + ${rollover} for passing zero` : ""}`,
        audience,
      );
      return flag ? `${gap}; the index fell, but ${cite(flag)} does not say that it passed zero` : gap;
    },
    "rule/product": (figures, audience) =>
      arithmetic(figures, [figures.left, figures.right, figures.times ?? []].flat().join(" × "), audience),
    "rule/sum": (figures, audience) => arithmetic(figures, writeSum(figures.terms, String), audience),
    "rule/masked": ({ others }) => `does not agree with ${others.map(cite).join(" and ")}`,

    "name-mismatch/parts": nameMismatch,
    "name-mismatch/stale": (params) => [nameMismatch(params), `leave ${params.name} out, and it is filled in`],
  },
};

function nameMismatch({ parts }: MessageParams["name-mismatch/parts"]): string {
  return `the file's name has ${parts.map(({ role, inName, inHeader }) => `${role} ${inName} where the service header has ${inHeader}`).join(", and ")}`;
}
