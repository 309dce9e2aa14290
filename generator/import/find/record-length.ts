// The length that a guide's text gives to a record.

import { plain } from "../plain.js";

const RECORD = "(?:records?|enregistrements?|lignes?|lines?|articles?)";
const LINKS =
  "(?:(?:is|are|has|have|a|an|of|ont|font|fait|est|sont|une|de|d|du|des|l|chaque|fixe|fixed|totale?) ){0,5}";
const LENGTH = "(?:length|size|longueur|taille)";
const UNIT = "(?:characters?|chars?|caracteres?|car|bytes?|octets?|positions)";
const STATEMENT = new RegExp(
  `\\b(?:${RECORD} ${LINKS}${LENGTH}|${LENGTH} ${LINKS}${RECORD}|longueur totale|total length|lrecl) ${LINKS}(\\d{2,5})\\b` +
    `|\\b${RECORD} ${LINKS}(\\d{1,5}) ${UNIT}\\b|\\b(\\d{2,5}) ${UNIT} (?:long )?(?:fixed (?:length )?)?${RECORD}\\b`,
  "g",
);

export function statedWidthsIn(lines: readonly string[]): number[] {
  const found = lines.flatMap((line) => (/\d/.test(line) ? [...plain(line).matchAll(STATEMENT)] : []));
  return [...new Set(found.map((match) => Number(match.slice(1).find(Boolean))))];
}
