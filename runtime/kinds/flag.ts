import { flagCode, recognizeCode } from "./codes.js";
import type { FieldNotes } from "./field-notes.js";
import type { Kind } from "./kind.js";
import { unknownCodeCause } from "./nearest-codes.js";

/** A boolean: O or N, or the two codes of a list that has a `trueCode`. */
export const flagKind: Kind = {
  content: "code",
  canBeCut: false,

  read(text, { codes }, input) {
    if (codes?.trueCode === undefined) return readYesOrNo(text, input);
    const code = recognizeCode(text, codes, input) ?? input.fail(unknownCodeCause(text, codes));
    return code === undefined ? undefined : code === codes.trueCode;
  },

  write(value, { codes }, output) {
    if (typeof value === "boolean") output.writeCode(flagCode(value, codes));
    else output.fail({ id: "unknown-code/not-boolean" });
  },

  checkJson: (value) => (typeof value === "boolean" ? undefined : { id: "unknown-code/not-boolean" }),
};

function readYesOrNo(text: string, notes: FieldNotes): boolean | undefined {
  const upper = text.toUpperCase();
  if (upper !== "O" && upper !== "N") return notes.fail({ id: "unknown-code/flag" });
  if (upper !== text) notes.normalized("normalized/flag-case");
  return upper === "O";
}
