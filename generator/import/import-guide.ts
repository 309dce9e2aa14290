// A guide to a spec that generates as it stands.

import { basename } from "node:path";
import { GeneratorError } from "../errors.js";
import { loadSpecs } from "../load/load-specs.js";
import { IDENTITY_DROPPED } from "../load/resolve-across-files.js";
import type { SpecPath } from "../load/spec-files.js";
import type { Base } from "./extend/base.js";
import { brokenDependents } from "./extend/dependents.js";
import { writeDifference } from "./extend/difference.js";
import type { ImportedPart } from "./fields/fields.js";
import { readTables } from "./find/tables.js";
import type { Guess, Guide } from "./guide.js";
import { type Imported, interpret } from "./interpret.js";
import { UnreadableGuide } from "./read/blocks.js";
import { readGuide } from "./read/read-guide.js";
import { Draft } from "./write/draft.js";
import { NewLists } from "./write/new-lists.js";
import { writeSettings } from "./write/settings.js";
import { writePart, writeParts } from "./write/whole-spec.js";

export interface ImportOptions {
  /** Where the spec will go: its name may give the version. */
  out?: string | undefined;
  /** Write only what differs from this. */
  base?: Base | undefined;
}

export interface ImportResult {
  yaml: string;
  /** Each guess, and each thing left out, as `file:line: …` or `file, page 3: …`. */
  messages: string[];
  /** What keeps the spec from generating, if the guide contradicts itself beyond mending. */
  problems: string[];
}

const DRAFT_ID = "imported-draft";

export async function importGuide(bytes: Uint8Array, path: string, options: ImportOptions = {}): Promise<ImportResult> {
  const imported = interpret(await readFieldTables(bytes, path), options.base?.spec);
  const draft = writeSpec(imported, options);
  if (options.base) dropBrokenDependents(draft, imported, options, options.base);
  writeLeftOut(draft, imported);
  const yaml = draft.toString(
    `Imported from ${basename(path)}. Check each line marked "guessed", then remove its comment.`,
  );
  const guesses = [...imported.guide.notices, ...draft.guesses].sort((a, b) => a.place.order - b.place.order);
  return {
    yaml,
    messages: guesses.map((guess) => describe(guess, path)),
    problems: problemsIn(yaml, options.base?.ownFiles ?? []),
  };
}

function dropBrokenDependents(draft: Draft, imported: Imported, options: ImportOptions, base: Base): void {
  const problemsWithout = (paths: readonly string[][]): string[] => {
    const trial = writeSpec(imported, options);
    for (const path of paths) trial.set(path, null);
    return problemsIn(trial.toString(), base.ownFiles);
  };
  for (const { path, problem } of brokenDependents(base.spec, problemsWithout)) {
    const guesses = [`dropped, as ${problem.replace(/(;|, so set ).*/, "")}`];
    draft.setRow(path, null, { subject: path.join("."), place: imported.place, guesses });
  }
}

function describe({ place, message }: Guess, path: string): string {
  return `${path}${place.name.replace(/^line (?=\d+$)|^/, (line) => (line ? ":" : ", "))}: ${message}`;
}

async function readFieldTables(bytes: Uint8Array, path: string): Promise<Guide> {
  const blocks = await readGuide(bytes).catch((error: unknown) => {
    throw error instanceof UnreadableGuide ? new GeneratorError([`${path}: ${error.message}`]) : error;
  });
  const guide = readTables(blocks);
  if (guide.tables.length > 0) return guide;
  const advice = blocks.some(({ kind }) => kind === "table")
    ? "it needs a heading row that names a field's name and its type, length or position, in French or English"
    : "if this text was copied from a PDF or Word file, import that file itself; else put tabs between the cells";
  throw new GeneratorError([
    ...guide.notices.slice(0, 20).map((notice) => describe(notice, path)),
    `${path}: no table of fields was found; ${advice}`,
  ]);
}

function writeSpec(imported: Imported, { out, base }: ImportOptions): Draft {
  const draft = new Draft();
  writeSettings(draft, imported, base, out);
  if (base) writeDifference(draft, imported.parts, base.spec);
  else {
    const lists = new NewLists();
    writeParts(draft, imported.parts, lists, !imported.envelope.base);
    lists.write(draft);
  }
  return draft;
}

/** What no line of the spec can show is shown after it. */
function writeLeftOut(draft: Draft, { guide, leftOut }: Imported): void {
  for (const { place, message } of guide.notices) draft.addEndNote(`${place.name}: ${message}`);
  for (const { part, reason, isOffered } of leftOut) {
    const { place, label } = part.table.rows[0];
    const message = `the table of ${part.table.rows.length} rows that starts with "${label}" was left out, as ${reason}`;

    draft.addEndNote(`${place.name}: ${message}`, isOffered ? yamlOfPart(part) : "");
    draft.guesses.push({ place, message: isOffered ? `${message}; it is written as comments` : message });
  }
}

function yamlOfPart(part: ImportedPart): string {
  const draft = new Draft();
  const lists = new NewLists();
  writePart(draft, part, lists, false);
  lists.write(draft);
  return draft.toString();
}

function problemsIn(source: string, ownFiles: readonly SpecPath[]): string[] {
  const file = { id: DRAFT_ID, path: DRAFT_ID, source };
  try {
    const specs = loadSpecs([...ownFiles, file], (id) => id === DRAFT_ID, {
      standalone: true,
      ...(!/^extends:/m.test(source) && { builtInFiles: [] }),
    });
    // Only a warning for a spec that already exists, but a new one should not start with it.
    return specs.flatMap(({ warnings }) => warnings.flatMap(({ message }) => message.split(IDENTITY_DROPPED)[1] ?? []));
  } catch (error) {
    if (!(error instanceof GeneratorError)) throw error;
    return error.lines.map((line) => line.replace(/^.*?:\d+:\d+: /, ""));
  }
}
