// A guide's tables to a spec that generates as it stands.

import { basename } from "node:path";
import type { SectionName } from "../../runtime/field.js";
import type { Role } from "../../runtime/layout.js";
import { GeneratorError } from "../errors.js";
import { loadSpecs } from "../load/load-specs.js";
import { type BaseModel, type FieldModel, type SpecModel, sectionOf, sectionTitles } from "../model.js";
import { type FoundList, findCodes } from "./code-lists.js";
import { Draft } from "./draft.js";
import { readFieldType } from "./field-type.js";
import { exampleCode, findRetention, findTitle, findVersion, specWithHeader } from "./heading.js";
import { knownField, ListNames, nameFromLabel, unique } from "./naming.js";
import { plain, readRows } from "./rows.js";
import { type Guess, placeTables } from "./sections.js";
import { type FieldRow, type Guide, readTables } from "./tables.js";

type Sections = Map<SectionName, FieldRow[]>;

interface GuideImport {
  guide: Guide;
  sections: Sections;
  draft: Draft;
  lists: ListNames;
  /** The built-in specs, those of the same flux first. */
  known: SpecModel[];
  /** The built-in base that the guide's envelope is, if it is one. */
  base: string | undefined;
}

/** `out` is where the spec will go: its name may give the version. */
export function importGuide(text: string, path: string, out?: string): { yaml: string; guesses: Guess[] } {
  const guide = readTables(readRows(text));
  if (guide.tables.length === 0) {
    throw new GeneratorError([
      `${path}: no table of fields was found; it needs a heading row (N°, Nom, Type, Longueur…), with tabs, commas or semicolons between cells`,
    ]);
  }
  const draft = new Draft(
    `Imported from ${basename(path).replace(/\s/g, " ")}. Check each line marked "guessed", then remove its comment.`,
  );
  const sections = placeTables(guide.tables, draft.guesses);
  const job: GuideImport = { guide, sections, draft, lists: new ListNames(), known: loadSpecs(), base: undefined };
  const alike = job.known.find((spec) => hasEnvelopeOf(spec, sections));
  job.base = alike && envelopeBaseOf(alike).id;

  draft.set(["extends"], job.base);
  draft.set(["title"], findTitle(guide.prose));
  writeMatch(job, out);
  draft.set(["retention"], findRetention(guide.prose));
  if (job.base && !sections.has("functionalHeader")) draft.set(["functionalHeader"], null);
  for (const [section, rows] of sections) writeSection(job, section, rows);
  for (const [name, { values, open }] of job.lists.lists)
    draft.set(["codes", name], { open: open || undefined, values });
  return { yaml: draft.toString(), guesses: draft.guesses.sort((a, b) => a.line - b.line) };
}

/** The furthest of its bases that has a service header. */
function envelopeBaseOf(model: BaseModel): BaseModel {
  return model.base && sectionOf(model.base, "serviceHeader") ? envelopeBaseOf(model.base) : model;
}

/** The same number of fields in the service header and the footer, nearly all under the same labels. */
function hasEnvelopeOf(spec: SpecModel, sections: Sections): boolean {
  return (["serviceHeader", "footer"] as const).every((name) => {
    const fields = sectionOf(spec, name)?.fields ?? [];
    const rows = sections.get(name);
    const inPlace = rows?.every(
      ({ label, number }) => (knownField([spec], name, label)?.number ?? Number(number)) === Number(number),
    );
    return (
      inPlace &&
      rows?.length === fields.length &&
      rows.filter(({ label }) => knownField([spec], name, label)).length >= fields.length * 0.7
    );
  });
}

/** In a known envelope a field is known by its place, whatever the guide calls it. */
function builtInFieldFor({ known, base }: GuideImport, section: SectionName, row: FieldRow): FieldModel | undefined {
  const inPlace =
    base &&
    (section === "serviceHeader" || section === "footer") &&
    known[0] &&
    sectionOf(known[0], section)?.fields[Number(row.number) - 1];
  return inPlace || knownField(known, section, row.label);
}

function roleOf(job: GuideImport, section: SectionName, row: FieldRow): Role | undefined {
  const name = builtInFieldFor(job, section, row)?.name;
  const roles = job.known.flatMap((spec) => Object.entries(sectionOf(spec, section)?.roles ?? {}));
  return roles.find(([, holder]) => holder === name)?.[0] as Role | undefined;
}

function writeMatch(job: GuideImport, out: string | undefined): void {
  const rows = job.sections.get("serviceHeader");
  if (!rows?.[0]) return;
  const rowOf = (role: Role): FieldRow | undefined => rows.find((row) => roleOf(job, "serviceHeader", row) === role);
  const [flux, distributor] = [exampleCode(rowOf("flux")), exampleCode(rowOf("distributor"))];
  if (!flux || !distributor || !rowOf("version")) {
    rows[0].guesses.push(
      "the header's flux, distributor or version is not given; add match, or read the files with --as",
    );
    return;
  }
  const { version, guess } = findVersion(job.guide.prose, out);
  const match = { flux, distributor, versions: [version] };
  const sameHeader = specWithHeader(match, job.known, out);
  const guesses = [
    guess ?? [],
    sameHeader ? `the built-in ${sameHeader.id} matches this header too; this spec is preferred` : [],
  ].flat();
  job.draft.setRow(["match"], { ...match, preferred: sameHeader && true }, "match", rows[0].line, guesses);
  const kinship = (spec: SpecModel): number =>
    (spec.match?.flux === flux ? 2 : 0) + Number(spec.match?.distributor === distributor);
  job.known.sort((a, b) => kinship(b) - kinship(a));
}

function writeSection(job: GuideImport, section: SectionName, rows: readonly FieldRow[]): void {
  const taken = new Set<string>();
  const roles: Partial<Record<Role, string>> = {};
  for (const row of rows) {
    const builtIn = builtInFieldFor(job, section, row);
    const wanted = builtIn?.name ?? nameFromLabel(row.label);
    const name = unique(wanted, taken);
    if (name !== wanted) row.guesses.push(`another field's label gives the name ${wanted} too`);
    const role = roleOf(job, section, row);
    if (role) roles[role] ??= name;
    const list = listOf(job, row, role);
    const type = readFieldType(row, list && [...list.values.keys()]);
    const codes = list && job.lists.nameOf(list, name, builtIn?.codes?.name);
    const unused = [row.comment, row.value].some((text) => /^non utilisee?$/.test(plain(text))) || undefined;
    const field = { name, label: row.label, ...type, codes, unused };
    job.draft.setRow(
      [section, "fields", Number(row.number)],
      field,
      `${sectionTitles[section]} ${row.number}, ${row.label}`,
      row.line,
      row.guesses,
    );
  }
  if (!job.base && Object.keys(roles).length > 0) job.draft.set([section, "roles"], roles);
}

function listOf({ guide }: GuideImport, row: FieldRow, role: Role | undefined): FoundList | undefined {
  const mark = role === "endMark" && (exampleCode(row) ?? "EOF");
  if (mark) return { values: new Map([[mark, "Fin de fichier"]]), open: false };
  if (role || /^[DH]$/.test(row.type)) return undefined;
  const list = findCodes(row, guide.annexes);
  const size = Number(/\d+(?=\D*$)/.exec(row.length)?.[0] ?? Number.POSITIVE_INFINITY);
  const misfit = [...(list?.values.keys() ?? [])].find((code) => code.length > size || code === "__proto__");
  if (misfit) row.guesses.push(`its code ${misfit} does not fit the field; no list is checked`);
  return misfit ? undefined : list;
}
