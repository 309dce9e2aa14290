// One YAML file: parsed, checked for shape, and able to say where each of its keys is.

import { isAbsolute, relative } from "node:path";
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { z } from "zod";
import type { Position, Problem } from "../errors.js";
import { suggest } from "./suggest.js";

export type Path = readonly (string | number)[];

export interface YamlShape<Data> {
  schema: z.ZodType<Data>;
  /** What else one can do about a key that has no value. */
  ifEmpty: string;
}

export interface YamlFile<Data> {
  /** Null if the file is not YAML. Keys with a fault of shape are left out, so that other checks can go on. */
  data: Data | null;
  problems: Problem[];
  /** The paths of the keys that were left out. */
  dropped: Path[];
  /** The deepest part of the path that this file has. */
  locate(path: Path, part?: "key" | "value"): { position: Position; depth: number };
}

const CUT_AT_COMMA = "if it is the end of a text that holds a comma, quote that text";

export function readYamlFile<Data>(path: string, source: string, shape: YamlShape<Data>): YamlFile<Data> {
  const lineCounter = new LineCounter();
  // The failsafe schema keeps every scalar as text: 006, NO and 99.990 come through unchanged.
  const document = parseDocument(source, { schema: "failsafe", lineCounter, prettyErrors: false, logLevel: "silent" });
  const positionAt = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    const near = relative(process.cwd(), path);
    const file = near.startsWith("..") || isAbsolute(near) ? path : near;
    return { file, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const yaml: YamlFile<Data> = {
    data: null,
    problems: [],
    dropped: [],
    locate(keys, part = "value") {
      const { offset, depth } = offsetOf(document, keys, part);
      return { position: positionAt(offset), depth };
    },
  };
  const report = (offset: number, message: string): void => void yaml.problems.push({ ...positionAt(offset), message });

  if (source.includes("\ufffd"))
    report(source.indexOf("\ufffd"), "this character is not UTF-8; save the file as UTF-8");
  for (const { code, pos, message } of document.errors) {
    if (code === "DUPLICATE_KEY")
      report(
        pos[0],
        `duplicate key ${/^[^:\n]*/.exec(source.slice(pos[0]))?.[0]}; renumber, rename or remove one of the two`,
      );
    else
      report(
        pos[0],
        `not valid YAML: ${message}; check the indentation, and quote any text that holds , : # { } [ or ]`,
      );
  }
  if (document.errors.some(({ code }) => code !== "DUPLICATE_KEY")) return yaml;
  const bareKeys = readNulls(document, report);
  try {
    yaml.data = checkShape(yaml, document.toJS() ?? {}, shape, bareKeys);
  } catch (error) {
    report(0, `not valid YAML: ${(error as Error).message}`);
  }
  return yaml;
}

/**
 * Only a written `null` deletes. A key with nothing after it is a slip, and reads as an empty text.
 * Returns the keys that have not even a colon, like `b` in `{ key: a, b }`.
 */
function readNulls(document: Document, report: (offset: number, message: string) => void): Set<unknown> {
  const bareKeys = new Set<unknown>();
  visit(document, {
    Pair(_key, pair) {
      if (isScalar(pair.key) && pair.key.value === "__proto__") {
        report(pair.key.range?.[0] ?? 0, '"__proto__" cannot be a key; choose another');
        return visit.REMOVE;
      }
      if (pair.value === null && isScalar(pair.key)) bareKeys.add(pair.key.value);
      if (pair.value === null) pair.value = document.createNode("");
      else if (isScalar(pair.value) && pair.value.type === "PLAIN" && ["null", "~"].includes(String(pair.value.value)))
        pair.value.value = null;
      return undefined;
    },
  });
  return bareKeys;
}

function offsetOf(document: Document, path: Path, part: "key" | "value"): { offset: number; depth: number } {
  const start = (node: unknown): number | undefined => (isNode(node) ? node.range?.[0] : undefined);
  let node: unknown = document.contents;
  let offset = start(node) ?? 0;
  for (const [depth, key] of path.entries()) {
    const pair = isMap(node)
      ? node.items.findLast((item) => isScalar(item.key) && item.key.value === String(key))
      : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    if (!pair && !node) return { offset, depth };
    const atValue = part === "value" && isScalar(node) && node.value !== "";
    offset = (atValue ? start(node) : undefined) ?? start(pair?.key) ?? start(node) ?? offset;
  }
  return { offset, depth: path.length };
}

function checkShape<Data>(
  yaml: YamlFile<Data>,
  data: unknown,
  { schema, ifEmpty }: YamlShape<Data>,
  bareKeys: ReadonlySet<unknown>,
): Data | null {
  const result = schema.safeParse(data, { reportInput: true });
  if (result.success) return result.data;
  for (const issue of result.error.issues) {
    const path = issue.path as Path;
    const faults: [Path, "key" | "value", string][] =
      issue.code === "unrecognized_keys"
        ? issue.keys.map((key) => [
            [...path, key],
            "key",
            `unknown key "${key}"; ${bareKeys.has(key) ? CUT_AT_COMMA : suggest(key, keysAt(schema, path))}`,
          ])
        : [
            [
              path,
              "value",
              describeIssue(issue, bareKeys.has(path.at(-1)) ? CUT_AT_COMMA : `give it one, or ${ifEmpty}`),
            ],
          ];
    for (const [at, part, message] of faults) {
      yaml.problems.push({ ...yaml.locate(at, part).position, message });
      // A list is all or nothing.
      const inList = at.findIndex((key) => typeof key === "number");
      yaml.dropped.push(inList < 0 ? at : at.slice(0, inList));
    }
  }
  for (const path of yaml.dropped) {
    const parent = path
      .slice(0, -1)
      .reduce<unknown>((node, key) => (node as Record<string, unknown> | undefined)?.[key], data);
    if (parent) Reflect.deleteProperty(parent as object, path.at(-1) ?? "");
  }
  return schema.safeParse(data).data ?? null;
}

function describeIssue(issue: z.core.$ZodIssue, remedyIfEmpty: string): string {
  const key = issue.path.findLast((part) => typeof part === "string") ?? "the file";
  if (issue.input === "" || issue.input === undefined) return `${key} has no value; ${remedyIfEmpty}`;
  const subject = typeof issue.input === "string" ? `${key} is "${issue.input}"` : key;
  if (issue.code === "invalid_value" && issue.values.every((value) => value !== "true"))
    return `${subject}; use one of ${issue.values.join(", ")}`;
  if (issue.code === "invalid_type") {
    const shapes: Record<string, string> = {
      string: "a text (quote it if it starts with { or [)",
      array: "a list, as in [a, b]",
      tuple: "a list of two, as in [a, b]",
    };
    return `${subject}${subject === key ? "" : ", but it"} must be ${shapes[issue.expected] ?? "a map of keys and values"}`;
  }
  if (issue.code === "too_small" || issue.code === "too_big")
    return `${key} must list ${issue.code === "too_small" ? `at least ${issue.minimum}` : `at most ${issue.maximum}`}`;
  return `${subject}; ${issue.message}`;
}

/** The keys that the map at this path may have. */
export function keysAt(root: z.ZodType, path: readonly PropertyKey[]): string[] {
  const unwrap = (schema: unknown): unknown =>
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable ? unwrap(schema.unwrap()) : schema;
  let schema: unknown = root;
  for (const key of path) {
    if (schema instanceof z.ZodObject) schema = unwrap(schema.shape[String(key)]);
    else if (schema instanceof z.ZodRecord) schema = unwrap(schema.valueType);
    else if (schema instanceof z.ZodArray) schema = unwrap(schema.element);
  }
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}
