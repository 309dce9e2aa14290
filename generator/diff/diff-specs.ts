import { guideNotation } from "../describe.js";
import { type FieldModel, keyOf, type SectionModel, type SpecModel, sectionNames, titleOf } from "../model.js";
import { type Alignment, alignFields } from "./align-fields.js";
import { BOTH, breaking, type Change, CODE, changed, type Difference, FILES, NOTHING } from "./change.js";
import { diffRoles, diffRules, diffSamples, diffTotals, type Rename } from "./diff-checks.js";
import { diffField } from "./diff-field.js";
import { diffSettings } from "./diff-settings.js";

/** The old and the new version of a section. */
interface Pair extends Alignment {
  before: SectionModel;
  after: SectionModel;
  rename: Rename;
}

type Row = [FieldModel | null, Difference[]];

export function diffSpecs(old: SpecModel, spec: SpecModel): Change[] {
  const title = old.id === spec.id ? spec.id : `${old.id} → ${spec.id}`;
  const at = (section: SectionModel | null, [field, differences]: Row): Change[] =>
    differences.map(([text, breaks]) => ({
      spec: title,
      section: section?.name ?? null,
      ...(section?.type && { recordType: section.type.recordType }),
      field: field?.number ?? null,
      breaks,
      message: `${section ? `${titleOf(section)}${field ? ` ${field.number}, ${field.label}` : ""}: ` : ""}${text}`,
    }));
  const pairs = pairSections(old, spec);
  const renameTerm: Rename = (term) => {
    const [type, field] = term.split(".");
    const pair = pairs.find(({ before }) => before.name === "body" && (before.type?.recordType ?? "body") === type);
    if (!pair) return term;
    return [pair.after.type?.recordType ?? type, ...(field ? [pair.rename(field)] : [])].join(".");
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

/** A record type is the same by name, else by tag. */
function pairSections(old: SpecModel, spec: SpecModel): Pair[] {
  const namesake = (section: SectionModel, { sections }: SpecModel): SectionModel | undefined =>
    sections.find((other) => keyOf(other) === keyOf(section));
  return spec.sections.flatMap((after) => {
    const before =
      namesake(after, old) ??
      old.sections.find((other) => after.type && other.type?.tag === after.type.tag && !namesake(other, spec));
    if (!before) return [];
    const alignment = alignFields(before.fields, after.fields);
    const followed = [...alignment.former].filter(([field]) => !alignment.replacements.has(field));
    const names = new Map(followed.map(([field, former]) => [former.name, field.name]));
    return { ...alignment, before, after, rename: (name) => names.get(name) ?? name };
  });
}

function diffSection(old: SpecModel, spec: SpecModel, pair: Pair, renameTerm: Rename): Row[] {
  const { before, after, former, moved, replacements, rename } = pair;
  const hasWidths = keyOf(after) === "body" && !spec.dialect.fixedWidth;
  const kept = new Set(former.values());
  const rows = after.fields.map((field): [FieldModel, Difference[]] => {
    const was = former.get(field);
    if (!was) return [field, [describeAdded(field, pair, spec, hasWidths)]];
    const move: Difference[] = moved.has(field) ? [[`moved from ${was.number}`, FILES]] : [];
    const circumstances = {
      labelsAreRead: hasWidths && spec.dialect.columnNames,
      isReplacement: replacements.has(field),
    };
    return [field, [...move, ...diffField(was, field, circumstances)]];
  });
  const removed = before.fields
    .filter((field) => !kept.has(field))
    .map((field): [FieldModel, Difference[]] => [field, [[`removed (${field.name})`, BOTH]]]);
  const whole = [
    ...(keyOf(after) === "body" ? diffWidths(old, spec, pair) : diffPlace(pair, renameTerm)),
    ...diffRoles(before, after, rename),
    ...diffRules(before, after, rename),
    ...diffTotals(before, after, rename, renameTerm),
    ...diffSamples(before, after, rename),
  ];
  return [...[...removed, ...rows].sort(([a], [b]) => a.number - b.number), [null, whole]];
}

function describeAdded(
  field: FieldModel,
  { before, after, former }: Pair,
  spec: SpecModel,
  hasWidths: boolean,
): Difference {
  const description = `${field.name}, ${guideNotation(field)}, ${field.mandatory ? "mandatory" : "optional"}`;
  const lastKept = after.fields.findLast((other) => former.has(other))?.number ?? 0;
  if (field.number < lastKept) return [`inserted (${description}); the fields after it shift`, FILES];
  const appended = `appended (${description})`;
  const oldWidth = before.fields.length;
  if (spec.dialect.fixedWidth && !field.mandatory)
    return [`${appended}; the old lines are read as short ones, with a warning`, NOTHING];
  // An old line is a narrower new one only if none of its fields moved.
  const isInPlace = after.fields.slice(0, oldWidth).every((other) => former.get(other)?.number === other.number);
  if (!hasWidths || field.number <= oldWidth || !isInPlace) return [appended, FILES];
  if (spec.widths.includes(oldWidth)) return [`${appended}; lines of ${oldWidth} fields are still read`, NOTHING];
  // A list replaces the one that it inherits.
  const widths = [...spec.widths.slice(0, -1), oldWidth].sort((a, b) => a - b);
  return [`${appended}; list ${widths.join(", ")} under body.widths to go on reading the old lines`, FILES];
}

/**
 * A width that moved only because a field was inserted or removed is not a change. The full width is left out too,
 * since the fields' own changes show it.
 */
function diffWidths(old: SpecModel, spec: SpecModel, { after, former }: Pair): Difference[] {
  const followed = (width: number): number =>
    after.fields.findLast((field) => (former.get(field)?.number ?? width + 1) <= width)?.number ?? 0;
  const isKept = (before: number, now: number): boolean => before === now || followed(before) === now;
  const lost = old.widths.slice(0, -1).filter((before) => !spec.widths.some((now) => isKept(before, now)));
  const added = spec.widths.slice(0, -1).filter((now) => !old.widths.some((before) => isKept(before, now)));
  return [
    ...lost.map((width): Difference => [`lines of ${width} fields are no longer read`, FILES]),
    ...added.map((width): Difference => [`lines of ${width} fields are now read too`, NOTHING]),
  ];
}

function diffPlace({ before: { type: old }, after: { type } }: Pair, rename: Rename): Difference[] {
  return [
    ...changed("renamed", old?.recordType, type?.recordType, CODE),
    ...changed("tag", old?.tag, type?.tag, FILES),
    ...changed("parent", old?.parent && rename(old.parent), type?.parent, BOTH),
    ...changed("closes", old?.closes && rename(old.closes), type?.closes, BOTH),
  ];
}
