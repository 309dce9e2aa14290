// A spec from a Frictionless Table Schema. It refuses the files that the schema refuses.

import { commonestOf } from "../../fit/mend.js";
import { upperFirst } from "../../names.js";
import type { ImportOptions } from "../api.js";
import { commandOf } from "../command.js";
import { marksOfLabel } from "../fields/marks.js";
import { nameFromLabel, unique } from "../naming.js";
import type { SampleShape } from "../sample-shape.js";
import { Draft } from "../write/draft.js";
import { type Written, writtenOf } from "../written.js";
import { convertField, type NumberMarks } from "./schema-field.js";
import { parseTableSchema, type TableSchema } from "./table-schema.js";

/** A schema has no pages, and its messages name the field. */
const NOWHERE = { name: "", order: 0 };

export function specOfSchema(bytes: Uint8Array, name: string, options: ImportOptions, sample?: SampleShape): Written {
  if (options.extends ?? options.tag ?? options.tables?.[0] ?? Object.keys(options.columns ?? {})[0])
    throw new RangeError(`${name} is a Table Schema, which takes no --table, --column, --tag or --extends`);
  const schema = parseTableSchema(bytes, name);
  const marks = marksOf(schema);
  const separator =
    sample?.separator && sample.separator !== marks.decimal ? sample.separator : marks.decimal === "," ? ";" : ",";
  const draft = new Draft();
  draft.set(["title"], schema.title || undefined);
  const guesses =
    schema.fieldsMatch === "exact"
      ? []
      : [`fieldsMatch ("${schema.fieldsMatch}") is not kept: a file needs every column, in order`];
  const dialect = {
    separator,
    quoting: "rfc4180",
    columnNames: true,
    tolerant: false,
    decimal: marks.decimal === "," ? "," : undefined,
    thousands: marks.thousands,
  };
  draft.setRow(["dialect"], dialect, { subject: "schema", place: NOWHERE, guesses });

  const taken = new Set<string>();
  const names = schema.fields.map((field) => unique(nameFromLabel(field.name), taken));
  const keys = keysOf(schema, names, draft);
  const [lists, patterns] = [new Shared("codes"), new Shared("patterns")];
  const samples = new Map<string, string>();
  for (const [index, field] of schema.fields.entries()) {
    const own = names[index] as string;
    const { keys: typed, list, pattern, losses } = convertField(field, marks);
    const { name: patternName, regex, expected, example = field.example } = pattern ?? {};
    const row = {
      name: own,
      label: field.name,
      ...typed,
      codes: list && lists.nameFor(list.trueCode ? "TrueFalse" : upperFirst(own), list),
      pattern: regex && patterns.nameFor(patternName ?? upperFirst(own), { regex, expected }),
      mandatory: field.constraints.required || schema.primaryKey?.includes(field.name) ? "O" : undefined,
      missing: missingOf(field.missingValues ?? schema.missingValues, separator, losses),
      ...(!list && marksOfLabel({ name: own, label: field.name, type: typed.type })),
      comment: field.title || undefined,
    };
    const marked =
      row.personal || row.identifier
        ? [`taken for ${row.personal ? "personal data" : "an identifier"}, by its label`]
        : [];
    draft.setRow(["body", "fields", index + 1], row, {
      subject: `body ${index + 1}, ${field.name}`,
      place: NOWHERE,
      guesses: [...losses, ...marked],
    });
    const isSample = regex && typeof example === "string" && example && new RegExp(`^(?:${regex})$`, "u").test(example);
    if (isSample && !keys.flat().includes(own)) samples.set(own, example);
  }
  for (const [field, ...others] of keys) {
    const rule = { kind: "unique", field, with: others.length > 0 ? others : undefined, severity: "error" };
    draft.setRow(["body", "rules", unique(`unique${upperFirst(field as string)}`, taken)], rule);
  }
  for (const [field, example] of samples) draft.setRow(["body", "samples", field], { oneOf: [example] });
  lists.write(draft);
  patterns.write(draft);
  return writtenOf(draft.toMarkedString(commandOf(name, options)), draft.guesses, name);
}

/** A spec has one of each. Those of most of its numbers are taken. */
function marksOf({ fields }: TableSchema): NumberMarks {
  const numbers = fields.filter(({ type, decimalChar }) => type === "number" && /^[.,]$/.test(decimalChar));
  const [decimal = "."] = commonestOf(numbers.map(({ decimalChar }) => decimalChar));
  const groups = numbers.flatMap(({ groupChar }) =>
    groupChar && groupChar !== decimal && /^[ .,'’_]$/.test(groupChar) ? groupChar : [],
  );
  return { decimal, thousands: commonestOf(groups)[0] };
}

/** Each set of fields whose values must be unique, by their names in the spec. */
function keysOf(
  { fields, primaryKey, uniqueKeys, foreignKeys }: TableSchema,
  names: readonly string[],
  draft: Draft,
): string[][] {
  const report = (guess: string): void => draft.report({ subject: "schema", place: NOWHERE, guesses: [guess] });
  for (const key of foreignKeys)
    report(`foreignKeys (${JSON.stringify(key.fields)}) is not kept: a spec does not look a value up`);
  const singles = fields.flatMap(({ name, constraints }) => (constraints.unique ? [[name]] : []));
  const keys = [primaryKey ?? [], ...uniqueKeys, ...singles].flatMap((key) => {
    const own = key.flatMap((label) => names[fields.findIndex(({ name }) => name === label)] ?? []);
    if (own.length < key.length)
      report(`the key (${JSON.stringify(key)}) is not kept: it names a field that the schema lacks`);
    return own.length === key.length && own.length > 0 ? [own] : [];
  });
  return [...new Map(keys.map((key) => [key.join(), key])).values()];
}

function missingOf(texts: readonly string[], separator: string, losses: string[]): string[] | undefined {
  const kept = texts.filter((text) => text.trim() === text && !/["\p{Cc}]/u.test(text) && !text.includes(separator));
  if (kept.length < texts.length)
    losses.push("missingValues is not kept in full: a placeholder has no space around it, no quote and no separator");
  if (!texts.includes("")) losses.push("missingValues is not kept in full: an empty cell has no value either");
  return kept.some(Boolean) ? kept : undefined;
}

/** The lists, or the patterns, of a spec. Fields that have the same one share it. */
class Shared {
  private readonly key: string;
  private readonly byContent = new Map<string, { name: string; content: object }>();
  private readonly taken = new Set<string>();

  constructor(key: string) {
    this.key = key;
  }

  nameFor(wanted: string, content: object): string {
    const signature = JSON.stringify(content, (_, value: unknown) => (value instanceof Map ? [...value] : value));
    const known = this.byContent.get(signature) ?? { name: unique(wanted, this.taken), content };
    this.byContent.set(signature, known);
    return known.name;
  }

  write(draft: Draft): void {
    for (const { name, content } of this.byContent.values())
      for (const [key, value] of Object.entries(content)) {
        if (key === "spellings" || key === "expected") value && draft.setRow([this.key, name, key], value);
        else draft.set([this.key, name, key], value);
      }
  }
}
