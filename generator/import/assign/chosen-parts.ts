// The parts that the user asks for, as `--table 4+5=mouvement` does.

import { sectionNames } from "../../model.js";
import { whyNotAName } from "../../names.js";
import { type FieldTable, type FoundTable, isOfFields } from "../guide.js";
import { nameRecordType, unique } from "../naming.js";
import { joinTables } from "./join-tables.js";
import { type Part, recordType } from "./part.js";
import { findTags } from "./tags.js";

export interface Choice {
  numbers: number[];
  name: string | undefined;
}

export function parseChoices(texts: readonly string[]): Choice[] {
  const choices = texts.map((text): Choice => {
    const [, numbers, name] = /^(\d+(?:\+\d+)*)(?:=(.*))?$/.exec(text.replace(/\s*([+=])\s*/g, "$1")) ?? [];
    if (!numbers) throw new RangeError(`"${text}" names no table; write 4, 2=serviceHeader or 4+5=payment`);
    const why = name !== undefined && whyNotAName(name);
    if (why) throw new RangeError(`"${name}" cannot name a record type; ${why}`);
    return { numbers: numbers.split("+").map(Number), name };
  });
  const names = choices.flatMap(({ name }) => name ?? []);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new RangeError(`two tables cannot both be ${twice}; to join them, write as in 4+5=${twice}`);
  if (names.includes("body") && choices.filter((choice) => !isOutsideBody(choice)).length > 1)
    throw new RangeError("the body is either one table or several record types; give each type a name other than body");
  return choices;
}

function isOutsideBody({ name }: Choice): boolean {
  return name !== "body" && sectionNames.some((section) => section === name);
}

/** A table with no name is the body or, beside record types, one more type. With `areTyped`, the body has types anyway. */
export function chosenParts(
  all: readonly FoundTable[],
  choices: readonly Choice[],
  tagField: string | undefined,
  areTyped: boolean,
): Part[] {
  const tables = choices.map(({ numbers }) => joinTables(numbers.map((number) => tableNumbered(all, number))));
  const marks = findTags(tables, tagField);
  const isOneBody = choices.filter((choice) => !isOutsideBody(choice)).length === 1 && !areTyped;
  const taken = new Set(choices.flatMap(({ name }) => name?.toLowerCase() ?? []));
  return choices.map(({ name = isOneBody ? "body" : undefined }, index) => {
    const [table, mark] = [tables[index] as FieldTable, marks[index]];
    const section = sectionNames.find((one) => one === name);
    if (section) return { table, section, mark };
    if (!mark)
      table.rows[0].guesses.push("the table shows no tag, so its type takes the lines that no other type fits");
    return recordType(table, name ?? unique(nameRecordType(table.titles, mark?.values[0]), taken), mark);
  });
}

function tableNumbered(all: readonly FoundTable[], number: number): FieldTable {
  const table = all[number - 1];
  if (!table) throw new RangeError(`there is no table ${number}: the guide has ${all.length}; --list shows them`);
  if (isOfFields(table)) return table;
  const headings = table.columns.map(({ heading }, index) => (heading ? `"${heading}"` : index + 1)).join(", ");
  throw new RangeError(
    `table ${number} (${table.place.name}) was not taken for a table of fields; say what its columns mean, as in --column HEADING=label --column HEADING=length; they are ${headings}`,
  );
}
