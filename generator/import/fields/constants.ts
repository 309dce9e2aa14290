// The one value that a row says its field always holds.

import type { FieldRow } from "../guide.js";

const QUOTED = `["'«“‘] ?([^"'«»“”‘’\\n]*[^"'«»“”‘’\\s]) ?["'»”’]`;
const ALWAYS =
  "always|toujours|constante?|valeur fixe|fixed value|must (?:be|contain)|doit (?:être|valoir)|literal|value|valeur";
/** As the cell's last words. */
const STATEMENT = new RegExp(
  `(?:^|\\n|[.-] )(?:${ALWAYS})(?: à| is)?(?: ?[:=] ?| )(?:${QUOTED}|([\\w.-]*\\w))\\.?$`,
  "iu",
);
const ALONE = new RegExp(`^${QUOTED}$`, "u");
const NOT_ALWAYS = /\b(if|si|when|unless|else|otherwise|sinon|or|ou|default|défaut|exemples?|examples?)\b/i;
const NO_VALUE = /^(BLANKS?|BLANCS?|SPACES?|ESPACES?|ZERO(E?S)?|NULL|VIDE|EMPTY|NUMERI\w+|UNIQUE|PRESENT)$/;

/** `valueHeading` may say that its column holds examples. */
export function constantOf({ value, comment }: FieldRow, valueHeading = ""): string | undefined {
  const texts = [value, comment].filter((text) => !NOT_ALWAYS.test(text));
  const [, quoted, bare = ""] = texts.map((text) => STATEMENT.exec(text)).find(Boolean) ?? [];
  const isCode = /^[A-Z\d][A-Z\d_.-]*$/.test(bare) && !NO_VALUE.test(bare);
  const alone = /ex[ae]mple|sample/i.test(valueHeading) ? undefined : ALONE.exec(value)?.[1];
  return quoted ?? (isCode ? bare : alone);
}
