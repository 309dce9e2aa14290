import type { SpecPath } from "../load/spec-files.js";
import type { ImportResult } from "./api.js";
import type { Guess } from "./guide.js";
import { describe, inOrder } from "./messages.js";
import { problemsIn } from "./write/write-spec.js";

/** A spec as its guide alone gives it. */
export interface Written extends Pick<ImportResult, "yaml" | "messages" | "problems"> {
  guesses: Guess[];
  /** The user's own specs that it extends. */
  baseFiles: readonly SpecPath[];
}

export function writtenOf(
  yaml: string,
  all: readonly Guess[],
  name: string,
  baseFiles: readonly SpecPath[] = [],
): Written {
  const guesses = inOrder(all);
  const messages = guesses.map((guess) => describe(guess, name));
  return { yaml, guesses, messages, problems: problemsIn(yaml, baseFiles), baseFiles };
}
