import type { Kind } from "./kind.js";
import { textKind } from "./text.js";
import { checkText } from "./text-checks.js";
import { timestampFault } from "./timestamps.js";

/** ISO 8601 with a time zone. It is checked, and kept as it is written. */
export const timestampKind: Kind = {
  content: "digits",
  canBeCut: false,

  read(text, field, input) {
    const fault = timestampFault(text);
    return fault ? input.fail(fault) : textKind.read(text, field, input);
  },

  write(value, field, output) {
    const fault = timestampFault(value);
    if (fault) output.fail(fault);
    else output.writeCode(checkText(value as string, field, output));
  },

  checkJson: timestampFault,

  // `+02:00` cut to `+02` is still a valid offset.
  isTooShort: (text, endsLine) => endsLine && /[+-]\d\d$/.test(text),
};
