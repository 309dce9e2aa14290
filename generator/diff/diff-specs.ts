import { outerTypesOf, rowsOf } from "../../runtime/internal.js";
import { describeOccurs, describeWhen, guideNotation, layoutTraits } from "../describe.js";
import {
  type FieldModel,
  headersOf,
  keyOf,
  nameOf,
  type SectionModel,
  type SpecModel,
  sectionNames,
  titleOf,
} from "../model.js";
import { type Alignment, alignFields } from "./align-fields.js";
import { BOTH, breaking, type Change, CODE, changed, type Difference, FILES, MEANING, NOTHING } from "./change.js";
import { diffRoles, diffRules, diffSamples, diffTotals, type Rename } from "./diff-checks.js";
import { diffField } from "./diff-field.js";
import { renamedReference } from "./diff-layout.js";
import { diffSettings } from "./diff-settings.js";

/** The old and the new version of a section. */
interface Pair extends Alignment {
  before: SectionModel;
  after: SectionModel;
  /** The old version stays. */
  isBeside: boolean;
  rename: Rename;
}

type Row = [FieldModel | null, Difference[]];

/** Whether the old spec goes on reading its files beside the new one: their header does not lead to the new one. */
export function keepsItsFiles(old: SpecModel, spec: SpecModel): boolean {
  return old.id !== spec.id && !headersOf(old).some((header) => headersOf(spec).includes(header));
}

/** With `isBeside`, the new spec is one more version, and does not take the old one's place. So it breaks no file. */
export function diffSpecs(old: SpecModel, spec: SpecModel, isBeside = false): Change[] {
  const title = old.id === spec.id ? spec.id : `${old.id} → ${spec.id}`;
  const at = (section: SectionModel | null, [field, differences]: Row): Change[] =>
    differences.map(([text, breaks]) => ({
      spec: title,
      section: section?.name ?? null,
      ...(section?.type && { recordType: section.type.recordType }),
      field: field?.number ?? null,
      breaks: breaks.filter((what) => !isBeside || what !== "files"),
      message: `${section ? `${titleOf(section)}${field ? ` ${field.number}, ${field.label || "filler"}` : ""}: ` : ""}${text}`,
    }));
  const pairs = pairSections(old, spec, isBeside);
  const renameTerm: Rename = (term) => {
    if (term.startsWith("-")) return `-${renameTerm(term.slice(1))}`;
    const [type, ...fields] = term.split(".");
    const pair = pairs.findLast(({ before }) => nameOf(before) === type);
    if (!pair) return term;
    return [nameOf(pair.after), ...fields.map((name, depth) => (depth === 0 && name ? pair.rename(name) : name))].join(
      ".",
    );
  };
  const renameIn =
    (recordType = "body"): Rename =>
    (name) =>
      renameTerm(`${recordType}.${name}`).split(".")[1] ?? name;
  const removed = old.sections.filter((section) => !pairs.some(({ before }) => before === section));
  const changes = [
    ...removed.flatMap((section) => at(section, [null, [["removed", BOTH]]])),
    ...spec.sections.flatMap((section) => {
      const pair = pairs.find(({ after }) => after === section);
      // A switch on the record's type is no longer exhaustive, and a group may now have to be closed.
      const added = section.type ? breaking(section.type.closes !== undefined, true) : FILES;
      const rows: Row[] = pair ? diffSection(old, spec, pair, renameTerm) : [[null, [["added", added]]]];
      return rows.flatMap((row) => at(section, row));
    }),
  ];
  const rank = ({ section }: Change): number => (section ? sectionNames.indexOf(section) : -1);
  return [...at(null, [null, diffSettings(old, spec, renameIn)]), ...changes.sort((a, b) => rank(a) - rank(b))];
}

/** A record type is the same by name, else by what chooses it. */
function pairSections(old: SpecModel, spec: SpecModel, isBeside: boolean): Pair[] {
  const namesake = (section: SectionModel, { sections }: SpecModel): SectionModel | undefined =>
    sections.find((other) => keyOf(other) === keyOf(section));
  return spec.sections.flatMap((after) => {
    const before =
      namesake(after, old) ??
      old.sections.find(
        (other) =>
          after.type &&
          other.type?.tag === after.type.tag &&
          describeWhen(other) === describeWhen(after) &&
          !namesake(other, spec),
      );
    if (!before) return [];
    const alignment = alignFields(rowsOf(before), rowsOf(after));
    const followed = [...alignment.former].filter(([field]) => !alignment.replacements.has(field));
    const names = new Map(followed.map(([field, former]) => [former.name, field.name]));
    return { ...alignment, before, after, isBeside, rename: (name) => names.get(name) ?? name };
  });
}

function diffSection(old: SpecModel, spec: SpecModel, pair: Pair, renameTerm: Rename): Row[] {
  const { before, after, former, moved, replacements, isBeside, rename } = pair;
  const hasWidths = keyOf(after) === "body" && !spec.dialect.fixedWidth;
  const kept = new Set(former.values());
  const renameAny: Rename = (name) => (name.includes(".") ? renameTerm(name) : rename(name));
  const rows = rowsOf(after).map((field): [FieldModel, Difference[]] => {
    const was = former.get(field);
    if (!was) return [field, [describeAdded(field, pair, spec, hasWidths)]];
    const move: Difference[] = moved.has(field) ? [[`moved from ${was.number}`, FILES]] : [];
    const circumstances = {
      labelsAreRead: hasWidths && spec.dialect.columnNames,
      isReplacement: replacements.has(field),
      isBeside,
      rename: renameAny,
    };
    return [field, [...move, ...diffField(was, field, circumstances), ...diffMembers(was, field, isBeside, renameAny)]];
  });
  const removed = rowsOf(before)
    .filter((field) => !kept.has(field))
    .map((field): [FieldModel, Difference[]] => [field, [describeRemoved(field)]]);
  const whole = [
    ...(keyOf(after) === "body" ? diffWidths(old.widths, spec.widths, pair) : diffPlace(pair, renameTerm, renameAny)),
    ...diffRoles(before, after, rename),
    ...diffRules(before, after, rename),
    ...diffTotals(before, after, rename, renameTerm),
    ...diffSamples(before, after, rename),
  ];
  return [...[...removed, ...rows].sort(([a], [b]) => a.number - b.number), [null, whole]];
}

/** The rows of a repeat of objects. Any that comes, goes or moves shifts the items after the first. */
function diffMembers(old: FieldModel, field: FieldModel, isBeside: boolean, renameOuter: Rename): Difference[] {
  if (!old.fields || !field.fields) return [];
  const [before, after] = [rowsOf(old), rowsOf(field)];
  const { former, moved, replacements } = alignFields(before, after);
  const rename: Rename = (name) => [...former].find(([, was]) => was.name === name)?.[0].name ?? renameOuter(name);
  const within = ({ number, label }: FieldModel, differences: Difference[]): Difference[] =>
    differences.map(([text, breaks]) => [`its field ${number}, ${label || "filler"}: ${text}`, breaks]);
  return [
    ...before.flatMap((member) =>
      [...former.values()].includes(member) ? [] : within(member, [describeRemoved(member)]),
    ),
    ...after.flatMap((member) => {
      const was = former.get(member);
      if (!was) return within(member, [[`added (${describeRow(member)})`, FILES]]);
      const move: Difference[] = moved.has(member) ? [[`moved from ${was.number}`, FILES]] : [];
      return within(member, [
        ...move,
        ...diffField(was, member, { labelsAreRead: false, isReplacement: replacements.has(member), isBeside, rename }),
      ]);
    }),
  ];
}

function describeRemoved({ name, filler }: FieldModel): Difference {
  return filler ? ["removed", FILES] : [`removed (${name})`, BOTH];
}

function describeRow(field: FieldModel): string {
  const presence = !field.filler && !field.fields && (field.mandatory ? "mandatory" : "optional");
  return [field.name, guideNotation(field), presence, ...Object.values(layoutTraits(field))].filter(Boolean).join(", ");
}

function describeAdded(
  field: FieldModel,
  { before, after, former, isBeside }: Pair,
  spec: SpecModel,
  hasWidths: boolean,
): Difference {
  const description = describeRow(field);
  const lastKept = rowsOf(after).findLast((other) => former.has(other))?.number ?? 0;
  if (field.number < lastKept) return [`inserted (${description}); the fields after it shift`, FILES];
  const appended = `appended (${description})`;
  const oldWidth = rowsOf(before).length;
  if (spec.dialect.fixedWidth && !field.mandatory)
    return [`${appended}; the old lines are read as short ones, with a warning`, NOTHING];
  // An old line is a narrower new one only if none of its fields moved.
  const isInPlace = rowsOf(after)
    .slice(0, oldWidth)
    .every((other) => former.get(other)?.number === other.number);
  const isRead = (after.type ? after.type.widths : hasWidths && spec.widths) || [];
  if (field.number > oldWidth && isInPlace && isRead.includes(oldWidth))
    return [`${appended}; lines of ${oldWidth} fields are still read`, NOTHING];
  if (isBeside || !hasWidths || field.number <= oldWidth || !isInPlace) return [appended, FILES];
  // A list replaces the one that it inherits.
  const widths = [...spec.widths.slice(0, -1), oldWidth].sort((a, b) => a - b);
  return [`${appended}; list ${widths.join(", ")} under body.widths to go on reading the old lines`, FILES];
}

/**
 * A width that moved only because a field was inserted or removed is not a change. The full width is left out too,
 * since the fields' own changes show it.
 */
function diffWidths(old: readonly number[], widths: readonly number[], { after, former }: Pair): Difference[] {
  const followed = (width: number): number =>
    rowsOf(after).findLast((field) => (former.get(field)?.number ?? width + 1) <= width)?.number ?? 0;
  const isKept = (before: number, now: number): boolean => before === now || followed(before) === now;
  const lost = old.slice(0, -1).filter((before) => !widths.some((now) => isKept(before, now)));
  const added = widths.slice(0, -1).filter((now) => !old.some((before) => isKept(before, now)));
  return [
    ...lost.map((width): Difference => [`lines of ${width} fields are no longer read`, FILES]),
    ...added.map((width): Difference => [`lines of ${width} fields are now read too`, NOTHING]),
  ];
}

function diffPlace(pair: Pair, renameType: Rename, renameField: Rename): Difference[] {
  const { before, after } = pair;
  const [old, type] = [before.type, after.type];
  if (!old || !type) return [];
  const when = old.when?.map((condition) => renamedReference(condition, renameField));
  const [parents, newParents] = [outerTypesOf(old).map(renameType), outerTypesOf(type)];
  const list = (names: readonly string[], closes?: string): string | undefined =>
    closes ? undefined : names.join(" or ") || undefined;
  const hasAllParents = parents.length > 0 && parents.every((name) => newParents.includes(name));
  const isStricter =
    (type.occurs?.min ?? 0) > (old.occurs?.min ?? 0) || (type.occurs?.max ?? Infinity) < (old.occurs?.max ?? Infinity);
  const widthsOf = (section: SectionModel): readonly number[] => section.type?.widths ?? [rowsOf(section).length];
  return [
    ...changed("renamed", old.recordType, type.recordType, CODE),
    ...changed("tag", old.tag || undefined, type.tag || undefined, breaking(true, old.fromTag !== undefined)),
    ...changed("when", describeWhen({ ...before, type: { ...old, when } }), describeWhen(after), BOTH),
    ...changed("parent", list(parents, old.closes), list(newParents, type.closes), hasAllParents ? CODE : BOTH),
    ...changed("closes", old.closes && renameType(old.closes), type.closes, BOTH),
    ...changed("occurs", describeOccurs(before), describeOccurs(after), isStricter ? FILES : MEANING),
    ...diffWidths(widthsOf(before), widthsOf(after), pair),
  ];
}
