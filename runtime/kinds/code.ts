import { listOf, recognizeCode } from "../values/codes.js";
import { unknownCodeCause } from "../values/nearest-codes.js";
import type { Kind } from "./kind.js";

/** A code of a closed list. */
export const codeKind: Kind = {
  content: "code",
  canBeCut: false,

  read(text, field, input) {
    const list = listOf(field);
    return recognizeCode(text, list, input) ?? input.fail("unknown-code", unknownCodeCause(text, list));
  },

  write(value, field, output) {
    const list = listOf(field);
    if (list.has(value)) output.writeCode(value);
    else if (typeof value === "string") output.fail("unknown-code", unknownCodeCause(value, list));
    else output.fail("unknown-code", `expected a code as a string, not a ${typeof value}`);
  },

  checkJson(value, field) {
    const list = listOf(field);
    if (list.has(value)) return undefined;
    const cause = typeof value === "string" ? unknownCodeCause(value, list) : "expected a code as a string";
    return { code: "unknown-code", cause };
  },
};
