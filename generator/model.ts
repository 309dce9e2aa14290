// The one resolved form of a spec. Emitters and the diff see this, never YAML.

import { operandsOf, outerTypesOf, rowsOf, scalarsOf, sizeOfRows } from "../runtime/internal.js";
import type { Spec } from "../runtime/spec/spec.js";
import type { Field, Scalar, SectionName } from "../runtime/tables/field.js";
import type { RecordType, Role, Total } from "../runtime/tables/layout.js";
import type { BelongsRule, PatternRule, Rule } from "../runtime/tables/rule.js";
import type { SampleHint } from "../runtime/tables/sample-hint.js";
import type { Problem } from "./errors.js";
import { upperFirst } from "./names.js";

export const sectionNames: readonly SectionName[] = ["serviceHeader", "functionalHeader", "body", "footer"];

export const sectionTitles: Record<SectionName, string> = {
  serviceHeader: "service header",
  functionalHeader: "functional header",
  body: "body",
  footer: "footer",
};

export interface CodeListModel {
  name: string;
  open: boolean;
  trueCode?: string;
  /** For a code, the other texts that mean it. */
  spellings?: Readonly<Record<string, readonly string[]>>;
  values: readonly { code: string; label: string }[];
  note?: string | undefined;
}

export interface PatternModel {
  name: string;
  /** Matches the whole value. */
  regex: string;
  expected: string;
  fr?: string | undefined;
  hints: readonly { regex: string; cause: string; fr?: string | undefined }[];
}

export interface FieldModel extends Omit<Field, "codes" | "pattern" | "fields" | "fillers"> {
  fields?: readonly FieldModel[];
  fillers?: readonly FieldModel[];
  codes?: CodeListModel;
  pattern?: PatternModel;
  /** The value that its record type's tag gives it. */
  tagValue?: Scalar | undefined;
  /** Beyond the narrowest line that the spec reads. */
  mayBeAbsent: boolean;
  /** The last of the narrowest line, or beyond it. */
  mayEndLine: boolean;
  /** The names that it had in its bases. A field that replaced another whole is probably not the same. */
  formerNames?: readonly { name: string; isReplaced: boolean }[];
  unused: boolean;
  comment?: string;
  note?: string;
}

/** A row before it has its place in its table. */
export type LooseField = Omit<FieldModel, "number" | "mayBeAbsent" | "mayEndLine">;

export type RuleModel = { name: string } & (
  | Exclude<Rule, PatternRule>
  | (Omit<PatternRule, "pattern"> & { pattern: PatternModel })
);

/** A rule that one line is enough to check. */
export type LineRule = Exclude<RuleModel, { kind: "unique" }>;

export interface SectionModel {
  name: SectionName;
  /** The rows that a record has. */
  fields: readonly FieldModel[];
  fillers?: readonly FieldModel[];
  rules: readonly RuleModel[];
  roles: Partial<Record<Role, string>>;
  samples: Record<string, SampleHint>;
  totals?: readonly Total[];
  /** Where the body has several, each of which is a section named `body`. */
  type?: Pick<RecordType, "recordType" | "tag" | "when" | "fromTag" | "parents" | "closes" | "occurs" | "widths">;
}

/** What a spec file says, merged with those that it extends. In a file that is only a base, what is incomplete is left out. */
export interface BaseModel extends Pick<Spec, "id" | "match" | "fileName"> {
  /** The nearest spec with another id that this one extends. */
  base: BaseModel | undefined;
  /** Used or not. */
  lists: readonly CodeListModel[];
  /** In the order of the file. */
  sections: readonly SectionModel[];
}

export interface SpecModel
  extends BaseModel,
    Pick<Spec, "title" | "retention" | "dialect" | "widths" | "counts" | "lifecycle" | "identity"> {
  note?: string | undefined;
  /** Where it has several record types, the first. */
  body: SectionModel;
  /** It is chosen over a built-in spec that matches the same header. */
  preferred: boolean;
  warnings: readonly Problem[];
  /** "inherited" is a built-in spec that extends one that the user replaced. */
  origin: "built-in" | "own" | "inherited";
  /** It is a built-in spec, or patches one under the same id. */
  hasBuiltInId: boolean;
}

/** A section, or a repeat of objects. */
export type TableModel = Partial<Pick<SectionModel, "fields" | "fillers">>;

/** In a repeat, `mandatory` is about each item, and not the array. */
export function isNullable(field: FieldModel): boolean {
  return (!field.mandatory && !field.repeat) || field.mayBeAbsent;
}

/** One item of a repeat of scalars, as a field. */
export function itemOf({ repeat: _, ...field }: FieldModel): FieldModel {
  return { ...field, mayBeAbsent: false };
}

export function hasVariableCount({ repeat }: FieldModel): boolean {
  return repeat !== undefined && repeat.times === undefined;
}

/** What other parts of a spec call it. */
export function nameOf({ name, type }: SectionModel): string {
  return type?.recordType ?? name;
}

/** Each service header that chooses it, as `flux, distributor, version`. */
export function headersOf(spec: BaseModel): string[] {
  const { flux, distributors = [], versions = [] } = spec.match ?? {};
  const headers = distributors.flatMap((code) => versions.map((version) => `${flux}, ${code}, ${version}`));
  return [...new Set(headers.map((header) => header.toUpperCase()))];
}

export function sectionOf(spec: BaseModel, name: SectionName): SectionModel | undefined {
  return spec.sections.find((section) => section.name === name);
}

/** Its record types, or its one table. */
export function bodiesOf(spec: BaseModel): SectionModel[] {
  return spec.sections.filter(({ name }) => name === "body");
}

/** What the names of a section's functions end with. */
export function nounOf({ name, type }: SectionModel): string {
  return upperFirst(type?.recordType ?? (name === "body" ? "record" : name));
}

/** What tells a section from the others of its spec. */
export function keyOf({ name, type }: SectionModel): string {
  return type ? `record ${type.recordType}` : name;
}

export function titleOf({ name, type }: SectionModel): string {
  return type?.recordType ?? sectionTitles[name];
}

/** Where a spec file has it. */
export function pathOf({ name, type }: SectionModel): string[] {
  return type ? [name, "records", type.recordType] : [name];
}

/** Each chain of types in whose groups a record may stand, outermost first. They go round in no circle. */
export function ancestriesOf({ type }: SectionModel, bodies: readonly SectionModel[]): SectionModel[][] {
  const outers = outerTypesOf(type).flatMap((name) => bodies.filter((section) => nameOf(section) === name));
  if (outers.length === 0) return [[]];
  return outers.flatMap((outer) => ancestriesOf(outer, bodies).map((chain) => [...chain, outer]));
}

export function lineRulesOf({ rules }: SectionModel): LineRule[] {
  return rules.filter((rule) => rule.kind !== "unique");
}

/** The names of all the fields that its check reads. */
export function fieldsOfRule(rule: LineRule): string[] {
  const { wheels = [], flag = [] } = (rule.kind === "difference" && rule.rollover) || {};
  const others = "of" in rule ? operandsOf(rule) : "other" in rule ? rule.other : [];
  return [...new Set([rule.field, others, wheels, flag, Object.keys(rule.when ?? {})].flat())];
}

/** As the spec has them: for each code of the rule's `other`, the codes that go with it. */
export function groupsOf({ owners }: Pick<BelongsRule, "owners">): Record<string, string[]> {
  const codesOf = (owner: string): string[] => Object.keys(owners).filter((code) => owners[code]?.includes(owner));
  return Object.fromEntries([...new Set(Object.values(owners).flat())].map((owner) => [owner, codesOf(owner)]));
}

/** In fixed width: that of its shortest line. */
export function lineLengthOf(section: SectionModel): number {
  return sizeOfRows(rowsOf(section));
}

/** The lists that a spec's fields use, in the order of their first use. */
export function codeListsOf(spec: BaseModel): CodeListModel[] {
  return [...new Set(spec.sections.flatMap((section) => scalarsOf(section).flatMap((field) => field.codes ?? [])))];
}
