// Templates in which a text stays a text. Handlebars compiles with `new Function`, which a strict page forbids.

import { printable } from "../../runtime/internal.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

type HtmlPiece = Html | string | number | false | null | undefined | readonly HtmlPiece[];

export function html(parts: TemplateStringsArray, ...pieces: HtmlPiece[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(pieces[index])).join(""));
}

function markupOf(piece: HtmlPiece): string {
  if (piece instanceof Html) return piece.markup;
  if (Array.isArray(piece)) return piece.map(markupOf).join("");
  return printable(String(piece || (piece === 0 ? 0 : ""))).replace(
    /[&<>"]/g,
    (character) => ENTITIES[character] ?? "",
  );
}
