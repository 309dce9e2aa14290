import { standaloneCopy } from "../text/characters.js";
import type { Kind } from "./kind.js";
import { checkText } from "./text-checks.js";

export const textKind: Kind = {
  content: "free text",
  canBeCut: true,

  read: (text, field, input) => checkText(standaloneCopy(text), field, input),

  write(value, field, output) {
    if (typeof value !== "string") output.fail({ id: "invalid-input/not-a-string", params: { type: typeof value } });
    else if (value !== "") output.writeText(checkText(value, field, output));
    else if (field.mandatory) output.fail({ id: "required/empty" });
    else output.fail({ id: "unwritable/empty-text" });
  },

  checkJson: (value) => (typeof value === "string" ? undefined : { id: "invalid-input/not-a-string" }),
};
