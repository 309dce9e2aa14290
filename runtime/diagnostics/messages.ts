// Every message that a diagnostic can have, with its parameters. `english.ts` and `french.ts` word them.

/** A field that a message refers to. */
export interface CitedField {
  number: number;
  label: string;
}

/** Why a repeat has this count: the field `by` has that value, or else the count is fixed. */
export interface RepeatCount {
  name: string;
  count: number;
  by?: string;
  value?: string;
}

/** `within` is the type whose group starts at the line `since`. Without it, the group is the body. */
interface InGroup {
  recordType: string;
  within?: string | undefined;
  since?: number | undefined;
}

export type NoParams = Record<never, never>;

interface Excess {
  count: number;
  most: number;
}

interface Length {
  count: number;
  expected: number;
}

/** `dayFirst` if the date had slashes. */
interface DayOrder {
  dayFirst?: true;
}

/** `expected` and `hint` are the spec's own words. `fr` has those that it also gives in French. */
interface PatternMismatch {
  regex: string;
  expected: string;
  hint?: string | undefined;
  fr?: { expected?: string; hint?: string } | undefined;
}

/** `lines` are the first and the last of a record that has several. */
interface QuotePlace {
  column: number;
  lines?: readonly [number, number];
}

/** `trailing` is set if this line ends with a separator, though the lines above do not. */
interface TrailingDoubt {
  trailing?: true;
}

/** The values stand `by` places too far, or too soon if it is negative. `first` and `last` are fields with a fault. */
interface Move {
  by: number;
  first: number;
  last: number;
}

/** `closes` if the record ends the group of `parent`. */
interface Orphan {
  parent: string;
  closes: boolean;
}

/** Figures are texts, as they may have more digits than a number holds. */
export interface Arithmetic {
  value: string;
  expected: string;
  tolerance: string;
  of: readonly CitedField[];
}

interface OfTwo extends Arithmetic {
  left: string;
  right: string;
}

/** `version` is the header's, and `known` are those that the specs at hand name. `spec` is the latest of those specs. */
interface OtherVersion {
  version: string;
  spec: string;
  known: readonly string[];
}

/** The parameters of each message, by its id. An id is the diagnostic's code, a slash and a name. */
export interface MessageParams {
  "required/empty": NoParams;
  "required/no-value": NoParams;
  "required/missing": { name: string };

  "too-long/characters": Excess;
  "too-long/digits": Excess;

  "invalid-number/not-a-number": NoParams;
  "invalid-number/sign": NoParams;
  "invalid-number/ambiguous": { mark: string };
  "invalid-number/grouping": { mark: string };
  "invalid-number/fraction": NoParams;
  "invalid-number/too-large": NoParams;
  "invalid-number/too-precise": NoParams;
  "invalid-number/decimals": Excess;
  "invalid-number/mask": { mask: string };
  "invalid-number/overpunch": NoParams;
  "invalid-number/leading-sign": NoParams;
  "invalid-number/no-trailing-sign": NoParams;
  "invalid-number/places": { name: string; places: number; most: number };
  "invalid-number/other-sign": { name: string; negative: readonly string[]; isNegative: boolean };
  "invalid-number/implied": { decimals: number };
  "invalid-number/unfilled": NoParams;
  "invalid-number/cut": NoParams;
  "invalid-number/type": { type: string };
  "invalid-number/not-text": NoParams;
  "invalid-number/unsafe": NoParams;
  "invalid-number/not-finite": NoParams;
  "invalid-number/rounding": { most: number };
  "invalid-number/negative": NoParams;
  "invalid-number/json-integer": NoParams;
  "invalid-number/json-bigint": NoParams;
  "invalid-number/json-decimal": NoParams;

  "invalid-date/year": DayOrder;
  "invalid-date/month": DayOrder & { month: string };
  "invalid-date/day": DayOrder & { year: string; month: number; day: number };
  "invalid-date/day-of-year": { year: string; day: number };
  "invalid-date/time": DayOrder & { time: string };
  "invalid-date/second": { second: string };
  "invalid-date/date-layout": { layout: string };
  "invalid-date/time-layout": { layout: string };
  "invalid-date/too-precise": NoParams;
  "invalid-date/timestamp": NoParams;
  "invalid-date/not-iso": { example: string };
  "invalid-date/two-digit-year": { firstYear: number };
  "invalid-date/unfilled": NoParams;
  "invalid-date/cut": NoParams;
  "invalid-date/day-or-month": NoParams;
  "invalid-date/month-first": { proof: string; proofLine: number; doubtful: string; doubtfulLine: number };
  "invalid-date/masked": NoParams;

  "unknown-code/list": { codes: readonly string[] };
  "unknown-code/long-list": { count: number; nearest: readonly string[] };
  "unknown-code/constant": { expected: string };
  "unknown-code/flag": NoParams;
  "unknown-code/type": { type?: string };
  "unknown-code/not-boolean": NoParams;

  "out-of-range/below": { min: number | string };
  "out-of-range/above": { max: number | string };

  "pattern/mismatch": PatternMismatch;

  "spreadsheet-damage/scientific": NoParams;

  "control-character/nul": NoParams;
  "control-character/other": { character: string };

  "encoding/not-utf-8": NoParams;
  "encoding/two-readings": { windows1252: string; iso885915: string };
  "encoding/lost-character": NoParams;
  "encoding/not-declared": { written: string; declared: string };

  "quote/two-readings": { lines: readonly [number, number] };
  "quote/endless": NoParams;
  "quote/unclosed": QuotePlace;
  "quote/stray": QuotePlace;

  /** `asAbove` if earlier lines chose among the spec's widths. */
  "field-count/record": TrailingDoubt & {
    count: number;
    widths: readonly number[];
    separator: string;
    asAbove: boolean;
  };
  "field-count/repeat": TrailingDoubt & { count: number; widths: readonly number[]; repeats: readonly RepeatCount[] };
  "field-count/open-repeat": { count: number; others: number; name: string; each: number; min: number; max: number };
  "field-count/no-count": { name: string; by: string; value: string; known: readonly string[] };
  "field-count/needs-parent": { name: string; by: string };
  "field-count/array": { count: number; expected: RepeatCount };
  "field-count/array-length": { count: number; possible: readonly number[] };
  "field-count/array-range": { count: number; min: number; max: number };
  "field-count/envelope": TrailingDoubt & Length;
  "field-count/moved": Move;
  "field-count/ends-with-separator": { count: number; separator: string };
  "field-count/no-trailing-separator": { separator: string };
  "field-count/record-for-header": { recordType?: string };
  "field-count/footer-for-header": NoParams;
  "field-count/too-wide-for-header": Length;
  "field-count/ends-before-header": NoParams;

  "line-length/joined": Length;
  "line-length/overflow": Length;
  "line-length/repeat": Length & { repeats: readonly RepeatCount[] };
  "line-length/bytes": Length;
  "line-length/accents": Length;
  "line-length/tab": Length;
  "line-length/in-text": Length & { field: CitedField };
  "line-length/moved": Move;
  "line-length/not-trimmed": { count: number; lines: readonly number[] };
  "line-length/last-record": Length;

  "unknown-record/when": {
    types: readonly { recordType: string; tag: string; when: readonly { name: string; is: readonly string[] }[] }[];
  };
  "unknown-record/needs-parent": { name: string };
  "unknown-record/tag": { types: readonly { tag: string; recordType: string }[] };

  /** `parents` are the types that it may stand under, if there are several. */
  "orphan/missing": Orphan & { parents?: readonly string[] | undefined };
  "orphan/withheld": Orphan & { line: number };
  "orphan/unread": Orphan & { line: number };

  "mismatch/same-as": { value: string; other: string; otherValue: string; line?: number | undefined };

  "numbering/gap": { expected: number; within?: string | undefined };

  "occurrences/too-many": InGroup & { max: number };
  "occurrences/too-few": InGroup & { count: number; min: number };

  "column-names/no-line": { labels: readonly string[] };
  "column-names/order": { column: number; field: CitedField };
  "column-names/changed": NoParams;
  "column-names/renamed": { column: number; name: string; missing: readonly string[] };
  "column-names/unknown": { column: number; name: string };
  /** `name` is the file's, and `expected` the spec's. Either may have no such column. */
  "column-names/not-as-listed": { column: number; name?: string | undefined; expected?: string | undefined };
  "column-names/missing-mandatory": NoParams;
  "column-names/missing-optional": NoParams;

  "missing-footer/file": NoParams;
  "missing-footer/half-character": NoParams;
  "missing-footer/cut-value": NoParams;
  /** `next` is the type that came instead. Without it, the body ended. */
  "missing-footer/group": { recordType: string; line: number; closers: readonly string[]; next?: string | undefined };

  "record-count/records": { stated: number; count: number };
  "record-count/lines": { stated: number; count: number };
  "record-count/with-envelope": { stated: number; count: number; envelope: number };

  /** `sum`, `count`, `when` and `lastDigits` are the spec's. `since` is the first line of the group. */
  "total/mismatch": {
    stated: string;
    found: string;
    sum?: readonly string[] | undefined;
    count?: readonly string[] | undefined;
    when?: Readonly<Record<string, readonly (string | number | boolean)[]>> | undefined;
    lastDigits?: number | undefined;
    since?: number | undefined;
  };
  "total/withheld": { line: number };
  "total/unknown-lines": { count: number };

  "after-footer/lines": NoParams;

  "unknown-flux/empty": NoParams;
  "unknown-flux/workbook": NoParams;
  "unknown-flux/pdf": NoParams;
  "unknown-flux/gzip": NoParams;
  "unknown-flux/other-archive": { format: string };
  "unknown-flux/nested-zip": NoParams;
  "unknown-flux/html": NoParams;
  "unknown-flux/xml": NoParams;
  "unknown-flux/json": NoParams;
  "unknown-flux/utf-16": NoParams;
  "unknown-flux/no-header": { count: number; isForced: boolean };
  "unknown-flux/no-spec": { flux: string; distributor: string; version: string; specs: readonly string[] };
  "unknown-flux/other-distributor": { spec: string; known: readonly string[] };

  "archive/directory": NoParams;
  "archive/crc": NoParams;
  "archive/gzip": NoParams;
  "archive/encrypted": NoParams;
  "archive/method": { method: number };
  "archive/no-flux": { entries: readonly string[] };
  "archive/nested": { entry: string };
  "archive/no-inflater": NoParams;
  "archive/several": { count: number };

  "limit/line": NoParams;
  "limit/archive": { most: number };
  "limit/entries": { most: number };
  "limit/entry": { size: number; most: number };
  "limit/gzip": { most: number };
  "limit/oversized": NoParams;

  "unwritable/empty-text": NoParams;
  "unwritable/spaces-around": NoParams;
  "unwritable/spaces-after": NoParams;
  "unwritable/spaces-before": NoParams;
  "unwritable/quotes-around": NoParams;
  "unwritable/separator": { separator: string };
  "unwritable/line-break": NoParams;
  "unwritable/character": { encoding: string; character: string };
  "unwritable/lone-accent": NoParams;
  "unwritable/other-code": { code: string };
  "unwritable/too-wide": { width: number };
  "unwritable/beyond-width": { width: number };
  "unwritable/long-line": NoParams;
  "unwritable/blank": NoParams;
  "unwritable/as-footer": NoParams;
  "unwritable/as-skipped": NoParams;
  "unwritable/as-labels": NoParams;
  "unwritable/as-utf-8": { encoding: string };
  "unwritable/as-sep-line": NoParams;
  "unwritable/as-byte-order-mark": NoParams;
  "unwritable/as-signature": NoParams;
  "unwritable/as-one-field": NoParams;
  "unwritable/as-one-record": { linesAbove: number };
  "unwritable/as-other-type": { recordType: string; readAs: string };
  "unwritable/no-type": { recordType: string };
  "unwritable/as-missing": { text: string };
  "unwritable/no-tag": { recordType: string; tag: string };

  "invalid-input/not-a-string": { type?: string };
  "invalid-input/not-an-array": NoParams;
  "invalid-input/not-an-object": NoParams;
  "invalid-input/not-a-record": { line: number };
  "invalid-input/not-a-document": NoParams;
  "invalid-input/json-not-a-record": NoParams;
  "invalid-input/json-not-a-document": NoParams;
  "invalid-input/json-neither": NoParams;
  "invalid-input/json-no-records": NoParams;
  "invalid-input/json-two-records": NoParams;
  /** `detail` is the JSON parser's own words. */
  "invalid-input/json-value": { detail: string };
  /** Without a line, the fault is at the end. */
  "invalid-input/json-syntax": { detail: string; line?: number; afterCharacter?: number };
  "invalid-input/json-encoding": NoParams;
  "invalid-input/json-empty": NoParams;
  "invalid-input/records": NoParams;
  "invalid-input/record-type": { name?: string; known: readonly string[] };
  "invalid-input/unknown-field": { name: string };
  "invalid-input/other-version": { name: string };
  "invalid-input/unknown-key": { name: string; known: readonly string[] };
  "invalid-input/unknown-spec": { spec?: string; known: readonly string[] };
  "invalid-input/had-errors": NoParams;
  "invalid-input/document-flux": { flux: string; spec: string };
  "invalid-input/header-flux": { flux: string; spec: string; expected: string };
  "invalid-input/which-distributor": { spec: string; name: string; known: readonly string[] };
  "invalid-input/width": { width: string; spec: string; widths: readonly number[] };
  "invalid-input/no-section": { spec: string; section: string };
  "invalid-input/section-not-an-object": { section: string };
  "invalid-input/no-file-name": NoParams;
  "invalid-input/file-name-part": { role: string; text: string };
  "invalid-input/source-file": NoParams;
  "invalid-input/source-line": NoParams;

  "version/no-spec": OtherVersion;
  "version/other-module": OtherVersion;
  "version/other-layout": OtherVersion;
  "version/ambiguous-line": { spec: string; otherSpec: string };
  "version/too-narrow": { spec: string };
  "version/other": { spec: string; known: readonly string[] };

  /** `file` is the copy that was read first. */
  "unmatchable/same-header": { file?: string | undefined };
  "unmatchable/same-name": { file?: string | undefined };
  "unmatchable/corrections": { file: string; line: number };
  "unmatchable/unit": { name: string; unit: string; spec: string; otherUnit: string; otherSpec: string };
  /** `otherSpec` has the identity that applies. */
  "unmatchable/field": { name: string; spec: string; otherSpec: string };
  "unmatchable/no-identity": { spec: string };

  "doubt/several": NoParams;
  "doubt/two-figures": NoParams;
  "doubt/ambiguous": NoParams;
  "doubt/other-span": NoParams;
  "doubt/no-original": NoParams;
  "doubt/rule": { rule: { id: string; params?: object } };

  "normalized/separator": { found: string; expected: string };
  "normalized/sep-line": NoParams;
  "normalized/title": NoParams;
  "normalized/labels": NoParams;
  "normalized/labels-again": NoParams;
  "normalized/column-name": NoParams;
  "normalized/column-order": NoParams;
  "normalized/empty-fields": NoParams;
  "normalized/no-trailing-separator": NoParams;
  "normalized/trailing-separator": NoParams;
  "normalized/after-trailing-separator": NoParams;
  "normalized/short-line": NoParams;
  "normalized/windows-1252": NoParams;
  "normalized/spaces": NoParams;
  "normalized/formula": NoParams;
  "normalized/nuls": NoParams;
  "normalized/odd-padding": NoParams;
  "normalized/code-case": NoParams;
  "normalized/code-zeros": NoParams;
  "normalized/flag-case": NoParams;
  "normalized/grouped-digits": NoParams;
  "normalized/zero-decimals": NoParams;
  "normalized/extra-zeros": NoParams;
  "normalized/decimal-comma": NoParams;
  "normalized/decimal-point": NoParams;
  "normalized/no-overpunch": NoParams;
  "normalized/iso-date": NoParams;
  "normalized/date-zeros": NoParams;
  "normalized/day-first": NoParams;
  "normalized/month-with-slash": NoParams;

  "rule/required": { when: readonly (CitedField & { value: string })[] };
  "rule/not-empty": MessageParams["rule/required"];
  "rule/empty-alone": { other: CitedField; otherValue: string };
  "rule/filled-alone": { other: CitedField };
  "rule/before": { value: string; other: CitedField; otherValue: string };
  "rule/below": { value: string; other: CitedField; otherValue: string };
  "rule/not-unique": { line: number; others: readonly CitedField[] };
  "rule/other-group": { value: string; groups: readonly string[]; other: CitedField; otherValue: string };
  "rule/pattern": PatternMismatch;
  /**
   * `rollover` is what was added because the index passed zero. `flag` is given if the index fell, and that field did
   * not say that it passed zero.
   */
  "rule/difference": OfTwo & { rollover?: string | undefined; flag?: CitedField | undefined };
  "rule/product": OfTwo & { times?: number | undefined };
  "rule/sum": Arithmetic & { terms: readonly { value: string; isSubtracted: boolean }[] };
  "rule/masked": { others: readonly CitedField[] };

  "name-mismatch/parts": { parts: readonly { role: string; inName: string; inHeader: string }[] };
  "name-mismatch/stale": MessageParams["name-mismatch/parts"] & { name: string };
}

export type MessageId = keyof MessageParams;

/** A key of the spec language. `rest` stands for `length: rest`. */
export type SpecKey = "align" | "column" | "endOfDay" | "format" | "quote" | "rest" | "skip" | "symbol" | "thousands";

/** What any message may also have. */
export interface CommonParams {
  /** The key of the spec that would allow what was refused. */
  key?: SpecKey | undefined;
  /** The label of the diagnostic's field. */
  label?: string;
  /** In a JSON document: the record's number, from 1. */
  record?: number | undefined;
  /** In a file that is being written: the line that the record would have had. */
  outputLine?: number | undefined;
}

/** One message, with its parameters. Where it needs none, they may be left out. */
export type Cause = {
  [Id in MessageId]: NoParams extends MessageParams[Id]
    ? { id: Id; params?: MessageParams[Id] & CommonParams }
    : { id: Id; params: MessageParams[Id] & CommonParams };
}[MessageId];

/** Stands for a personal value. */
export const MASK = "***";

/** The same message, with more parameters. */
export function withParams<Given extends Cause>(cause: Given, more: CommonParams & DayOrder & TrailingDoubt): Given {
  return { ...cause, params: { ...cause.params, ...more } };
}
