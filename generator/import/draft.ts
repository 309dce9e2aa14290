import { Document, type Node } from "yaml";
import type { Guess } from "./sections.js";

/** The YAML being written. Each guess is kept twice: as a comment on its line, and for the caller to print. */
export class Draft {
  readonly guesses: Guess[] = [];
  private readonly document = new Document(new Map());

  constructor(heading: string) {
    this.document.commentBefore = ` ${heading}`;
  }

  set(path: readonly (string | number)[], value: unknown): void {
    if (value !== undefined) this.place(path, this.document.createNode(value));
  }

  /** On one line, as a guide's row. `subject` is how the caller's messages name it. */
  setRow(
    path: readonly (string | number)[],
    value: object,
    subject: string,
    line: number,
    guesses: readonly string[],
  ): void {
    const node = this.document.createNode(value, { flow: true, aliasDuplicateObjects: false });
    const messages = guesses.map((guess) => guess.replaceAll("\n", " "));
    if (messages.length > 0) node.comment = ` guessed: ${messages.join(". Also: ")}`;
    this.guesses.push(...messages.map((message) => ({ line, message: `${subject}: ${message}` })));
    this.place(path, node);
  }

  toString(): string {
    return this.document.toString({ lineWidth: 0, blockQuote: false });
  }

  private place(path: readonly (string | number)[], node: Node): void {
    // Left to itself, the library would take a number in the path for an index in a list.
    for (let depth = 1; depth < path.length; depth++) {
      if (!this.document.hasIn(path.slice(0, depth)))
        this.document.setIn(path.slice(0, depth), this.document.createNode(new Map()));
    }
    this.document.setIn(path, node);
  }
}
