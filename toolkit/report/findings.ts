// A diagnostic's cause for the file's sender: its facts, in either language, with none of its advice.

import { MONTHS } from "../../runtime/internal.js";
import type { Language } from "../sources.js";
import { inLanguage } from "./words.js";

/** What a cause starts with, and that in French. The English is the match itself, unless it is given. */
const CAUSES: readonly (readonly [RegExp, fr: string, en?: string])[] = [
  [/^(\d+) characters(?=, but at most)/, "$1 caractères"],
  [/^(\d+) digits(?=, but at most)/, "$1 chiffres"],
  [/^(\d+) decimals(?=, but at most)/, "$1 décimales"],
  [/^not a number/, "ce n’est pas un nombre"],
  [/^a sign is not allowed/, "aucun signe n’est permis"],
  [/^a fraction/, "le nombre n’est pas entier", "not a whole number"],
  [/^ambiguous: "(.)" could mark decimals or thousands/, "« $1 » peut marquer les décimales ou les milliers"],
  [/^outside the mask/, "hors du format"],
  [/^too (large|many digits) for/, "trop de chiffres", "too many digits"],
  [/^(\w+) (\d+) has no day (\d+)/, "il n’y a pas de $3 $1 $2"],
  [/^there is no month (\d+)/, "il n’y a pas de mois $1"],
  [/^there is no year 0000/, "il n’y a pas d’année 0000"],
  [/^(\S+) is not a time of day/, "$1 n’est pas une heure"],
  [/^not a (date|time)/, "le format n’est pas celui du guide", "not in the guide’s format"],
  [
    /^(the file's dates are|day and month cannot).*/,
    "le fichier a des dates où le mois précède le jour",
    "the file has dates that are month first",
  ],
  [/^a spreadsheet rewrote/, "des chiffres sont perdus", "digits are gone"],
  [/^holds a NUL character/, "contient un caractère NUL"],
  [/^holds the control character (\S+)/, "contient le caractère $1"],
  [
    /^read as "(.)" in Windows-1252, but it is "(.)" in ISO-8859-15/,
    "« $1 » en Windows-1252, mais « $2 » en ISO-8859-15",
  ],
  [/^not UTF-8/, "ce n’est pas de l’UTF-8"],
  [/^a character was lost/, "un caractère est perdu"],
  [
    /^(\d+) fields?, but .*typed in a text.*/,
    "$1 champ(s) : sans doute un séparateur ou un saut de ligne saisi dans un texte, ou une ligne coupée",
    "$1 field(s): probably a separator or a line break typed in a text, or a cut line",
  ],
  [/^(\d+) fields?, but/, "$1 champ(s)", "$1 field(s)"],
  [/^the functional header is missing|^the file ends before its functional header/, "l’en-tête fonctionnel manque"],
  [/^the line does not end with/, "la ligne n’a pas son séparateur final", "the line lacks its last separator"],
  [/^(\d+) characters?, but (\d+) are expected/, "$1 caractères au lieu de $2"],
  [/^the (\S+) of line (\d+) has no (\S+)/, "l’enregistrement $1 de la ligne $2 n’est pas clos par $3"],
  [/^the file ends before its footer/, "le fichier s’arrête avant son pied"],
  [/^the file ends in the middle of a UTF-16 character/, "le fichier s’arrête au milieu d’un caractère"],
  [/^the (file|line) stops in this value/, "la ligne s’arrête dans cette valeur"],
  [
    /^the footer says (\d+), but the file has (\d[\d,]*) (record|line)s?/,
    "le pied annonce $1, mais le fichier en a $2",
  ],
  [
    /^the footer says (\d+) for (\d[\d,]*) records?, so it seems to count the headers and itself/,
    "le pied annonce $1 pour $2 : il semble compter les en-têtes et lui-même",
  ],
  [/^says (\S+), but .* is (\S+)$/, "$1 au lieu de $2", "$1 instead of $2"],
  [/^cannot be checked/, "invérifiable, car une ligne est rejetée", "cannot be checked, as a line was rejected"],
  [/^lines follow the footer and were not read/, "ces lignes n’ont pas été lues"],
  [/^the file is empty/, "le fichier est vide"],
  [/^no known service header/, "aucun en-tête de service connu"],
  [
    /^no spec for flux "(.*)" from distributor "(.*)" \(version "(.*?)"\)/,
    "flux « $1 » du distributeur « $2 », version « $3 »",
    'flux "$1" from distributor "$2", version "$3"',
  ],
  [/^this is a web page/, "c’est une page web"],
  [/^this is a spreadsheet workbook/, "c’est un classeur"],
  [/^this is (?:an? )?(PDF|gzip|7-Zip|RAR|XML|JSON)/, "c’est un fichier $1", "the file is $1"],
  [/^this is a ZIP inside a ZIP/, "c’est un ZIP dans un ZIP"],
  [/^the archive is encrypted/, "l’archive est chiffrée"],
  [/^the archive is damaged: its content fails the CRC check/, "l’archive est endommagée : son CRC est faux"],
  [/^the archive is cut short or damaged/, "l’archive est tronquée ou endommagée"],
  [/^the archive holds no \.csv file and no flux/, "l’archive ne contient aucun flux"],
  [
    /^the entry (unpacks to more than|does not unpack to)/,
    "le contenu n’a pas la taille que l’archive annonce",
    "the content is not of the size that the archive declares",
  ],
  [/^a line is longer than 64 KiB/, "une ligne dépasse 64 Kio"],
  [/^unknown version/, "version inconnue"],
  [/^the lines have more fields than this version/, "les lignes ont plus de champs que cette version"],
  [/^the file's name has .*/, "le nom diffère de l’en-tête de service"],

  [
    /^(\S+), but (\S+) ± (\S+) is expected \((.*?)(?: for passing zero)?, fields (\d+) and (\d+)\)(; the index fell, .*)?/,
    "$2 ± $3 attendu ($4, champs $5 et $6)",
    "$2 ± $3 is expected ($4, fields $5 and $6)$7",
  ],
  [
    /^empty, but a value is expected (?:when|since) field (\d+) \((.*)\) is (.*)/,
    "une valeur est attendue, car le champ $1 ($2) vaut $3",
  ],
  [/^empty, but a value is expected/, "une valeur est attendue"],
  [/^filled, but expected empty since field (\d+) \((.*)\) is/, "attendu vide, comme le champ $1 ($2)"],
  [/^\S+ is before field (\d+) \((.*)\); expected (\S+) or later/, "antérieure au champ $1 ($2) : $3 au plus tôt"],
  [/^(\S+) goes with (.*), but field (\d+) \((.*)\) is (.*)/, "$1 va avec $2, mais le champ $3 ($4) vaut $5"],
  [/^does not agree with field (\d+).*/, "en désaccord avec le champ $1"],

  [/^fields are separated by (.*) instead of (.*)/, "le séparateur n’est pas $2"],
  [/^a "sep=" line|^a title line/, "une ligne précède l’en-tête", "a line stands above the header"],
  [/^a line of column names above the body/, "une ligne de noms de colonnes précède les données"],
  [/^spaces around the value/, "des espaces entourent la valeur"],
  [/^NUL characters after the value/, "des caractères NUL suivent la valeur"],
  [/^empty fields at the end of the line/, "la ligne finit par des champs vides en trop"],
  [/^a (code in another letter case|flag in lower case)/, "la casse n’est pas celle du guide"],
  [/^a code that had lost its leading zeros/, "le code a perdu ses zéros de tête"],
  [/^a decimal comma was read as a point/, "la virgule décimale a été lue comme un point"],
  [/^a decimal point was read as a comma/, "le point décimal a été lu comme une virgule"],
  [/^digits grouped by spaces/, "les chiffres sont groupés par des espaces"],
  [
    /^a whole number written with zero decimals|^zeros beyond the field's decimals/,
    "le nombre a des décimales nulles en trop",
  ],
  [/^a value with dashes or colons was read as ISO 8601/, "la valeur a été lue comme ISO 8601"],
  [/^a (date|month) with (a slash|slashes) was read .*/, "la date a été lue dans l’ordre jour, mois, année"],
  [/^a line that is not UTF-8, unlike those above/, "la ligne n’est pas en UTF-8, contrairement aux précédentes"],
  [/^the columns are in another order/, "les colonnes sont dans un autre ordre"],
  [/^the first line has no separator at its end/, "la première ligne n’a pas son séparateur final"],
  [/^a short line/, "la ligne est trop courte"],
];

const FRENCH_MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre".split(" ");

/** Undefined where the fault's title and what the guide expects say it all. `cause` is a message less its field's label. */
export function describeFinding(cause: string, language: Language): string | undefined {
  for (const [pattern, fr, en = "$&"] of CAUSES) {
    const found = pattern.exec(cause);
    if (!found) continue;
    const word = (text = ""): string =>
      language === "en"
        ? text
        : (FRENCH_MONTHS[MONTHS.indexOf(text)] ??
          text.replace(/(?<=\d),(?=\d{3})/g, "\u00a0").replaceAll(" or ", " ou "));
    return inLanguage([en, fr], language).replace(/\$([&\d])/g, (_, group: string) => word(found[Number(group) || 0]));
  }
  return undefined;
}
