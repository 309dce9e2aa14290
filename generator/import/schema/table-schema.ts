// The shape of a Frictionless Table Schema, in versions 1 and 2 of its specification.

import { z } from "zod";
import { GeneratorError } from "../../errors.js";

const names = z.union([z.string().transform((name) => [name]), z.array(z.string())]);
const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
/** Version 2 may give each a label. */
const labelled = z.array(z.union([scalar, z.looseObject({ value: scalar }).transform(({ value }) => value)]));

const field = z.looseObject({
  name: z.string().min(1),
  title: z.string().nullish(),
  type: z.string().default("string"),
  format: z.string().default("default"),
  example: z.unknown().optional(),
  trueValues: z.array(scalar).min(1).default(["true", "True", "TRUE", "1"]),
  falseValues: z.array(scalar).min(1).default(["false", "False", "FALSE", "0"]),
  decimalChar: z.string().default("."),
  groupChar: z.string().nullish(),
  bareNumber: z.boolean().default(true),
  missingValues: labelled.optional(),
  categories: labelled.optional(),
  constraints: z
    .looseObject({
      required: z.boolean().optional(),
      unique: z.boolean().optional(),
      minLength: z.int().min(0).optional(),
      maxLength: z.int().min(0).optional(),
      pattern: z.string().optional(),
      enum: z.array(z.unknown()).optional(),
    })
    .default({}),
});

const tableSchema = z.looseObject({
  title: z.string().nullish(),
  fields: z.array(field).min(1).max(9999),
  missingValues: labelled.default([""]),
  primaryKey: names.optional(),
  uniqueKeys: z.array(names).default([]),
  foreignKeys: z.array(z.looseObject({ fields: names })).default([]),
  fieldsMatch: z.union([z.string(), z.array(z.string()).transform(String)]).default("exact"),
});

export type TableSchema = z.output<typeof tableSchema>;
export type SchemaField = TableSchema["fields"][number];

/** A data resource, or a package of one, may hold the schema. `name` is the file's. */
export function parseTableSchema(bytes: Uint8Array, name: string): TableSchema {
  let json: { fields?: unknown; schema?: unknown; resources?: { schema?: unknown }[] };
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new GeneratorError([`${name}: this is not valid JSON: ${(error as Error).message}`]);
  }
  const inner = json.schema ?? (json.resources?.length === 1 ? json.resources[0]?.schema : undefined);
  if (json.fields === undefined && typeof inner !== "object")
    throw new GeneratorError([
      `${name}: this JSON has no "fields", so it is no Table Schema; a JSON Schema cannot be imported, and from a data package, import the schema of one resource`,
    ]);
  const { data, error } = tableSchema.safeParse(json.fields === undefined ? inner : json);
  if (data) return data;
  throw new GeneratorError(
    error.issues.slice(0, 20).map(({ path, message }) => `${name}: ${z.core.toDotPath(path)}: ${message}`),
  );
}
