import type { SectionName } from "../../runtime/field.js";
import { describeRule } from "../emit/reference-page.js";
import {
  distributorsOf,
  type FieldModel,
  guideNotation,
  type SectionModel,
  type SpecModel,
  sectionNames,
  sectionOf,
  sectionTitles,
} from "../model.js";
import { alignFields } from "./align-fields.js";
import { BOTH, breaking, type Change, changed, type Difference, FILES, NOTHING } from "./change.js";
import { diffField } from "./diff-field.js";

export function diffSpecs(old: SpecModel, spec: SpecModel): Change[] {
  const title = old.id === spec.id ? spec.id : `${old.id} → ${spec.id}`;
  const at = (section: SectionName | null, field: FieldModel | null, differences: readonly Difference[]): Change[] =>
    differences.map(([text, breaks]) => {
      const place = section && `${sectionTitles[section]}${field ? ` ${field.number}, ${field.label}` : ""}: `;
      return { spec: title, section, field: field?.number ?? null, breaks, message: `${place ?? ""}${text}` };
    });
  const changes = at(null, null, diffSettings(old, spec));
  for (const name of sectionNames) {
    const [before, after] = [sectionOf(old, name), sectionOf(spec, name)];
    if (before && after)
      changes.push(
        ...diffSection(old, spec, before, after).flatMap(([field, differences]) => at(name, field, differences)),
      );
    else if (before || after) changes.push(...at(name, null, [after ? ["added", FILES] : ["removed", BOTH]]));
  }
  return changes;
}

function diffSettings(old: SpecModel, spec: SpecModel): Difference[] {
  const compare = (subject: string, value: (model: SpecModel) => unknown, breaks = NOTHING): Difference[] => {
    const text = (model: SpecModel): string | undefined =>
      value(model) === undefined
        ? undefined
        : typeof value(model) === "object"
          ? JSON.stringify(value(model))
          : String(value(model));
    return changed(subject, text(old), text(spec), breaks);
  };
  // A spec of another id is a new version beside the old one, which goes on reading its own files.
  const versionLost =
    old.id === spec.id && old.match?.versions.some((version) => !spec.match?.versions.includes(version));
  const distributorLost = distributorsOf(old).some((code) => !distributorsOf(spec).includes(code));
  return [
    ...compare("title", (model) => `"${model.title}"`),
    ...compare("flux", (model) => model.match?.flux, breaking(!!old.match, true)),
    ...compare(
      "distributor",
      (model) => distributorsOf(model).join(", ") || undefined,
      distributorLost ? FILES : NOTHING,
    ),
    ...compare("versions", (model) => model.match?.versions.join(", "), versionLost ? FILES : NOTHING),
    ...compare("retention", (model) => model.retention && `${model.retention.count} ${model.retention.unit}`),
    ...compare("separator", (model) => JSON.stringify(model.dialect.separator), FILES),
    ...compare("decimal mark", (model) => `"${model.dialect.decimal}"`, FILES),
    ...compare("quoting", (model) => model.dialect.quoting, FILES),
    ...compare("encoding", (model) => model.dialect.encoding, FILES),
    ...compare("line of column names", (model) => model.dialect.columnNames, FILES),
    ...compare(
      "the footer's count pinned to",
      (model) => model.counts,
      spec.counts || old.counts === "lines" ? FILES : NOTHING,
    ),
    ...compare("file name", (model) =>
      model.fileName?.parts.map(({ role, size }) => `${role}(${size})`).join(model.fileName.separator),
    ),
    ...compare("lifecycle", (model) => model.lifecycle),
  ];
}

function diffSection(
  oldSpec: SpecModel,
  spec: SpecModel,
  before: SectionModel,
  after: SectionModel,
): [FieldModel | null, Difference[]][] {
  const isBody = after.name === "body";
  const { former, moved } = alignFields(before.fields, after.fields);
  const kept = new Set(former.values());
  const oldWidth = before.fields.length;
  const lastKept = after.fields.findLast((field) => former.has(field))?.number ?? 0;
  const added = (field: FieldModel): Difference => {
    const description = `${field.name}, ${guideNotation(field)}, ${field.mandatory ? "mandatory" : "optional"}`;
    if (field.number < lastKept) return [`inserted (${description}); the fields after it shift`, FILES];
    const stillRead = isBody && field.number > oldWidth && spec.widths.includes(oldWidth);
    const advice = stillRead
      ? `; lines of ${oldWidth} fields are still read`
      : isBody && field.number > oldWidth
        ? `; list ${oldWidth} under body.widths to go on reading the old lines`
        : "";
    return [`appended (${description})${advice}`, stillRead ? NOTHING : FILES];
  };
  const rows = after.fields.map((field): [FieldModel, Difference[]] => {
    const old = former.get(field);
    if (!old) return [field, [added(field)]];
    const move: Difference[] = moved.has(field) ? [[`moved from ${old.number}`, FILES]] : [];
    return [field, [...move, ...diffField(old, field, isBody && spec.dialect.columnNames)]];
  });
  const removed = before.fields
    .filter((field) => !kept.has(field))
    .map((field): [FieldModel, Difference[]] => [field, [[`removed (${field.name})`, BOTH]]]);
  const renamed = new Map([...former].map(([field, old]) => [old.name, field.name]));
  return [
    ...[...removed, ...rows].sort(([a], [b]) => a.number - b.number),
    [null, [...(isBody ? diffWidths(oldSpec, spec) : []), ...diffRules(before, after, renamed)]],
  ];
}

/** The full widths are left out: the fields' own changes already tell of them. */
function diffWidths(old: SpecModel, spec: SpecModel): Difference[] {
  const only = (a: SpecModel, b: SpecModel): number[] =>
    a.widths.slice(0, -1).filter((width) => !b.widths.includes(width));
  return [
    ...only(old, spec).map((width): Difference => [`lines of ${width} fields are no longer read`, FILES]),
    ...only(spec, old).map((width): Difference => [`lines of ${width} fields are now read too`, NOTHING]),
  ];
}

/** A rule only warns, so it breaks nothing. One that merely follows a renamed field has not changed. */
function diffRules(before: SectionModel, after: SectionModel, renamed: ReadonlyMap<string, string>): Difference[] {
  const names = new Set([...before.rules, ...after.rules].map(({ name }) => name));
  const text = ({ rules }: SectionModel, name: string): string | undefined =>
    rules.filter((rule) => rule.name === name).map(describeRule)[0];
  return [...names].flatMap((name) =>
    changed(
      `rule ${name}:`,
      text(before, name)?.replace(/\w+/g, (word) => renamed.get(word) ?? word),
      text(after, name),
    ),
  );
}
