import { lexer, parser, type Token } from "marked";
import type { Block } from "./blocks.js";
import { readHtml } from "./html.js";

/** By way of HTML, which Markdown may hold anyway, with each paragraph and each row still on its line. */
export function readMarkdown(text: string): Block[] {
  return readHtml(
    lexer(withEvenColumns(text).replace(/\[\^[\w-]+\](?!:)/g, ""))
      .map(toHtml)
      .join(""),
  );
}

function toHtml(token: Token): string {
  if (token.type === "html") return token.raw;
  const html = parser([token])
    .replaceAll("\n", " ")
    .replace(/<\/thead>|<\/tr>(?= <tr>| <\/thead>)/g, "$&\n");
  const lineCount = (text: string): number => text.split("\n").length;
  return html + "\n".repeat(Math.max(0, lineCount(token.raw) - lineCount(html)));
}

/** Markdown sees no table where the heading and the dashes differ in their cells, and drops a row's cells beyond them. */
function withEvenColumns(text: string): string {
  const cellsOf = (line: string): string[] =>
    line
      .trim()
      .replace(/^\||(?<!\\)\|$/g, "")
      .split(/(?<!\\)\|/);
  return text.replace(
    /^(?!>)(.*\|.*)\n(?=.*\|)(?=.*-)[-:| ]+$((?:\n.*\|.*)*)/gm,
    (_, heading: string, rows: string) => {
      const names = cellsOf(heading);
      const count = rows.split("\n").reduce((most, row) => Math.max(most, cellsOf(row).length), names.length);
      return `|${Array.from({ length: count }, (_, index) => names[index] ?? " ").join("|")}|\n${"|-".repeat(count)}|${rows}`;
    },
  );
}
