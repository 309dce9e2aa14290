// The steps of an import, in the thread that calls them: read, find the tables, assign them, write.

import { GeneratorError } from "../errors.js";
import type { ImportOptions, ListOptions, TableList, Unassigned } from "./api.js";
import { type Choice, chosenParts, parseChoices } from "./assign/chosen-parts.js";
import { shownParts } from "./assign/shown-parts.js";
import { tableOfSample } from "./assign/table-of-sample.js";
import { commandOf, commandToStartFrom } from "./command.js";
import { findBase } from "./extend/base.js";
import { findTables } from "./find/find-tables.js";
import { listTablesOf } from "./find/list-tables.js";
import { type Guess, type Guide, isOfFields } from "./guide.js";
import { interpret } from "./interpret.js";
import { describe, inOrder } from "./messages.js";
import { UnreadableGuide } from "./read/blocks.js";
import { readGuide } from "./read/read-guide.js";
import type { SampleShape } from "./sample-shape.js";
import { writeSpec } from "./write/write-spec.js";
import { type Written, writtenOf } from "./written.js";

const MAX_NOTICES_ON_FAILURE = 20;

export async function tablesOfGuide(bytes: Uint8Array, name: string, options: ListOptions): Promise<TableList> {
  if (isJson(bytes)) throw new RangeError(`${name} is JSON, and has no tables to list; import it as it is`);
  return listOf(await guideOf(bytes, name, options), name);
}

export async function specOfGuide(
  bytes: Uint8Array,
  name: string,
  options: ImportOptions,
  sample?: SampleShape,
): Promise<Written | Unassigned> {
  if (isJson(bytes)) return (await import("./schema/import-schema.js")).specOfSchema(bytes, name, options, sample);
  let choices = parseChoices((options.tables ?? []).map(String));
  const base = options.extends === undefined ? undefined : findBase(options.extends, options.spec);
  const areTyped = base?.spec.body?.records !== undefined;
  const guide = await guideOf(bytes, name, options);
  const shown = choices.length > 0 ? undefined : shownParts(guide.tables, options.tag, areTyped);
  const notices: Guess[] = [];
  if (shown && "doubt" in shown) {
    const table = sample && tableOfSample(guide, sample);
    if (!table) {
      const command = commandToStartFrom(name, options, shown.parts, guide.tables);
      return { ...listOf(guide, name), reason: `${name}: ${shown.doubt}`, command };
    }
    choices = [{ numbers: [table.number], name: undefined }];
    notices.push({
      place: table.place,
      message: `table ${table.number} is taken for the sample's, as no other has its size`,
    });
  }
  const assigned =
    shown && !("doubt" in shown)
      ? { parts: shown.parts, notices: [...guide.notices, ...shown.notices] }
      : { parts: chosenParts(guide.tables, choices, options.tag, areTyped), notices: noticesAround(guide, choices) };

  const imported = interpret(guide, assigned.parts, base?.spec, sample);
  const draft = writeSpec(imported, base, options.out);
  notices.push(...assigned.notices, ...imported.notices);
  // What no line of the spec can show is shown after it.
  for (const { place, message } of inOrder(notices)) draft.addEndNote(`${place.name}: ${message}`);
  const yaml = draft.toMarkedString(commandOf(name, options));
  return writtenOf(yaml, [...notices, ...draft.guesses], name, base?.ownFiles);
}

function isJson(bytes: Uint8Array): boolean {
  return /^\s*\{\s*["}]/.test(new TextDecoder().decode(bytes.subarray(0, 1024)));
}

async function guideOf(bytes: Uint8Array, name: string, { columns = {}, onProgress }: ListOptions): Promise<Guide> {
  const guide = await readGuide(bytes, onProgress)
    .then((blocks) => findTables(blocks, columns))
    .catch((error: unknown) => {
      throw error instanceof UnreadableGuide ? new GeneratorError([`${name}: ${error.message}`]) : error;
    });
  if (guide.tables.length > 0) return guide;
  throw new GeneratorError([
    ...guide.notices.slice(0, MAX_NOTICES_ON_FAILURE).map((notice) => describe(notice, name)),
    `${name}: no table of fields was found; if this text was copied from a PDF or Word file, import that file itself; else put tabs between the cells`,
  ]);
}

function listOf(guide: Guide, name: string): TableList {
  return { tables: listTablesOf(guide), messages: guide.notices.map((notice) => describe(notice, name)) };
}

/** What the reader left out in or next to the chosen tables, and which other tables have fields. */
function noticesAround({ tables, notices }: Guide, choices: readonly Choice[]): Guess[] {
  const chosen = new Set(choices.flatMap(({ numbers }) => numbers));
  const isNear = ({ place: { order } }: Guess): boolean =>
    [...chosen].some((number) => {
      const before = tables[number - 2];
      const start = before && (isOfFields(before) ? before.rows.at(-1) : before)?.place.order;
      return order > (start ?? -1) && order <= (tables[number]?.place.order ?? order);
    });
  const others = tables.filter((table) => isOfFields(table) && !chosen.has(table.number));
  const message = `these tables of fields were not asked for: ${others.map(({ number }) => number).join(", ")}`;
  return [...notices.filter(isNear), ...others.slice(0, 1).map(({ place }) => ({ place, message }))];
}
