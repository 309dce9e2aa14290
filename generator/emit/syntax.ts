// Values and lists as TypeScript source, laid out as Biome and Prettier would.

const LINE_WIDTH = 160;
/** A formatter leaves an object that is already broken into lines, so it can be broken sooner. */
const OBJECT_WIDTH = 120;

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

function properties(value: object, print: (item: unknown, lead: string) => string = literal): string[] {
  return Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => {
      if (item instanceof Expression && item.text === key) return key;
      const lead = `${propertyKey(key)}: `;
      return lead + print(item, lead);
    });
}

/** On one line if that fits after `lead`, and else over several. */
export function layout(value: unknown, lead: string): string {
  if (typeof value !== "object" || value === null || value instanceof Expression) return literal(value);
  const width = Array.isArray(value) ? LINE_WIDTH : OBJECT_WIDTH;
  if (lead.length + literal(value).length < width && !holdsRows(value)) return literal(value);
  const indent = `${/^ */.exec(lead)?.[0]}  `;
  return Array.isArray(value)
    ? lines(
        "[",
        value.map((item) => layout(item, indent)),
        "]",
      )
    : lines("{", propertyLines(value, indent), "}");
}

/** The members of an object that has one per line. */
export function propertyLines(value: object, indent = "  "): string[] {
  return properties(value, (item, lead) => layout(item, indent + lead));
}

/** Formatters give each of several objects in an array its own line. */
function holdsRows(value: unknown): boolean {
  if (typeof value !== "object" || value === null || value instanceof Expression) return false;
  const isRow = (item: unknown): boolean =>
    typeof item === "object" && !Array.isArray(item) && !(item instanceof Expression);
  return (Array.isArray(value) && value.length > 1 && value.every(isRow)) || Object.values(value).some(holdsRows);
}

/** One item per line, indented, each with its comma. */
export function lines(open: string, items: readonly string[], close: string): string {
  return [open, ...items.map((item) => `  ${item.replaceAll("\n", "\n  ")},`), close].join("\n");
}

/** Statements in braces, indented, after the head of a loop. */
export function arrayOf(type: string): string {
  return type.includes(" ") ? `(${type})[]` : `${type}[]`;
}

export function block(head: string, statements: readonly string[]): string {
  return [`${head} {`, ...statements.map((statement) => `  ${statement.replaceAll("\n", "\n  ")}`), "}"].join("\n");
}

export function fitsOnLine(line: string, indent = 0): boolean {
  return indent + line.length <= LINE_WIDTH;
}

/** With one argument per line if it is too long for one, after `lead` characters and before a last one. */
export function call(callee: string, args: readonly string[], lead: number): string {
  const line = `${callee}(${args.join(", ")})`;
  return fitsOnLine(line, lead + 1) ? line : lines(`${callee}(`, args, ")");
}

/** As many items on each line as it has room for. */
export function filled(items: readonly string[]): string[] {
  const rows: string[] = [];
  for (const item of items) {
    const joined = `${rows.at(-1)}, ${item}`;
    if (rows.length > 0 && joined.length < OBJECT_WIDTH) rows[rows.length - 1] = joined;
    else rows.push(item);
  }
  return rows;
}

/** A spec's text as one line that can neither end the comment around it nor start a tag. */
export function commentText(text: string): string {
  return text
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(^|[^\w])@/g, "$1\\@")
    .trim();
}
