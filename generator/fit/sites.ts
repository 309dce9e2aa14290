// A spec's tables and fields, each with its place in the YAML.

import { recordTypesOf, rowsOf, type Section } from "../../runtime/internal.js";
import type { Spec } from "../../runtime/spec/spec.js";
import type { Field, SectionName } from "../../runtime/tables/field.js";
import type { RawField } from "../load/schema.js";
import type { Path } from "../load/yaml-file.js";
import { sectionTitles } from "../model.js";
import { pathOfTable } from "./survey.js";
import type { TrialSpec } from "./trial-spec.js";

export interface TableSite {
  path: Path;
  section: Section;
  /** Empty for a body of one table. */
  title: string;
  fields: FieldSite[];
}

export interface FieldSite {
  path: Path;
  subject: string;
  field: Field;
  raw: RawField;
  /** What the importer guessed of it. */
  guess: string | undefined;
  /** It is a text only because nobody said what it is. */
  isUntyped: boolean;
}

/** The importer's words for a type that the guide leaves open. */
const OPEN_TYPE = /\b(no|unknown) type\b|read as text/;

export function sitesOf(trial: TrialSpec, spec: Spec): TableSite[] {
  const named = (name: Exclude<SectionName, "body">): [SectionName, Section][] =>
    spec[name] ? [[name, spec[name]]] : [];
  const bodies = recordTypesOf(spec).map((type): [SectionName, Section] => ["body", type]);
  return [...named("serviceHeader"), ...named("functionalHeader"), ...bodies, ...named("footer")].map(
    ([name, section]) => {
      const path = pathOfTable(name, section);
      const title = section.recordType ?? (name === "body" ? "" : sectionTitles[name]);
      const siteOf = (field: Field, at: Path, number: string): FieldSite => {
        const [raw, guess] = [trial.fieldAt(at), trial.guessAt(at)];
        const isPlainText = field.kind === "text" && !field.pattern && field.value === undefined && !field.sameAs;
        const isOpen = raw.type === "AN" && (guess === undefined ? raw.length === undefined : OPEN_TYPE.test(guess));
        const isUntyped = isPlainText && isOpen && !field.identifier && name === "body" && !isTag(section, field);
        return { path: at, subject: `${title} field ${number}, ${field.label}`.trim(), field, raw, guess, isUntyped };
      };
      const fields = section.fields.flatMap((row) => {
        const at = [...path, "fields", row.number];
        if (!row.fields) return siteOf(row, at, String(row.number));
        return row.fields.map((one) =>
          siteOf({ ...one, repeat: row.repeat }, [...at, "fields", one.number], `${row.number}.${one.number}`),
        );
      });
      return { path, section, title, fields };
    },
  );
}

function isTag(section: Section & { tag?: string }, field: Field): boolean {
  return Boolean(section.tag) && rowsOf(section)[0] === field;
}
