// Whether a field may be empty. The letters for that depend on the guide.

import type { Doubts } from "./fields/doubts.js";
import { type FieldRow, type FieldTable, type Guide, headingOf } from "./guide.js";
import { plain, squashed } from "./plain.js";

type Flag = "yes" | "no" | "o" | "must" | "may" | "depends";

const FLAGS: readonly [RegExp, Flag][] = [
  [/^(oui|yes|y|x|true|vrai)$/, "yes"],
  [/^(non|no|n|false|faux)$/, "no"],
  [/^o$/, "o"],
  [/^(m|r|obl(ig(atoire)?)?|mand(atory)?|req(uis|uired)?|notnull|1|11)$/, "must"],
  [/^(f|fac(ultati(f|ve))?|opt(ion(al|nel(le)?))?|na|nu|nonutilisee?|notused|null(able)?|01)$/, "may"],
  [/^(c|d|s|cond(ition(al|nel(le)?))?|dependante?|situational|recommande|recommended)$/, "depends"],
];

const EMPTY =
  /^(vide|(pas|non) renseignee?|blank|empty) (si|if)\b|^((must be|leave) )?(a )?(blanks?|blancs?|spaces|espaces|filler)( filled)?$/;

export function flagOf(text: string): Flag | undefined {
  const [, flag = "", remark = ""] = /^([^(]*)(\(.*)?$/s.exec(withoutBoxes(text)) ?? [];
  const key = squashed(flag.replace(/(?<=\p{L}) ?\d$/u, ""));
  const found = FLAGS.find(([spelling]) => spelling.test(key))?.[1];
  return found && /\b(if|si|when|unless|sauf|warn)/i.test(remark) ? "depends" : found;
}

/** A ticked box is an X and an empty one is "no". Of `☐ Oui ☒ Non`, only the ticked word counts. */
function withoutBoxes(text: string): string {
  const boxes = text.replace(/\[x\]|[☒✓✔✅🗹■]\ufe0f?/giu, "☑").replace(/\[ ?\]|[□❏❐❑❒◻⬜]/g, "☐");
  if (boxes.startsWith("☐") && !boxes.includes("☑")) return "no";
  const ticked = (/^[☐☑•]/.test(boxes) ? /[☑•]([^☐]*)/ : /([^☐]*)☑/).exec(boxes)?.[1];
  return ticked === undefined ? text : ticked.trim() || "x";
}

export type MandatoryReader = (row: FieldRow, doubts: Doubts) => "O" | "N";

/**
 * O may mean "oui", "obligatoire" or "optional", so a table of all O says nothing alone. Tables with the same heading
 * are read together.
 */
export function mandatoryReaders(
  tables: readonly FieldTable[],
  prose: Guide["prose"],
): (table: FieldTable) => MandatoryReader {
  const key = keyIn(prose);
  const byHeading = new Map<string, FieldRow[][]>();
  for (const table of tables) {
    const heading = squashed(headingOf(table, "mandatory") ?? "");
    byHeading.set(heading, [...(byHeading.get(heading) ?? []), table.rows]);
  }
  const readers = new Map(
    [...byHeading].map(([heading, rows]) => [heading, readerOfColumn(heading, rows.flat(), key)]),
  );
  return (table) => {
    const heading = headingOf(table, "mandatory");
    let count = 0;
    return heading === undefined
      ? (row, doubts) => fromComment(row, count++ === 0, doubts)
      : (readers.get(squashed(heading)) as MandatoryReader);
  };
}

/** What the guide's own key says that R means, as in "R = Recommended". */
function keyIn(prose: Guide["prose"]): string | undefined {
  const text = prose.map((cells) => cells.join(" = ")).join("\n");
  const meanings = text.matchAll(
    /(?<![\p{L}\d/])["'«“‘(]? ?R ?["'»”’)]? ?(?:[=:–-]|for|pour|means|signifie) ?(\p{L}+)|(\p{L}+) \(R\)/gu,
  );
  return Array.from(meanings, ([, after, before]) => (after ?? before) as string).find(
    (word) => word.length > 3 && (flagOf(word) || /^(re[cs]|ré[cs])/i.test(word)),
  );
}

function readerOfColumn(heading: string, rows: readonly FieldRow[], key: string | undefined): MandatoryReader {
  const letters = new Set(rows.map(({ mandatory }) => squashed(mandatory).replace(/\d+$/, "")));
  const hasAny = (...some: string[]): boolean => some.some((letter) => letters.has(letter));
  const isEnglish =
    /^(field|data)?(req(uired|uirement|d)?$|mand|option(al|ality)?$|usage|status|inclusion)|^([mr][mroc]+|om|or)$/.test(
      heading,
    );
  const oMeans: Flag = hasAny("m", "r") || (isEnglish && !hasAny("n", "f")) ? "may" : "yes";
  const isInverted =
    /^(champ|field)?(facult|opt)|null|blank|empty|vide/.test(heading) && !/obl|mand|req|not|non/.test(heading);
  // Where only some are ticked, a blank is the other answer.
  const filled = rows.flatMap(({ mandatory }) => withoutBoxes(mandatory) || []);
  const areTicked =
    filled.filter((text) => /^(x\b|not ?null$)/i.test(text)).length >= filled.length / 2 &&
    !filled.some((text) => flagOf(text) === "no");
  const blankMeans = areTicked ? (hasAny("notnull") ? "may" : "no") : undefined;
  return (row, doubts) => {
    const isR = squashed(row.mandatory) === "r";
    if (isR && key && flagOf(key) !== "must") {
      doubts.guess(`the guide's key says that R means "${key}"; taken for optional`, "mandatory");
      return "N";
    }
    if (isR) doubts.guess(`R is taken for "required"; check that against the guide's key`);
    const own = row.mandatory ? flagOf(row.mandatory) : blankMeans;
    const flag = own === "o" ? oMeans : own;
    if (!flag) doubts.assume("mandatory", "mandatory flag", row.mandatory, "optional");
    if (flag === "depends") doubts.guess(`"${row.mandatory}" makes it mandatory only at times; taken for optional`);
    if (flag !== "must" && flag !== (isInverted ? "no" : "yes")) return "N";
    // A blank is read as null, which a mandatory field cannot be.
    if (![row.comment, row.value, row.label].some((text) => EMPTY.test(plain(text)))) return "O";
    doubts.guess("mandatory, yet said to be empty at times; taken for optional", "mandatory");
    return "N";
  };
}

function fromComment({ comment, value }: FieldRow, isFirst: boolean, doubts: Doubts): "O" | "N" {
  if (isFirst)
    doubts.guess(
      "no column says what is mandatory; each field is optional unless its comment starts by saying otherwise",
    );
  if ([comment, value].some((text) => /^(required|mandatory|obligatoire)\s*($|[.:;,\n-])/i.test(text))) return "O";
  doubts.unstated.add("mandatory");
  return "N";
}
