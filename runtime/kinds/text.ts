import { standaloneCopy } from "../characters.js";
import { checkText } from "../values/text.js";
import type { Kind } from "./kind.js";

export const textKind: Kind = {
  content: "free text",
  canBeCut: true,

  read: (text, field, input) => checkText(standaloneCopy(text), field, input),

  write(value, field, output) {
    if (typeof value !== "string") output.fail("invalid-input", `expected a string, not a ${typeof value}`);
    else if (value !== "") output.writeText(checkText(value, field, output));
    else if (field.mandatory) output.fail("required", "empty, but the field is mandatory");
    else output.fail("unwritable", "an empty text would be read back as null; write null");
  },

  checkJson: (value) => (typeof value === "string" ? undefined : { code: "invalid-input", cause: "expected a string" }),
};
