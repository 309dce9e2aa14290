// The one resolved form of a spec. Emitters and the diff see this, never YAML.

import type { BelongsRule, PatternRule, Rule } from "../runtime/rules/rule.js";
import type { Field, SectionName } from "../runtime/spec/field.js";
import type { RecordType, Role, Total } from "../runtime/spec/layout.js";
import type { SampleHint } from "../runtime/spec/sample-hint.js";
import type { Spec } from "../runtime/spec/spec.js";
import type { Problem } from "./errors.js";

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
  values: readonly { code: string; label: string }[];
  note?: string | undefined;
}

export interface PatternModel {
  name: string;
  /** Matches the whole value. */
  regex: string;
  expected: string;
  hints: readonly { regex: string; cause: string }[];
}

export interface FieldModel extends Omit<Field, "codes" | "pattern"> {
  codes?: CodeListModel;
  pattern?: PatternModel;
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

export type RuleModel = { name: string } & (
  | Exclude<Rule, PatternRule>
  | (Omit<PatternRule, "pattern"> & { pattern: PatternModel })
);

export interface SectionModel {
  name: SectionName;
  fields: readonly FieldModel[];
  rules: readonly RuleModel[];
  roles: Partial<Record<Role, string>>;
  samples: Record<string, SampleHint>;
  totals?: readonly Total[];
  /** Where the body has several, each of which is a section named `body`. */
  type?: Pick<RecordType, "recordType" | "tag" | "fromTag" | "parent" | "closes">;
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

export function isNullable(field: FieldModel): boolean {
  return !field.mandatory || field.mayBeAbsent;
}

export function distributorsOf({ match }: BaseModel): readonly string[] {
  return match ? (match.distributors ?? [match.distributor]) : [];
}

export function sectionOf(spec: BaseModel, name: SectionName): SectionModel | undefined {
  return spec.sections.find((section) => section.name === name);
}

/** Its record types, or its one table. */
export function bodiesOf(spec: BaseModel): SectionModel[] {
  return spec.sections.filter(({ name }) => name === "body");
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

/** The types in whose groups a record stands, outermost first. They go round in no circle. */
export function ancestorsOf(section: SectionModel, bodies: readonly SectionModel[]): SectionModel[] {
  const name = section.type?.closes ?? section.type?.parent;
  const outer = name === undefined ? undefined : bodies.find(({ type }) => type?.recordType === name);
  return outer ? [...ancestorsOf(outer, bodies), outer] : [];
}

/** As the spec has them: for each code of the rule's `other`, the codes that go with it. */
export function groupsOf({ owners }: Pick<BelongsRule, "owners">): Record<string, string[]> {
  const codesOf = (owner: string): string[] => Object.keys(owners).filter((code) => owners[code]?.includes(owner));
  return Object.fromEntries([...new Set(Object.values(owners).flat())].map((owner) => [owner, codesOf(owner)]));
}

/** In fixed width. */
export function lineLengthOf({ fields }: SectionModel): number {
  return fields.reduce((length, { width = 0 }) => length + width, 0);
}

/** The lists that a spec's fields use, in the order of their first use. */
export function codeListsOf(spec: BaseModel): CodeListModel[] {
  return [...new Set(spec.sections.flatMap((section) => section.fields.flatMap((field) => field.codes ?? [])))];
}
