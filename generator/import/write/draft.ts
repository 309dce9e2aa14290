import { Document, isMap, type Node, Pair, Scalar, YAMLMap } from "yaml";
import type { Path } from "../../load/yaml-file.js";
import type { Guess, Place } from "../guide.js";

/** What is guessed of one line. `subject` is how the caller's messages name it. */
export interface Remarks {
  subject: string;
  place: Place;
  guesses: readonly string[];
}

/** The YAML being written. Each guess is kept twice: as a comment on its line, and for the caller to print. */
export class Draft {
  readonly guesses: Guess[] = [];
  private readonly document = new Document(new Map());
  private readonly maps = new Map<string, YAMLMap>();
  private readonly endNotes: string[] = [];

  /** `comment` goes above the key. */
  set(path: Path, value: unknown, comment?: string): void {
    if (value !== undefined) this.place(path, this.document.createNode(value), comment);
  }

  /** On one line, as a guide's row. */
  setRow(path: Path, value: unknown, remarks?: Remarks): void {
    const node = this.document.createNode(value, { flow: true, aliasDuplicateObjects: false });
    if (remarks?.guesses.length) node.comment = ` ${guessed(remarks)}`;
    if (remarks) this.report(remarks);
    this.place(path, node);
  }

  /** On several lines, under its guesses. */
  setBlock(path: Path, value: unknown, remarks: Remarks): void {
    this.report(remarks);
    this.set(path, value, remarks.guesses.length > 0 ? guessed(remarks) : undefined);
  }

  /** For what has no line of its own. */
  report({ subject, place, guesses }: Remarks): void {
    this.guesses.push(...guesses.map((guess) => ({ place, subject: oneLine(subject), message: oneLine(guess) })));
  }

  /** As comments, after the spec. */
  addEndNote(note: string): void {
    this.endNotes.push(commented(note));
  }

  /** Under the command that made it. */
  toMarkedString(command: string): string {
    return this.toString(command, 'Check each line marked "guessed", then remove its comment.');
  }

  toString(...heading: string[]): string {
    const spec = this.document.toString({ lineWidth: 0, blockQuote: false });
    return [heading.map(commented).join(""), spec, this.endNotes.join("")].filter(Boolean).join("\n");
  }

  private place(path: Path, node: Node, comment?: string): void {
    const key = new Scalar(path.at(-1));
    if (comment) key.commentBefore = comment.replace(/^/gm, " ");
    this.mapAt(path.slice(0, -1)).items.push(new Pair(key, node));
    if (isMap(node)) this.maps.set(JSON.stringify(path), node);
  }

  private mapAt(path: Path): YAMLMap {
    if (path.length === 0) return this.document.contents as YAMLMap;
    if (!this.maps.has(JSON.stringify(path))) this.place(path, new YAMLMap());
    return this.maps.get(JSON.stringify(path)) as YAMLMap;
  }
}

function guessed({ guesses }: Remarks): string {
  return `guessed: ${oneLine(guesses.join(". Also: "))}`;
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ");
}

function commented(text: string): string {
  return `# ${text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ")}\n`;
}
