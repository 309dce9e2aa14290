import { fieldKinds } from "../field-kinds.js";
import {
  bodiesOf,
  type FieldModel,
  isNullable,
  itemOf,
  type SectionModel,
  type SpecModel,
  sectionNames,
  sectionOf,
} from "../model.js";
import { MARK } from "../output.js";

const DIAGNOSTIC = {
  type: "object",
  required: ["severity", "code", "message"],
  properties: { severity: { type: "string" }, code: { type: "string" }, message: { type: "string" } },
};

/** The schema of what `toJson` and `decode --format json` give. */
export function emitJsonSchema(spec: SpecModel): string {
  const lines = sectionNames.map((name) => {
    const section = sectionOf(spec, name);
    if (name === "body") return ["records", { type: "array", items: { $ref: "#/definitions/record" } }];
    return [name, section ? sectionSchema(section) : { type: "null" }];
  });
  const properties = {
    flux: { const: spec.match?.flux ?? null },
    spec: { const: spec.id },
    width: { enum: spec.widths },
    ...Object.fromEntries(lines),
    warnings: { type: "array", items: new OneLine(DIAGNOSTIC) },
  };
  const heading = {
    $comment: `${MARK} from spec/${spec.id}.yaml.`,
    $schema: "http://json-schema.org/draft-07/schema#",
    title: spec.title,
  };
  return printJson({ ...heading, ...closedObject(properties), definitions: recordDefinitions(spec) });
}

function recordDefinitions(spec: SpecModel): object {
  if (!spec.body.type) return { record: sectionSchema(spec.body) };
  const types = bodiesOf(spec).map((section): [string, object] => [
    `${section.type?.recordType}Record`,
    sectionSchema(section),
  ]);
  const oneOf = types.map(([name]) => new OneLine({ $ref: `#/definitions/${name}` }));
  return { record: { oneOf }, ...Object.fromEntries(types) };
}

function closedObject(properties: Record<string, unknown>): object {
  return { type: "object", additionalProperties: false, required: Object.keys(properties), properties };
}

function sectionSchema({ fields, type }: SectionModel): object {
  return closedObject({
    ...(type && { recordType: new OneLine({ const: type.recordType }) }),
    ...Object.fromEntries(fields.map((field) => [field.name, new OneLine(fieldSchema(field))])),
  });
}

function fieldSchema(field: FieldModel): object {
  const schema = field.repeat ? arraySchema(field) : scalarSchema(field);
  const orNull = Array.isArray(schema.enum)
    ? { enum: [...new Set([...schema.enum, null])] }
    : {
        type: [schema.type, "null"],
        ...(Array.isArray(schema.anyOf) && { anyOf: [...schema.anyOf, { type: "null" }] }),
      };
  return { title: field.label, ...schema, ...(isNullable(field) && orNull) };
}

function scalarSchema(field: FieldModel): Record<string, unknown> {
  const { value } = field;
  if (value === undefined) return fieldKinds[field.kind].jsonSchema(field);
  return { enum: [typeof value === "bigint" ? String(value) : value] };
}

function arraySchema(row: FieldModel): Record<string, unknown> {
  const { times, counts, min = times, max = times } = row.repeat ?? {};
  const known = Object.values(counts ?? {});
  const members = row.fields?.map((member) => [member.name, fieldSchema(member)]);
  return {
    type: "array",
    minItems: counts ? Math.min(...known) : min,
    maxItems: counts ? Math.max(...known) : max,
    items: members ? closedObject(Object.fromEntries(members)) : { ...fieldSchema(itemOf(row)), title: undefined },
  };
}

class OneLine {
  readonly value: object;

  constructor(value: object) {
    this.value = value;
  }
}

/** Marks, and spaces other than the plain one, cannot be seen in a diff. */
const UNSEEN = /[\u0300-\u036f\ufeff]|(?! )\p{Z}/gu;

function escapeInJson(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** As `JSON.stringify` with an indent, but a field stays on one line, so that its change is a one-line diff. */
function printJson(value: unknown, indent = ""): string {
  if (value instanceof OneLine) return JSON.stringify(value.value).replace(UNSEEN, escapeInJson);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const members = Object.entries(value).map(
    ([key, item]) => `${inner}${isList ? "" : `${JSON.stringify(key)}: `}${printJson(item, inner)}`,
  );
  return `${isList ? "[" : "{"}\n${members.join(",\n")}\n${indent}${isList ? "]" : "}"}${indent ? "" : "\n"}`;
}
