// The one resolved form of a spec. Emitters and the diff see this, never YAML.

import type { Field, SectionName } from "../runtime/field.js";
import type { Role, SampleHint } from "../runtime/layout.js";
import type { PatternRule, Rule } from "../runtime/rules/rule.js";
import type { Spec } from "../runtime/spec.js";

export const sectionNames: readonly SectionName[] = ["serviceHeader", "functionalHeader", "body", "footer"];

export const sectionTitles: Record<SectionName, string> = {
  serviceHeader: "service header",
  functionalHeader: "functional header",
  body: "body",
  footer: "footer",
};

/** The specs whose modules could hold a shared piece: from the last file that changes it, down to the spec itself. */
export type Homes = readonly { id: string; isBase: boolean }[];

export interface CodeListModel {
  name: string;
  open: boolean;
  values: readonly { code: string; label: string }[];
  note?: string | undefined;
  homes: Homes;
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
  /** The section that this one patches, if both read the same values: they then share a type and a reader. */
  readsAs?: SectionModel | undefined;
  homes: Homes;
}

export interface SpecModel
  extends Pick<
    Spec,
    "id" | "title" | "match" | "retention" | "dialect" | "fileName" | "widths" | "counts" | "lifecycle"
  > {
  note?: string | undefined;
  /** In the order of the file. */
  sections: readonly SectionModel[];
  body: SectionModel;
  fileNameHomes: Homes;
  /** How many specs it extends, one through another. */
  depth: number;
  /** "inherited" is a built-in spec that extends one that the user replaced. */
  origin: "built-in" | "own" | "inherited";
}

export function isNullable(field: FieldModel): boolean {
  return !field.mandatory || field.mayBeAbsent;
}

export function sectionOf(spec: SpecModel, name: SectionName): SectionModel | undefined {
  return spec.sections.find((section) => section.name === name);
}

/** The lists that a spec's fields use, in the order of their first use. */
export function codeListsOf(spec: SpecModel): CodeListModel[] {
  return [...new Set(spec.sections.flatMap((section) => section.fields.flatMap((field) => field.codes ?? [])))];
}

/** The field's type, length and format as its guide writes them. */
export function guideNotation({ type, length, format }: FieldModel): string {
  return [type, length, format].filter(Boolean).join(" ");
}
