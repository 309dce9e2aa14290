import { listOf, recognizeCode } from "./codes.js";
import type { Kind } from "./kind.js";
import { unknownCodeCause } from "./nearest-codes.js";

/** A code of a closed list. */
export const codeKind: Kind = {
  content: "code",
  canBeCut: false,

  read(text, field, input) {
    const list = listOf(field);
    return recognizeCode(text, list, input) ?? input.fail(unknownCodeCause(text, list));
  },

  write(value, field, output) {
    const list = listOf(field);
    if (list.has(value)) output.writeCode(value);
    else if (typeof value === "string") output.fail(unknownCodeCause(value, list));
    else output.fail({ id: "unknown-code/type", params: { type: typeof value } });
  },

  checkJson(value, field) {
    const list = listOf(field);
    if (list.has(value)) return undefined;
    return typeof value === "string" ? unknownCodeCause(value, list) : { id: "unknown-code/type" };
  },
};
