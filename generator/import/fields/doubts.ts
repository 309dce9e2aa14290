import type { RawField } from "../../load/schema.js";

/** What a row leaves open about its field's values. */
export class Doubts {
  readonly guesses: string[] = [];
  /** What the guide says that the importer could not understand. */
  readonly unread: string[] = [];
  /** The keys whose values were guessed. When extending a spec, its values for these are kept. */
  readonly unstated = new Set<keyof RawField>();

  guess(message: string, ...unstated: (keyof RawField)[]): void {
    this.guesses.push(message);
    for (const key of unstated) this.unstated.add(key);
  }

  cannotRead(cause: string, outcome: string, ...unstated: (keyof RawField)[]): void {
    this.unread.push(cause);
    this.guess(`${cause}; ${outcome}`, ...unstated);
  }

  /** For a cell that is empty, or holds something unknown. */
  assume(key: keyof RawField, noun: string, written: string, assumed: string): void {
    if (written) this.cannotRead(`unknown ${noun} "${written}"`, `taken for ${assumed}`, key);
    else this.guess(`no ${noun}; taken for ${assumed}`, key);
  }
}
