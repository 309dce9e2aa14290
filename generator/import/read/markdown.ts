import { lexer, parser, type Token } from "marked";
import type { Block } from "./blocks.js";
import { readHtml } from "./html.js";

/** By way of HTML, which Markdown may hold anyway, with each paragraph and each row still on its line. */
export function readMarkdown(text: string): Block[] {
  return readHtml(
    lexer(text.replace(/\[\^[\w-]+\](?!:)/g, ""))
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
