// Values and lists as TypeScript source, laid out as Biome and Prettier would.

import type { CodeBlockWriter, WriterFunction } from "ts-morph";

const LINE_WIDTH = 160;

/** Source text that `literal` writes as it is, such as the name of a constant. */
export class Expression {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function quote(text: string): string {
  const double = JSON.stringify(text).replace(
    /[\p{Cf}\u007f-\u009f\u2028\u2029]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  if (text.split('"').length <= text.split("'").length) return double;
  return `'${double.slice(1, -1).replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

export function propertyKey(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : quote(name);
}

/** On one line. Undefined properties are left out. */
export function literal(value: unknown): string {
  if (value instanceof Expression) return value.text;
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const members = properties(value);
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

export function properties(value: object): string[] {
  return Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) =>
      item instanceof Expression && item.text === key ? key : `${propertyKey(key)}: ${literal(item)}`,
    );
}

export function writeLines(writer: CodeBlockWriter, open: string, lines: readonly string[], close: string): void {
  writer.write(open).newLine();
  writer.indent(() => {
    for (const line of lines) writer.writeLine(`${line},`);
  });
  writer.write(close);
}

/** One property per line. */
export function objectLines(value: object): WriterFunction {
  return (writer) => writeLines(writer, "{", properties(value), "}");
}

export function fitsOnLine(line: string, indent = 0): boolean {
  return indent + line.length <= LINE_WIDTH;
}

/** A call statement, with one argument per line if it is too long for one. */
export function writeCall(writer: CodeBlockWriter, callee: string, args: readonly string[], indent: number): void {
  const line = `${callee}(${args.join(", ")});`;
  if (fitsOnLine(line, indent)) writer.write(line);
  else writeLines(writer, `${callee}(`, args, ");");
  writer.newLine();
}

/** A spec's text as one line that can neither end the comment around it nor start a tag. */
export function commentText(text: string): string {
  return text
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(^|[^\w])@/g, "$1\\@")
    .trim();
}
