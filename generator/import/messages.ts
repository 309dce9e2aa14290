// What an import guessed or left out, as its user is told: one by one, or by cause with the gravest first.

import { groupBy } from "../../runtime/internal.js";
import type { Guess } from "./guide.js";

/** The first that a message matches gives its rank. Any other message comes second: a value could be misread. */
const RANKS: readonly [rank: number, says: RegExp][] = [
  // Fields may be lost or shifted.
  [
    0,
    /seems to continue|its fields take|is no field|^the row .* left out|stands in|new heading|has no text|is not kept|the guide starts it/,
  ],
  // A file may be refused, but not misread.
  [
    2,
    /optional|"required"|its codes|these codes|left open|no list|any is read|whole number of up to|not used|subtitle|end of this row|^no type|a boolean/,
  ],
  // Nothing is read otherwise.
  [3, /by its label|gives the name|not asked for|the file's name|^the version|names no version|is preferred/],
];
const LISTED = 6;

function rankOf({ message }: Guess): number {
  return RANKS.find(([, says]) => says.test(message))?.[0] ?? 1;
}

/** Each once, though a table may be part of several record types. */
export function inOrder(guesses: readonly Guess[]): Guess[] {
  const distinct = new Map(guesses.map((guess) => [`${guess.place.order} ${describe(guess, "")}`, guess]));
  return [...distinct.values()].sort((a, b) => a.place.order - b.place.order);
}

/** `name` is the guide's. */
export function describe({ place, subject, message }: Guess, name: string): string {
  const where = place.name.replace(/^line (?=\d+$)|^(?=.)/, (line) => (line ? ":" : ", "));
  return `${name}${where}: ${subject ? `${subject}: ` : ""}${message}`;
}

/** The first message of each cause, with the others of that cause indented under it. */
export function summaryOf(guesses: readonly Guess[], name: string): string[] {
  // Two messages have one cause if only their figures, codes and quotations differ.
  const causeOf = ({ message }: Guess): string =>
    message.replace(/"[^"]*"|\([^)]*\)|\b[A-Z\d][A-Z\d_]*\b|(?<=the name )\w+/g, "");
  const causes = [...groupBy(guesses, causeOf).values()] as [Guess, ...Guess[]][];
  return causes
    .sort(([a], [b]) => rankOf(a) - rankOf(b))
    .flatMap(([first, ...others]) => {
      const same = others
        .filter(({ message }) => message === first.message)
        .map(({ subject, place }) => subject ?? place.name);
      const alike = others.filter(({ message }) => message !== first.message);
      // Each grave one has its line, and so has each cell that could not be read.
      const shown = rankOf(first) <= 1 ? [...groupBy(alike, ({ message }) => message).values()] : [];
      const rest = [
        ...same,
        ...alike.flatMap((one) => (shown.some(([own]) => own === one) ? [] : (one.subject ?? one.place.name))),
      ];
      const more = rest.length > LISTED ? `, and ${rest.length - LISTED} more` : "";
      return [
        describe(first, name),
        ...shown.map(([one]) => `    ${describe(one as Guess, name)}`),
        ...(rest.length > 0 ? [`    likewise: ${rest.slice(0, LISTED).join("; ")}${more}`] : []),
      ];
    });
}
