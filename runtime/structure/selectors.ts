// Chooses a line's record type by the values of its fields, and of those of the records that enclose it.

import type { Finding } from "../diagnostics/finding.js";
import { asciiString } from "../fast-path/bytes-to-text.js";
import { delimitedCellAt, endOfContent } from "../fast-path/find-cells.js";
import type { Field } from "../tables/field.js";
import type { Condition, RecordType, Section } from "../tables/layout.js";
import { factsOf, sizeOf } from "../tables/slots.js";
import { trimEndSpaces, trimSpaces } from "../text/characters.js";
import { charactersOf, sliceOf } from "../text/cut-cells.js";
import type { Enclosing } from "./enclosing.js";
import { Tags } from "./tags.js";
import { type CountsIn, type TypeFinder, UNKNOWN_TYPE } from "./type-finder.js";

/** A tag, or a condition on a field of the line itself. */
interface OwnCondition {
  field: Field | undefined;
  /** Its first character in fixed width, and else its cell, from 0. Undefined if that depends on a count. */
  start: number | undefined;
  room: number;
  is: readonly string[];
}

interface Candidate {
  type: RecordType;
  own: readonly OwnCondition[];
  outer: readonly Condition[];
}

export function typeFinderOf(types: readonly RecordType[], enclosing: Enclosing, countsIn: CountsIn): TypeFinder {
  return hasSelectors(types) ? new Selectors(types, enclosing, countsIn) : new Tags(types);
}

export function hasSelectors(types: readonly RecordType[]): boolean {
  return types.some(({ tag, when }) => tag === "" || when);
}

class Selectors implements TypeFinder {
  readonly longest: number;
  /** Those with the most conditions first, and then those with the longest tag. */
  private readonly candidates: readonly Candidate[];
  private readonly enclosing: Enclosing;
  private readonly countsIn: CountsIn;
  /** Each own condition has a known place, and one spelling in bytes. */
  private readonly canReadBytes: boolean;

  constructor(types: readonly RecordType[], enclosing: Enclosing, countsIn: CountsIn) {
    const rank = ({ own, outer }: Candidate): number => own.length + outer.length;
    this.candidates = types.map(candidateOf).sort((a, b) => rank(b) - rank(a) || b.type.tag.length - a.type.tag.length);
    this.longest = Math.max(...types.map((type) => sizeOf(type)));
    this.enclosing = enclosing;
    this.countsIn = countsIn;
    this.canReadBytes = this.candidates.every(({ own }) =>
      own.every(({ start, is }) => start !== undefined && !/[^ -~]/.test(is.join(""))),
    );
  }

  ofCells(cells: readonly string[]): Section {
    const textOf = (condition: OwnCondition, type: Section): string | undefined => {
      const start = this.startOf(condition, type, cells);
      return start === undefined ? undefined : trimSpaces(cells[start] ?? "");
    };
    return this.choose(textOf) ?? UNKNOWN_TYPE;
  }

  ofLine(text: string): Section {
    const characters = charactersOf(text);
    const textOf = (condition: OwnCondition, type: Section): string | undefined => {
      const start = this.startOf(condition, type, text);
      if (start === undefined) return undefined;
      const cell = sliceOf(characters, start, start + condition.room);
      return isOnRight(condition.field) ? trimSpaces(cell) : trimEndSpaces(cell);
    };
    return this.choose(textOf) ?? UNKNOWN_TYPE;
  }

  /** `bytes` are the window's. */
  ofBytes(_bytes: Uint8Array, lineStart: number, lineEnd: number, separator: number): RecordType | undefined {
    if (!this.canReadBytes) return undefined;
    return this.choose(({ field, start = 0, room }) => {
      if (!Number.isNaN(separator)) return delimitedCellAt(lineStart, start, separator);
      const from = Math.min(lineStart + start, lineEnd);
      const text = asciiString(from, endOfContent(from, Math.min(from + room, lineEnd)) - from);
      return isOnRight(field) ? text.trimStart() : text;
    });
  }

  unknownTypeFinding(_tag: string, value: string): Finding {
    const types = this.candidates.map(({ type: { recordType, tag, when = [] } }) => ({
      recordType,
      tag,
      when: when.map(({ of, field, is }) => ({ name: of === undefined ? field : `${of}.${field}`, is })),
    }));
    return { id: "unknown-record/when", params: { types }, value };
  }

  private choose(textOf: (condition: OwnCondition, type: Section) => string | undefined): RecordType | undefined {
    return this.candidates.find(
      ({ type, own, outer }) =>
        own.every((condition) => condition.is.includes(textOf(condition, type) as string)) &&
        outer.every((condition) => this.mayHold(condition)),
    )?.type;
  }

  /** Where the enclosing record's values are not known, the type is chosen, and its line is then refused. */
  private mayHold({ of = "", field, is }: Condition): boolean {
    const record = this.enclosing.recordOf(of);
    return record === null || (record !== undefined && is.includes(String(record[field] ?? "")));
  }

  private startOf({ start, field }: OwnCondition, type: Section, line: string | readonly string[]): number | undefined {
    if (start !== undefined) return start;
    const counts = this.countsIn(type, line);
    return counts && sizeOf(type, counts, (field as Field).number - 1);
  }
}

function candidateOf(type: RecordType): Candidate {
  const { tag, when = [] } = type;
  const own = when
    .filter(({ of }) => of === undefined)
    .map(({ field: name, is }): OwnCondition => {
      const field = type.fields.find((other) => other.name === name) as Field;
      const moves = factsOf(type).repeats.some(
        ({ number, repeat }) => number < field.number && repeat?.times === undefined,
      );
      return {
        field,
        start: moves ? undefined : sizeOf(type, undefined, field.number - 1),
        room: field.room ?? 1,
        is,
      };
    });
  if (tag) own.unshift({ field: undefined, start: 0, room: tag.length, is: [tag.trimEnd()] });
  return { type, own, outer: when.filter(({ of }) => of !== undefined) };
}

/** Whether spaces may stand before its value, in fixed width. */
function isOnRight(field: Field | undefined): boolean {
  return field?.numeric !== undefined || field?.align === "right";
}
