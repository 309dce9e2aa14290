import type { Field, Spec } from "gazflux/runtime";
import { brokenRules, type Values } from "gazflux/tools";
import {
  blankRecord,
  countFor,
  factsOf,
  type SampleHint,
  type Section,
  slotsOfRecord,
  valueAsDecoded,
  valueIn,
} from "../../runtime/internal.js";
import { choicesFor } from "./choices.js";
import { agreeWithSiblings } from "./dependent-values.js";
import { asFigure, fitsField, sampleFormatOf } from "./figures.js";
import { keyMaker } from "./keys.js";
import { between, pick, type Random } from "./random.js";
import { type LineInProgress, satisfyArithmetic, satisfyOthers } from "./satisfy-rules.js";
import { type DraftRecord, patternMaker, type ValueMaker, valueMaker } from "./values.js";

const MAX_TRIES = 60;
/** The first lines fill every field that is ever filled, so that a short sample shows them all. */
const FULL_LINES = 3;
/** The most items that a repeat gets where its count is free. */
export const USUAL_ITEMS = 3;

/** What a line has to agree with, beyond its own table. */
export interface LineDemands {
  /** The enclosing record of that type, or that header. */
  recordOf(name: string): Values | null | undefined;
  /** Why these values will not do, if they will not. */
  faultOf(values: Values): string | undefined;
}

export interface LineSettings {
  /** They take the place of made-up values, where the rules allow. */
  usual?: Values;
  /** Narrower formats or other hints, in a copy of the section. */
  adjusted?: Section;
}

/** The values that a line must have, by name, as a decoder would deliver them. */
type Given = ReadonlyMap<string, unknown>;

interface Column {
  field: Field;
  /** For a repeat, it makes one item. */
  make: ValueMaker;
  /** Another field depends on it, so it is not left empty by chance. */
  isNeeded: boolean;
  hint: SampleHint;
}

/** Makes up the lines of one section. */
export class LineMaker {
  private readonly section: Section;
  private readonly random: Random;
  private readonly separator: string;
  private readonly usual: Values;
  private readonly columns: Map<string, Column>;
  /** Copying it gives every line one shape, where adding keys one by one would give slow dictionaries. */
  private readonly blank: Values;

  constructor(spec: Spec, section: Section, random: Random, { usual = {}, adjusted = section }: LineSettings = {}) {
    const inSample = (field: Field): Field => ({
      ...field,
      numeric: sampleFormatOf(field),
      fields: field.fields?.map(inSample),
    });
    this.usual = usual;
    this.section = { ...adjusted, fields: adjusted.fields.map(inSample) };
    this.random = random;
    // A text may hold the separator where it is written in quotes.
    this.separator = spec.dialect.quoting === "rfc4180" ? "" : spec.dialect.separator;
    const keys = section.unique?.flatMap((rule) => [rule.field, ...rule.with]) ?? [];
    const columnOf = (field: Field, hint: SampleHint = {}): Column => {
      if (field.fields)
        return { field, make: objectMaker(field.fields.map((member) => columnOf(member))), isNeeded: true, hint };
      const choices = field.value === undefined ? choicesFor(spec, section, field) : undefined;
      const isKey = keys.includes(field.name) && Object.keys(hint).length === 0;
      const any = (isKey && keyMaker(field, random)) || valueMaker(field, hint, random, this.separator);
      const make: ValueMaker = choices
        ? (draft) => (choices.isOpen && random() < 0.5 ? any(draft) : pick(random, choices.values))
        : any;
      return { field, make, isNeeded: choices !== undefined || field.value !== undefined, hint };
    };
    this.columns = new Map(
      this.section.fields.map((field) => [field.name, columnOf(field, adjusted.samples?.[field.name])]),
    );
    this.blank = blankRecord(section);
  }

  /** Overrides always win, even over the rules. */
  make(index: number, day: string, overrides: Values = {}, demands?: LineDemands): Values {
    return this.makeWith(index, day, this.asDecoded(overrides), demands);
  }

  makeWith(index: number, day: string, given: Given, demands?: LineDemands): Values {
    const { values, fault } = this.attempt(index, day, given, demands);
    if (!fault || given.size > 0) return values;
    throw noLineError(fault);
  }

  asDecoded(overrides: Values): Given {
    const given = new Map<string, unknown>();
    for (const [name, value] of Object.entries(overrides)) {
      if (value === undefined) continue;
      const field = this.columns.get(name)?.field;
      if (!field) throw new RangeError(`no field is named "${name}"`);
      given.set(name, valueAsDecoded(field, value));
    }
    return given;
  }

  /** The first line that has no fault, or else the last that was tried. */
  attempt(
    index: number,
    day: string,
    given: Given,
    demands?: LineDemands,
  ): { values: Values; fault: string | undefined } {
    for (let tries = 0; ; tries++) {
      // Later tries leave the round of codes and the usual values, which may be what a rule forbids.
      const isEarly = tries < MAX_TRIES / 2;
      const draft = {
        values: { ...this.blank },
        index: isEarly ? index : index + 1e6,
        day,
        scale: 0.7 ** tries,
      };
      this.fill(draft, given, isEarly ? this.usual : {}, demands);
      const fault = this.faultOf(draft.values, given) ?? demands?.faultOf(draft.values);
      if (!fault || tries === MAX_TRIES - 1) return { values: draft.values, fault };
    }
  }

  private fill(draft: DraftRecord, given: Given, usual: Values, demands?: LineDemands): void {
    const { section, random, columns } = this;
    // A value is drawn either way, so that the other fields are the same with usual values as without.
    const orUsual = (name: string, made: unknown): unknown => (Object.hasOwn(usual, name) ? usual[name] : made);
    const { values, index } = draft;
    const pinned = new Set(given.keys());
    for (const { field, make, isNeeded, hint } of columns.values()) {
      const share = hint.filled ?? 0.5;
      const filled =
        field.mandatory ||
        isNeeded ||
        (share > 0 && (index < Math.max(FULL_LINES, field.codes?.codes.length ?? 0) || random() < share));
      const own = given.get(field.name);
      if (own !== undefined) values[field.name] = own;
      else if (filled && !field.repeat) values[field.name] = isNeeded ? make(draft) : orUsual(field.name, make(draft));
    }
    const line: LineInProgress = {
      values,
      pinned,
      fields: section.fields,
      field: (name) => columns.get(name)?.field as Field,
      make: (name, rule) =>
        rule?.kind === "pattern"
          ? patternMaker(rule.pattern, line.field(name), random, this.separator)()
          : orUsual(name, columns.get(name)?.make(draft)),
    };
    if (section.rules) satisfyArithmetic(line, section.rules);
    this.addUp(line);
    satisfyOthers(line, section.rules ?? []);
    if (factsOf(section).isPlain) return;
    this.fillRepeats(draft, pinned, demands);
    agreeWithSiblings(section, values, pinned);
  }

  private fillRepeats(draft: DraftRecord, pinned: ReadonlySet<string>, demands: LineDemands | undefined): void {
    const { section, random } = this;
    const { values } = draft;
    const { repeats } = factsOf(section);
    // A count follows the items that the caller gave.
    for (const { name, repeat: { by, counts } = {} } of repeats) {
      const items = values[name];
      if (by && !by.of && !counts && Array.isArray(items) && !pinned.has(by.field)) values[by.field] = items.length;
    }
    for (const { name, mandatory, fields, repeat = {} } of repeats.filter((row) => !pinned.has(row.name))) {
      const { times, by, counts = {}, min = 0, max = Infinity } = repeat;
      const holder = by?.of === undefined ? values : demands?.recordOf(by.of);
      const anyCount = (): number =>
        Object.values(counts)[0] ?? between(random, Math.max(min, 1), Math.min(Math.max(min, USUAL_ITEMS), max));
      const count = times ?? (by && holder ? countFor(repeat, holder[by.field]) : anyCount());
      const share = mandatory || fields ? 1 : (section.samples?.[name]?.filled ?? 0.9);
      const { make } = this.columns.get(name) as Column;
      values[name] = Array.from({ length: count }, () => (random() < share ? make(draft) : null));
    }
  }

  private addUp({ values, pinned }: LineInProgress): void {
    for (const { field, hint } of this.columns.values()) {
      const terms = hint.sum?.map((name) => values[name] ?? null);
      if (!terms || !field.numeric || pinned.has(field.name)) continue;
      if (!terms.includes(null))
        values[field.name] = asFigure(
          field,
          terms.reduce<number>((sum, term) => sum + Number(term), 0),
        );
      else if (!field.mandatory) values[field.name] = null;
    }
  }

  private faultOf(values: Values, given: Given): string | undefined {
    const { section } = this;
    if (section.fields.length > 0 && section.fields.every(({ name }) => values[name] === null))
      return "every field is empty";
    const misfit = slotsOfRecord(section, values).find((slot) => {
      if (!slot.numeric && !slot.mandatory) return false;
      const value = valueIn(values, slot);
      const isMisfit = !fitsField(slot, value) || (slot.mandatory && value === null);
      return isMisfit && !slot.filler && slot.value === undefined && !given.has(slot.name);
    });
    if (misfit) return `${misfit.name} cannot hold ${valueIn(values, misfit)}`;
    const [broken] = brokenRules(section, values);
    return broken && `${broken.name}: ${broken.cause}`;
  }
}

export function noLineError(fault: string): RangeError {
  return new RangeError(
    `no line could be made up that keeps every rule (${fault}); narrow the values with hints under samples`,
  );
}

function objectMaker(members: readonly Column[]): ValueMaker {
  return (draft) => Object.fromEntries(members.map(({ field, make }) => [field.name, make(draft)]));
}
