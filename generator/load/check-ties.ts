// Refuses two record types that would fit one line equally well.

import { rowsOf, sizeOfRows } from "../../runtime/internal.js";
import { ancestriesOf, type FieldModel, hasVariableCount, nameOf, pathOf, type SectionModel } from "../model.js";
import type { Context } from "./context.js";

/** A tag or a condition, by where it looks. */
interface Test {
  /** The enclosing type, if it looks at one. */
  of?: string | undefined;
  /** What it looks at: an enclosing field, a cell, or a run of characters. */
  place: string;
  /** In fixed width, unless a count moves it. */
  span?: { start: number; room: number; isOnRight: boolean };
  is: readonly string[];
}

interface Selection {
  section: SectionModel;
  tag: string;
  tests: readonly Test[];
}

export function checkTies(context: Context, bodies: readonly SectionModel[]): void {
  const isFixed = context.spec.dialect?.fixedWidth === true;
  // A condition that is faulty has its own message.
  const isWhole = (section: SectionModel): boolean =>
    !context.hasShapeFault([...pathOf(section), "tag"]) &&
    !context.hasShapeFault([...pathOf(section), "when"]) &&
    Object.keys(context.table(pathOf(section)).when ?? {}).length === (section.type?.when?.length ?? 0);
  const selections = bodies.filter(isWhole).map((section) => selectionOf(section, isFixed));
  for (const [index, one] of selections.entries()) {
    const rival = selections.slice(0, index).find((other) => couldTie(one, other, selections, bodies));
    if (!rival) continue;
    const names = `${nameOf(rival.section)} and ${nameOf(one.section)}`;
    const key = one.section.type?.when ? ["when"] : one.tag ? ["tag"] : [];
    const message = one.section.type?.when
      ? `${names} could fit the same line, with as many conditions each; give one another value, or one more condition`
      : one.tag && !rival.section.type?.when
        ? `duplicate tag "${one.tag}" on ${names}; give each type its own, or tell them apart with when`
        : `${names} have no tag and no when, and only one type can take the other lines; add the text that its lines start with, as in tag: "01"`;
    context.report(message, [...pathOf(one.section), ...key], [...pathOf(rival.section), ...key]);
  }
}

function selectionOf(section: SectionModel, isFixed: boolean): Selection {
  const { tag = "", when = [] } = section.type ?? {};
  const at = (start: number, room: number, is: readonly string[], isOnRight = false): Test =>
    isFixed ? { place: `${start}+${room}`, span: { start, room, isOnRight }, is } : { place: String(start), is };
  const tests = when.map(({ of, field: name, is }): Test => {
    if (of !== undefined) return { of, place: `${of}.${name}`, is };
    const { number, room = 1, numeric, align } = section.fields.find((field) => field.name === name) as FieldModel;
    const before = rowsOf(section).filter((row) => row.number < number);
    return before.some(hasVariableCount)
      ? { place: `${nameOf(section)} ${name}`, is }
      : at(sizeOfRows(before), room, is, align ? align === "right" : numeric !== undefined);
  });
  return { section, tag, tests: tag ? [at(0, tag.length, [tag.trimEnd()]), ...tests] : tests };
}

function couldTie(
  one: Selection,
  other: Selection,
  all: readonly Selection[],
  bodies: readonly SectionModel[],
): boolean {
  if (one.tests.length !== other.tests.length || one.tag.length !== other.tag.length) return false;
  if (one.tests.some((a) => other.tests.some((b) => exclude(a, b, bodies)))) return false;
  // A third type may win every line that fits both.
  const both = [...one.tests, ...other.tests];
  const isImplied = ({ place, is }: Test): boolean =>
    both.some((test) => test.place === place && test.is.every((text) => is.includes(text)));
  return !all.some(({ tests }) => tests.length > one.tests.length && tests.every(isImplied));
}

function exclude(a: Test, b: Test, bodies: readonly SectionModel[]): boolean {
  if (a.place === b.place) return !a.is.some((text) => b.is.includes(text));
  if (a.of !== undefined && b.of !== undefined) return !canBothBeOpen(a.of, b.of, bodies);
  if (!a.span || !b.span) return false;
  const start = Math.max(a.span.start, b.span.start);
  const end = Math.min(a.span.start + a.span.room, b.span.start + b.span.room);
  const shared = ({ span, is }: Test): string[] => {
    const { start: own = 0, room = 0, isOnRight } = span ?? {};
    return is.map((text) => (isOnRight ? text.padStart(room) : text.padEnd(room)).slice(start - own, end - own));
  };
  return start < end && !shared(a).some((text) => shared(b).includes(text));
}

function canBothBeOpen(a: string, b: string, bodies: readonly SectionModel[]): boolean {
  const types = bodies.filter((section) => [a, b].includes(nameOf(section)));
  return (
    types.length < 2 ||
    types.some((type) =>
      ancestriesOf(type, bodies)
        .flat()
        .some((outer) => types.includes(outer)),
    )
  );
}
