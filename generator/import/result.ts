import type { Fit } from "../fit/api.js";
import type { ImportResult } from "./api.js";
import type { Guess } from "./guide.js";
import { summaryOf } from "./messages.js";
import type { Written } from "./written.js";

/** The guesses that an edit of their field replaces. */
const OF_A_FIELD = /^(no|unknown) (type|format|length|mandatory)|read as text|a boolean/;

/** `name` is the guide's. */
export function resultOf(
  { yaml, guesses, messages, problems, baseFiles }: Written,
  name: string,
  fit?: Fit,
): ImportResult {
  const bases = baseFiles.map(({ path }) => path);
  if (!fit) return { yaml, messages, summary: summaryOf(guesses, name), problems, bases };
  const { yaml: fitted, ...rest } = fit;
  const edited = new Set(
    fit.entries.flatMap(({ kind, subject }) =>
      kind === "edit" ? subject.replace(/^field/, "body").replace(" field ", " ") : [],
    ),
  );
  const isSettled = ({ subject = "", message }: Guess): boolean =>
    subject === "dialect" ? fit.after.readCount > 0 : edited.has(subject) && OF_A_FIELD.test(message);
  const summary = summaryOf(
    guesses.filter((guess) => !isSettled(guess)),
    name,
  );
  return { yaml: fitted, messages, summary, problems, bases, fit: rest };
}
