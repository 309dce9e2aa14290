import { expectedCodes, flagCode, recognizeCode } from "../values/codes.js";
import type { FieldNotes } from "../values/field-notes.js";
import type { Kind } from "./kind.js";

/** A boolean: O or N, or the two codes of a list that has a `trueCode`. */
export const flagKind: Kind = {
  content: "code",
  canBeCut: false,

  read(text, { codes }, input) {
    if (codes?.trueCode === undefined) return readYesOrNo(text, input);
    const code = recognizeCode(text, codes, input) ?? input.fail("unknown-code", expectedCodes(codes));
    return code === undefined ? undefined : code === codes.trueCode;
  },

  write(value, { codes }, output) {
    if (typeof value === "boolean") output.writeCode(flagCode(value, codes));
    else output.fail("unknown-code", "expected true or false");
  },

  checkJson: (value) =>
    typeof value === "boolean" ? undefined : { code: "unknown-code", cause: "expected true or false" },
};

function readYesOrNo(text: string, notes: FieldNotes): boolean | undefined {
  const upper = text.toUpperCase();
  if (upper !== "O" && upper !== "N") return notes.fail("unknown-code", "unknown code; expected O or N");
  if (upper !== text) notes.normalized("a flag in lower case was read as the guide's");
  return upper === "O";
}
