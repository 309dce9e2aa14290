// A number's decimals and sign. To miss implied decimals would misread every value, so any hint of them is shown.

import type { RawField } from "../../load/schema.js";
import type { FieldRow } from "../guide.js";
import { type Notation, parseNotation, spellLength } from "../notation.js";
import { plain } from "../plain.js";
import type { Doubts } from "./doubts.js";

const PLACES = /\b(\d|deux|two) (implied |assumed )?(decimales?|decimals?|chiffres apres la virgule)\b/;
const IMPLIED = /\b(impli|assumed|virtuel|sans (virgule|separateur)|(no|without) decimal point)/;

/** `width` is there in fixed width. */
export function readNumberFormat(
  row: FieldRow,
  { type, length }: RawField,
  notation: Notation,
  width: number | undefined,
  doubts: Doubts,
): RawField {
  const remarks = plain([row.type, row.format, row.value, row.comment, row.label].join(" "));
  if (notation.isAmount && width === undefined && (notation.size ?? 0) > 3) {
    doubts.guess("an amount; taken to have a sign if it is negative, and up to 2 decimals after a mark");
    return { length: `S9(${notation.size})`, decimals: "2" };
  }
  const isOverpunched = notation.letter === "S9" && width === notation.size;
  if (type !== "N") doubts.guess(`type ${type} with ${length} is read as a number; write X(n) to keep leading zeros`);
  if (isOverpunched) doubts.guess("its positions leave no room for a sign; taken to be carried by the last digit");
  return {
    ...(isOverpunched && { sign: "overpunch" }),
    ...(!notation.implied && readDecimals(row, remarks, notation, width, doubts)),
  };
}

function readDecimals(
  row: FieldRow,
  remarks: string,
  notation: Notation,
  width: number | undefined,
  doubts: Doubts,
): RawField {
  const mask = row.format.replace(/\s/g, "");
  if (/^S?[90]+([.,][90]+)?$/.test(mask)) return { format: mask };
  if (mask && !/^\d+\+\d$/.test(mask))
    doubts.cannotRead(`the format "${row.format}" is not a number mask`, "it was left out");

  const picture = parseNotation(/\b9[\d()]*V9[\d()]*/.exec(row.comment)?.[0] ?? "", true);
  const said = picture?.implied ?? Number(PLACES.exec(remarks)?.[1]?.replace(/\D+/, "2") ?? 0);
  // A remark may give `6+2` for a length of 8, or of 9 with its mark.
  const [, whole, fraction] =
    /(?<![\w+])(\d{1,2}) ?\+ ?(\d)(?![\w+])/.exec(`${row.format} ${row.value} ${row.comment}`) ?? [];
  const spare = (notation.size ?? 0) - Number(whole) - Number(fraction);
  const isSum = (spare === 0 || spare === 1) && !/=/.test(row.value + row.comment);
  const places = notation.decimals ?? (Number(row.decimals) || said || (isSum ? Number(fraction) : 0));
  const example = [row.value, row.example]
    .map((text) => /^(?:ex\w*\.? ?:? ?)?-?\d+[.,](\d+)$/i.exec(text)?.[1])
    .find(Boolean);
  const hasMark =
    example !== undefined ||
    (isSum && spare === 1) ||
    (notation.decimals !== undefined && notation.letter !== undefined);
  if (
    places > 0 &&
    places <= (notation.size ?? 0) &&
    !hasMark &&
    (width !== undefined || picture || IMPLIED.test(remarks))
  ) {
    doubts.guess(`its ${places} decimals are taken to be implied, with no mark in the file`);
    return { length: spellLength("", { ...notation, implied: places }, "N") };
  }
  if (places > 0 && Number.isInteger(places)) {
    if (!hasMark && !notation.decimals)
      doubts.guess(`its ${places} decimals are taken to follow a mark; 9(n)V99 would imply them`);
    return { decimals: String(places) };
  }
  if (example) {
    doubts.guess(`no mask; its example has ${example.length} decimals`, "decimals");
    return { decimals: String(example.length) };
  }
  if (
    (notation.isAmount || /\b(decimales?|decimals?|cents|centimes|virgule|real|reel|float)\b/.test(remarks)) &&
    !/^(nombre|nb|number) (de|of) decimal/.test(plain(row.label))
  )
    doubts.guess(
      "the guide speaks of decimals or cents, but it is read as a whole number; 9(n)V99 gives two implied decimals",
    );
  return {};
}
