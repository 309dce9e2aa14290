import type { Field, Section } from "gazflux/runtime";
import { brokenRules, type Values } from "gazflux/tools";
import { withEveryField } from "../../runtime/internal.js";
import { asFigure, fitsField } from "./figures.js";
import type { Random } from "./random.js";
import { type LineInProgress, satisfyArithmetic, satisfyOthers } from "./satisfy-rules.js";
import { type DraftRecord, patternMaker, type ValueMaker, valueMaker } from "./values.js";

const MAX_TRIES = 60;
/** The first lines fill every field that is ever filled, so that a short sample shows them all. */
const FULL_LINES = 3;

/** Makes up the lines of one section. */
export class LineMaker {
  private readonly section: Section;
  private readonly random: Random;
  private readonly separator: string;
  private readonly usual: Values;
  private readonly columns: Map<string, { field: Field; make: ValueMaker }>;
  /** Copying it gives every line one shape, where adding keys one by one would give slow dictionaries. */
  private readonly blank: Values;

  /** `usual` values take the place of made-up ones, where the rules allow. */
  constructor(section: Section, random: Random, separator: string, usual: Values = {}) {
    this.usual = usual;
    this.section = section;
    this.random = random;
    this.separator = separator;
    this.columns = new Map(
      section.fields.map((field) => [
        field.name,
        { field, make: valueMaker(field, section.samples?.[field.name] ?? {}, random, separator) },
      ]),
    );
    this.blank = JSON.parse(JSON.stringify(withEveryField(section, {})));
  }

  /** Overrides always win, even over the rules. */
  make(index: number, day: string, overrides: Values = {}): Values {
    const names = Object.keys(overrides).filter((name) => overrides[name] !== undefined);
    const stray = names.find((name) => !this.columns.has(name));
    if (stray) throw new RangeError(`no field is named "${stray}"`);
    const given = names.length > 0 ? withEveryField(this.section, overrides) : overrides;
    let fault: string | undefined;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      // Later tries leave the round of codes and the usual values, which may be what a rule forbids.
      const isEarly = tries < MAX_TRIES / 2;
      const draft = {
        values: { ...this.blank },
        index: isEarly ? index : index + 1e6,
        day,
        scale: 0.7 ** tries,
      };
      this.fill(draft, given, names, isEarly ? this.usual : {});
      fault = this.faultOf(draft.values, names);
      if (!fault || (names.length > 0 && tries === MAX_TRIES - 1)) return draft.values;
    }
    throw new RangeError(
      `no line could be made up that keeps every rule (${fault}); narrow the values with hints under samples`,
    );
  }

  private fill(draft: DraftRecord, given: Values, names: readonly string[], usual: Values): void {
    const { section, random, columns } = this;
    // A value is drawn either way, so that the other fields are the same with usual values as without.
    const orUsual = (name: string, made: unknown): unknown => (Object.hasOwn(usual, name) ? usual[name] : made);
    const { values, index } = draft;
    const pinned = new Set(names);
    for (const { field, make } of columns.values()) {
      const share = section.samples?.[field.name]?.filled ?? 0.5;
      const filled =
        field.mandatory ||
        (share > 0 && (index < Math.max(FULL_LINES, field.codes?.codes.length ?? 0) || random() < share));
      if (pinned.has(field.name)) values[field.name] = given[field.name];
      else if (filled) values[field.name] = orUsual(field.name, make(draft));
    }
    const line: LineInProgress = {
      values,
      pinned,
      field: (name) => columns.get(name)?.field as Field,
      make: (name, rule) =>
        rule?.kind === "pattern"
          ? patternMaker(rule.pattern, line.field(name), random, this.separator)()
          : orUsual(name, columns.get(name)?.make(draft)),
    };
    satisfyArithmetic(line, section.rules ?? []);
    this.addUp(line);
    satisfyOthers(line, section.rules ?? []);
  }

  private addUp({ values, pinned }: LineInProgress): void {
    for (const { field } of this.columns.values()) {
      const terms = this.section.samples?.[field.name]?.sum?.map((name) => values[name] ?? null);
      if (!terms || !field.numeric || pinned.has(field.name)) continue;
      if (!terms.includes(null))
        values[field.name] = asFigure(
          field,
          terms.reduce<number>((sum, term) => sum + Number(term), 0),
        );
      else if (!field.mandatory) values[field.name] = null;
    }
  }

  private faultOf(values: Values, given: readonly string[]): string | undefined {
    const { section } = this;
    if (section.fields.every(({ name }) => values[name] === null)) return "every field is empty";
    const misfit = section.fields.find(
      (field) =>
        !given.includes(field.name) &&
        (!fitsField(field, values[field.name]) || (field.mandatory && values[field.name] === null)),
    );
    if (misfit) return `${misfit.name} cannot hold ${values[misfit.name]}`;
    const [broken] = brokenRules(section, values);
    return broken && `${broken.name}: ${broken.cause}`;
  }
}
