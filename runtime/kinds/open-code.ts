import { MASK } from "../diagnostics/messages.js";
import { listOf, recognizeCode } from "./codes.js";
import type { Kind } from "./kind.js";
import { textKind } from "./text.js";

/** A code of a list, or else any text. */
export const openCodeKind: Kind = {
  content: "code",
  canBeCut: true,

  read: (text, field, input) => recognizeCode(text, listOf(field), input) ?? textKind.read(text, field, input),

  write(value, field, output) {
    const known = typeof value === "string" ? recognizeCode(value, listOf(field), output) : undefined;
    if (known === value) return output.writeCode(value as string);
    if (known !== undefined)
      output.fail({ id: "unwritable/other-code", params: { code: field.personal ? MASK : known } });
    textKind.write(value, field, output);
  },

  checkJson: (value, field) => textKind.checkJson(value, field),
};
