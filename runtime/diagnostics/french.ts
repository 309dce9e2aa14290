import { shorten } from "../text/characters.js";
import { frenchCount, frenchFigure } from "./french-formats.js";
import type { Arithmetic, Cause, CitedField, MessageParams, RepeatCount } from "./messages.js";
import { type Audience, type Wording, wordCause, writeSum, yamlForVersion } from "./wording.js";

const MONTHS = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre".split(" ");

/** The parts of a file's name. */
const ROLES: Readonly<Record<string, string>> = {
  flux: "le flux",
  part: "le numéro de fichier",
  version: "la version",
  distributor: "le distributeur",
  contract: "le contrat",
  created: "la date de création",
  sequence: "la séquence",
};

const DOWNLOAD_AGAIN = "recommencez le téléchargement";
const UNPACK_FIRST = "décompressez d’abord le fichier";
const SAY_TRIMMED =
  "si ce format retire les derniers espaces de ses lignes, mettez « trimmed: true » dans le dialect de la spec";
const USE_ORIGINAL = "utilisez le fichier d’origine";
const SPACES_AT_END = "des espaces à la fin, là où des chiffres ont pu se perdre";
const LINE_STOPS = "la ligne s’arrête dans cette valeur";
const NO_HEADER = "l’en-tête fonctionnel manque";

/** A plain pattern, of letters and counts of digits, can be put in French even if its spec does not. */
export function frenchPattern({ regex, fr }: MessageParams["pattern/mismatch"]): string {
  if (fr?.expected) return fr.expected;
  const source = regex.replace(/^\^\(\?:(.*)\)\$$/, "$1");
  const forms = source.split("|").map((form) => /^([A-Za-z]*)\\d\{(\d+)\}$/.exec(form));
  if (forms.includes(null)) return `une valeur de la forme ${source}`;
  return forms
    .map((form) => `${form?.[1] && `${form[1]} suivi de `}${frenchCount(Number(form?.[2]), "chiffre")}`)
    .join(", ou ");
}

const list = (items: readonly unknown[]): string => items.join(", ");
const either = (items: readonly unknown[]): string => items.join(" ou ");
const quoted = (text: string): string => `« ${text} »`;
/** With no article: the sentence gives "le" or "au". */
const cite = ({ number, label }: CitedField): string => `champ ${number} (${label})`;
const span = ([first, last]: readonly [number, number]): string => `les lignes ${first} à ${last}`;
const nameSeparator = (separator: string): string => (separator === "\t" ? "une tabulation" : quoted(separator));
const nameAs = (audience: Audience): string => (audience === "command" ? "--as ID" : "l’option « as »");
const nameSpec = (audience: Audience): string => (audience === "page" ? "le guide" : "la spec");
const fieldCount = (widths: readonly number[]): string =>
  either([...widths.slice(0, -1), frenchCount(widths.at(-1) ?? 0, "champ")]);

function excess({ count, most }: MessageParams["too-long/digits"], noun: string): string {
  return `${frenchCount(count, noun)}, pour ${most} au plus`;
}

function withDayOrder(fault: string, { dayFirst }: MessageParams["invalid-date/year"]): string {
  return dayFirst ? `${fault} (dans une date à barres obliques, le jour est lu en premier)` : fault;
}

/** A hint that the spec gives in one language only is quoted. */
function patternMismatch(params: MessageParams["pattern/mismatch"]): string {
  const { hint, fr } = params;
  return `il faut ${frenchPattern(params)}${fr?.hint ? ` ; ${fr.hint}` : hint ? ` (${quoted(hint)})` : ""}`;
}

function quoteFault(fault: string, { column, lines }: MessageParams["quote/stray"]): string {
  return `un guillemet de la colonne ${column} ${fault}${lines ? ` ; ${span(lines)} sont rejetées` : ""}`;
}

function withTrailing(fault: string, { trailing }: { trailing?: true }): string {
  return trailing ? `${fault}, ou un séparateur final que les lignes précédentes n’ont pas` : fault;
}

function recordWidth({ count, widths, asAbove }: MessageParams["field-count/record"]): string {
  const cause =
    count > Math.max(...widths)
      ? "un séparateur saisi dans un texte, ou deux lignes réunies"
      : count > Math.min(...widths)
        ? "un séparateur ou un saut de ligne saisi dans un texte"
        : "un saut de ligne saisi dans un texte, ou une ligne coupée";
  return `${frenchCount(count, "champ")} au lieu de ${either(widths)}${asAbove ? ", comme aux lignes précédentes" : ""} : sans doute ${cause}`;
}

function moved({ by, first, last }: MessageParams["field-count/moved"], unit: string, culprit: string): string {
  return `les valeurs des champs ${first} à ${last} semblent décalées ${Math.abs(by) > 1 ? `de ${frenchCount(Math.abs(by), unit)}` : `d’un ${unit}`} vers la ${by > 0 ? "droite" : "gauche"} : sans doute ${culprit} ${by > 0 ? "en trop" : "en moins"} avant elles`;
}

function lineLength({ count, expected }: MessageParams["line-length/joined"], cause: string): string {
  return `${frenchCount(count, "caractère")} au lieu de ${expected} : ${cause}`;
}

function otherUnits(length: MessageParams["line-length/bytes"], how: string): string {
  return lineLength(length, `la ligne a sans doute été complétée ${how}, et ses champs sont décalés`);
}

function itemCount(count: number): string {
  return `${count} élément${count > 1 ? "s" : ""}`;
}

function repeatCounts(repeats: readonly RepeatCount[]): string {
  const explain = ({ name, count, by, value }: RepeatCount): string =>
    by
      ? `${name} a ${itemCount(count)} car ${by} ${value ? `vaut ${value}` : "est vide"}`
      : `${name} a toujours ${itemCount(count)}`;
  return repeats.map(explain).join(", et ");
}

function selection({ recordType, tag, when }: MessageParams["unknown-record/when"]["types"][number]): string {
  const conditions = when.map(
    ({ name, is }) => `${name} ${either(is.map((text) => (text ? `vaut ${text}` : "est vide")))}`,
  );
  return `${recordType} (${[...(tag ? [`code ${tag}`] : []), ...conditions].join(" et ")})`;
}

function groupOf({ within, since }: MessageParams["occurrences/too-few" | "occurrences/too-many"]): string {
  return within ? `le groupe ${within} de la ligne ${since}` : "le fichier";
}

function parentOf({ parent, parents = [parent], closes }: MessageParams["orphan/missing"]): string {
  return `l’enregistrement ${either(parents)} ${closes ? "qu’il clôt" : "dont il dépend"}`;
}

function totalMismatch({
  stated,
  found,
  sum,
  count = [],
  when = {},
  lastDigits,
  since,
}: MessageParams["total/mismatch"]): string {
  const whole = sum
    ? `la somme de ${sum.join(" + ").replaceAll("+ -", "- ")}`
    : `le nombre de lignes ${count.join(" + ")}`;
  const subject = lastDigits ? `la fin ${whole.replace(/^le /, "du ").replace(/^la /, "de la ")}` : whole;
  const conditions = Object.entries(when).map(([name, values]) => `${name} vaut ${either(values)}`);
  const where = conditions.length > 0 ? ` où ${conditions.join(" et ")}` : "";
  return `annonce ${frenchFigure(stated)}, mais ${subject}${where}${since ? ` depuis la ligne ${since}` : ""} vaut ${frenchFigure(found)}`;
}

function conditions(when: MessageParams["rule/required"]["when"]): string {
  return when
    .map((field, index) => ` ${index > 0 ? "et que" : "quand"} le ${cite(field)} vaut ${field.value}`)
    .join("");
}

/** A page has the value in a column of its own. */
function arithmetic({ value, expected, tolerance, of }: Arithmetic, working: string, audience: Audience): string {
  const range = `${frenchFigure(expected)} ± ${frenchFigure(tolerance)}`;
  const fields = of.map(({ number }) => number).join(" et ");
  return `${audience === "page" ? `${range} attendu` : `${frenchFigure(value)} au lieu de ${range}`} (${working}, champs ${fields})`;
}

const wrongType = (expected: string, type: string | undefined): string =>
  `il faut ${expected}${type ? `, et non une valeur de type ${type}` : ""}`;
const asText = (cause: string, audience: Audience): string =>
  audience === "page" ? cause : `${cause} ; donnez tsType: string à ce champ dans sa spec`;
const mistakenStart = (mistake: string): string => `au début d’un fichier, ce texte serait pris pour ${mistake}`;
const mustNameSpec = ({ spec, known }: MessageParams["version/other"]): string =>
  `${spec} vaut pour ${list(known)} : il faudra nommer cette spec pour lire ce fichier`;

function addVersion(params: MessageParams["version/no-spec"], audience: Audience): string {
  const lines = yamlForVersion(params).map(quoted).join(" et ");
  return `si son guide a les mêmes champs, ajoutez une spec de deux lignes, ${lines} ; ${nameAs(audience)} impose une spec`;
}

function doubt(facts: string): (params: unknown, audience: Audience) => [string, string] {
  return (_params, audience) => [
    facts,
    `demandez au distributeur quelles lignes font foi, ou prenez les chiffres tels quels avec ${audience === "command" ? "--allow doubt" : 'allow: ["doubt"]'}`,
  ];
}

export const french: Wording = {
  colon: " : ",
  semicolon: " ; ",
  line: "ligne",
  field: "champ",
  record: "enregistrement",
  found: (value) => `valeur ${quoted(value)}`,
  shape: ({ letters, digits, others }) =>
    list([
      ...(letters > 0 ? [frenchCount(letters, "lettre")] : []),
      ...(digits > 0 ? [frenchCount(digits, "chiffre")] : []),
      ...(others > 0 ? [frenchCount(others, "autre caractère")] : []),
    ]),
  foundShape: (shape) => `valeur de ${shape}`,
  andMore: (count) => `et ${frenchCount(count, "autre")}`,
  keys: {
    align: "si le format cadre les valeurs de ce côté du champ, indiquez-le avec align",
    column: "si le fichier nomme autrement ses colonnes, donnez ces noms avec column",
    endOfDay: "si le format finit ses journées à 24:00, mettez endOfDay: true sur le champ",
    format: "si le fichier est bien écrit ainsi, ajoutez cette forme au format du champ, qui peut être une liste",
    quote: "si le format met ses valeurs entre ces caractères, indiquez-le dans dialect.quote",
    rest: "si le dernier champ prend le reste de la ligne, donnez-lui length: rest",
    skip: "si une telle ligne est un commentaire ou une mention, écartez-la avec dialect.skip",
    symbol: "si le format écrit ce signe avec ses nombres, donnez-le comme symbol du champ",
    thousands: "si le format groupe les milliers, donnez sa marque dans dialect.thousands",
  },
  messages: {
    "required/empty": "vide, alors que le champ est obligatoire",
    "required/no-value": "ce texte signale une valeur absente, alors que le champ est obligatoire",
    "required/missing": ({ name }) => `${quoted(name)} manque, alors que le champ est obligatoire`,

    "too-long/characters": (length) => excess(length, "caractère"),
    "too-long/digits": (length) => excess(length, "chiffre"),

    "invalid-number/not-a-number": "ce n’est pas un nombre",
    "invalid-number/sign": "aucun signe n’est permis dans ce champ",
    "invalid-number/ambiguous": ({ mark }) => `${quoted(mark)} peut marquer les décimales ou les milliers`,
    "invalid-number/grouping": ({ mark }) =>
      `${quoted(mark)} marque les milliers, mais les chiffres ne sont pas groupés par trois`,
    "invalid-number/fraction": "le nombre n’est pas entier",
    "invalid-number/too-large": (_, audience) => asText("trop grand pour être lu exactement", audience),
    "invalid-number/too-precise": (_, audience) => asText("trop de chiffres pour être lu exactement", audience),
    "invalid-number/decimals": (length) => excess(length, "décimale"),
    "invalid-number/mask": ({ mask }) => `hors du format ${mask}`,
    "invalid-number/overpunch": "il faut des chiffres, dont le dernier porte le signe : {, }, ou A à R",
    "invalid-number/leading-sign": "le signe est devant, alors que ce champ le place après les chiffres",
    "invalid-number/no-trailing-sign": "il faut +, - ou une espace après les chiffres",
    "invalid-number/places": ({ name, places, most }) =>
      `${name} lui donne ${places} décimales, alors qu’on ne peut en lire exactement que ${most}`,
    "invalid-number/other-sign": ({ name, negative, isNegative }) =>
      isNegative
        ? `négatif, alors que ${name} ne vaut pas ${either(negative)}`
        : `positif, alors que ${name} le dit négatif`,
    "invalid-number/implied": ({ decimals }) =>
      `il faut des chiffres seuls, dont ${frenchCount(decimals, "décimale")} à la fin`,
    "invalid-number/unfilled": SPACES_AT_END,
    "invalid-number/cut": LINE_STOPS,
    "invalid-number/type": ({ type }) => wrongType("un nombre", type),
    "invalid-number/not-text": "il faut un nombre sous forme de texte, tel que « -7.50 »",
    "invalid-number/unsafe": "ce n’est pas un entier que JavaScript représente exactement",
    "invalid-number/not-finite": "ce nombre ne peut pas s’écrire",
    "invalid-number/rounding": ({ most }) =>
      `plus de ${frenchCount(most, "décimale")}, et aucune valeur n’est arrondie`,
    "invalid-number/negative": "aucun nombre négatif n’est permis dans ce champ",
    "invalid-number/json-integer": "il faut un nombre entier",
    "invalid-number/json-bigint": "il faut un nombre entier, en chaîne de chiffres",
    "invalid-number/json-decimal": "il faut un nombre",

    "invalid-date/year": (date) => withDayOrder("il n’y a pas d’année 0000", date),
    "invalid-date/month": (date) => withDayOrder(`il n’y a pas de mois ${date.month}`, date),
    "invalid-date/day": (date) =>
      withDayOrder(`il n’y a pas de ${date.day} ${MONTHS[date.month - 1]} ${date.year}`, date),
    "invalid-date/day-of-year": ({ year, day }) => `l’année ${year} n’a pas de jour ${day}`,
    "invalid-date/time": (date) => withDayOrder(`${date.time} n’est pas une heure`, date),
    "invalid-date/second": ({ second }) => `il n’y a pas de seconde ${second}`,
    "invalid-date/date-layout": ({ layout }) => `ce n’est pas une date au format ${layout}`,
    "invalid-date/time-layout": ({ layout }) => `ce n’est pas une heure au format ${layout}`,
    "invalid-date/too-precise": [
      "plus précis que le premier format du champ",
      "mettez le plus précis en premier dans format",
    ],
    "invalid-date/timestamp": "ce n’est pas un horodatage avec Z ou un décalage, comme « 2024-03-31T06:30:00+02:00 »",
    "invalid-date/not-iso": ({ example }) => `il faut une chaîne comme ${quoted(example)}`,
    "invalid-date/two-digit-year": ({ firstYear }) => [
      `une année à deux chiffres va de ${firstYear} à ${firstYear + 99}`,
      "firstYear, dans la spec, déplace cet intervalle",
    ],
    "invalid-date/unfilled": SPACES_AT_END,
    "invalid-date/cut": LINE_STOPS,
    "invalid-date/day-or-month":
      "le jour et le mois sont indiscernables, car ce fichier a des dates où le mois précède le jour",
    "invalid-date/month-first": ({ proof, proofLine, doubtful, doubtfulLine }) => [
      `dans ce fichier le mois précède le jour, comme le montre ${proof} (ligne ${proofLine}) : ${doubtful} (ligne ${doubtfulLine}) et les dates semblables ne peuvent pas être lues`,
      USE_ORIGINAL,
    ],
    "invalid-date/masked": "ce n’est pas une date",

    "unknown-code/list": ({ codes }) =>
      `code inconnu ; il faut ${codes.length > 1 ? "l’un de ceux-ci : " : ""}${list(codes)}`,
    "unknown-code/long-list": ({ count, nearest }) =>
      `code inconnu ; les plus proches des ${count} sont ${list(nearest)}`,
    "unknown-code/constant": ({ expected }) =>
      expected ? `il faut ${expected}, seule valeur de ce champ` : "ce champ doit rester vide",
    "unknown-code/flag": "code inconnu ; il faut O ou N",
    "unknown-code/type": ({ type }) => wrongType("un code, en chaîne de caractères", type),
    "unknown-code/not-boolean": "il faut true ou false",

    "out-of-range/below": ({ min }) => `inférieur au minimum, ${frenchFigure(min)}`,
    "out-of-range/above": ({ max }) => `supérieur au maximum, ${frenchFigure(max)}`,

    "pattern/mismatch": patternMismatch,

    "spreadsheet-damage/scientific": [
      "un tableur a récrit cette valeur en notation scientifique, et des chiffres sont perdus",
      USE_ORIGINAL,
    ],

    "control-character/nul": "contient un caractère NUL, que les bases de données refusent",
    "control-character/other": ({ character }) => `contient le caractère de contrôle ${character}`,

    "encoding/not-utf-8": "ce n’est pas de l’UTF-8, qui est l’encodage déclaré du fichier",
    "encoding/two-readings": ({ windows1252, iso885915 }) => [
      `lu ${quoted(windows1252)} en Windows-1252, mais c’est ${quoted(iso885915)} en ISO-8859-15`,
      "indiquez l’encodage du fichier",
    ],
    "encoding/lost-character": [
      "un caractère s’est perdu quand les octets du fichier ont été changés en texte",
      "lisez les octets d’origine",
    ],
    "encoding/not-declared": ({ written, declared }) => [
      `écrit en ${written}, alors que la spec déclare ${declared}`,
      "indiquez l’encodage à la lecture du fichier",
    ],

    "quote/two-readings": ({ lines }) => [
      `${span(lines)} font un seul enregistrement si un guillemet les réunit, et plusieurs sinon`,
      "tranchez avec dialect.quoting (rfc4180 ou none)",
    ],
    "quote/endless": "un guillemet ouvert sur cette ligne n’est pas fermé en 64 Kio, et la suite n’a pas été lue",
    "quote/unclosed": (place) => quoteFault("n’est jamais fermé", place),
    "quote/stray": (place) => quoteFault("n’entoure pas toute la valeur, et n’est pas doublé entre guillemets", place),

    "field-count/record": (line) => withTrailing(recordWidth(line), line),
    "field-count/repeat": (line) =>
      withTrailing(
        `${fieldCount([line.count])} au lieu de ${either(line.widths)} : ${repeatCounts(line.repeats)}`,
        line,
      ),
    "field-count/open-repeat": ({ count, others, name, each, min, max }) =>
      `${fieldCount([count])}, alors qu’il en faut ${others}, et ${each} de plus pour chacun des ${min} à ${max} éléments de ${name}`,
    "field-count/no-count": ({ name, by, value, known }) =>
      `${by} ${value ? `vaut ${value}` : "est vide"}, alors que le nombre d’éléments de ${name} n’est connu que pour ${list(known)}`,
    "field-count/needs-parent": ({ name, by }) =>
      `le nombre d’éléments de ${name} dépend de ${by}, qui n’est pas connu ici`,
    "field-count/array": ({ count, expected }) => `${itemCount(count)}, alors que ${repeatCounts([expected])}`,
    "field-count/array-length": ({ count, possible }) => `${itemCount(count)} au lieu de ${either(possible)}`,
    "field-count/array-range": ({ count, min, max }) => `${itemCount(count)}, alors qu’il en faut de ${min} à ${max}`,
    "field-count/envelope": (line) =>
      withTrailing(`${frenchCount(line.count, "champ")} au lieu de ${line.expected}`, line),
    "field-count/moved": (move) => moved(move, "champ", "une valeur ou un séparateur"),
    "field-count/ends-with-separator": ({ count, separator }) => [
      `${frenchCount(count, "champ")} au lieu de ${count - 1} : la ligne finit par ${nameSeparator(separator)}, ou un séparateur a été saisi dans un texte`,
      "si toutes les lignes finissent ainsi, mettez « trailingSeparator: true » dans le dialect de la spec",
    ],
    "field-count/no-trailing-separator": ({ separator }) =>
      `la ligne ne finit pas par ${nameSeparator(separator)}, contrairement aux autres : sans doute une ligne coupée, ou un saut de ligne saisi dans un texte`,
    "field-count/record-for-header": ({ recordType }) =>
      `${NO_HEADER} : cette ligne est un enregistrement${recordType ? ` de type ${recordType}` : ""}`,
    "field-count/footer-for-header": `${NO_HEADER} : cette ligne est le pied de fichier`,
    "field-count/too-wide-for-header": ({ count, expected }) =>
      `${NO_HEADER} : cette ligne a ${frenchCount(count, "champ")} au lieu de ${expected}`,
    "field-count/ends-before-header": "le fichier s’arrête avant son en-tête fonctionnel",

    "line-length/joined": (length) => lineLength(length, "sans doute des lignes réunies"),
    "line-length/overflow": (length) => lineLength(length, "sans doute une valeur trop longue pour son champ"),
    "line-length/repeat": (length) => lineLength(length, repeatCounts(length.repeats)),
    "line-length/bytes": (length) => otherUnits(length, "en comptant les octets"),
    "line-length/accents": (length) => otherUnits(length, "en comptant chaque accent à part"),
    "line-length/tab": (length) => lineLength(length, "une tabulation y a sans doute remplacé plusieurs espaces"),
    "line-length/in-text": (length) => [
      lineLength(length, `elle s’arrête dans le ${cite(length.field)}, et a pu perdre des caractères plus tôt`),
      SAY_TRIMMED,
    ],
    "line-length/moved": (move) => moved(move, "caractère", "un caractère"),
    "line-length/not-trimmed": ({ count, lines }) => [
      `${frenchCount(count, "ligne courte")} (${count > 1 ? "lignes" : "ligne"} ${list(lines)}${count > lines.length ? "…" : ""}) dans un fichier dont les autres lignes gardent leurs derniers espaces : des caractères ont pu se perdre, et des valeurs se décaler`,
      SAY_TRIMMED,
    ],
    "line-length/last-record": ({ count, expected }) =>
      `le fichier n’a pas de fins de ligne, et son dernier enregistrement a ${frenchCount(count, "caractère")} au lieu de ${expected} : tout enregistrement peut être décalé`,

    "unknown-record/when": ({ types }) =>
      `aucun type d’enregistrement ne convient à cette ligne ; il faut ${list(types.map(selection))}`,
    "unknown-record/needs-parent": ({ name }) => [
      `le type de cette ligne dépend de son ${name}`,
      "donnez-le dans les options",
    ],
    "unknown-record/tag": ({ types }) =>
      `aucun type d’enregistrement n’a le code de cette ligne ; il faut ${list(types.map(({ tag, recordType }) => `${tag} (${recordType})`))}`,

    "orphan/missing": (orphan) => `${parentOf(orphan)} manque`,
    "orphan/withheld": (orphan) => `${parentOf(orphan)}, à la ligne ${orphan.line}, a été rejeté`,
    "orphan/unread": (orphan) => `${parentOf(orphan)} est peut-être à la ligne ${orphan.line}, qui n’a pas pu être lue`,

    "mismatch/same-as": ({ value, other, otherValue, line }) =>
      `${value}, alors que ${other} ${otherValue ? `vaut ${otherValue}` : "est vide"}${line ? ` à la ligne ${line}` : ""}`,

    "numbering/gap": ({ expected, within }) =>
      `le numéro attendu${within ? ` dans ce groupe ${within}` : ""} est ${expected} : une ligne a sans doute été perdue, répétée ou déplacée`,

    "occurrences/too-many": (group) =>
      `un enregistrement ${group.recordType} de trop : ${groupOf(group)} en admet au plus ${group.max}`,
    "occurrences/too-few": (group) =>
      `${groupOf(group)} compte ${group.count} ${group.recordType}, alors qu’il en faut au moins ${group.min}`,

    "column-names/no-line": ({ labels }) => `il faut une ligne de noms de colonnes (${shorten(list(labels), 200)})`,
    "column-names/order": ({ column, field }, audience) => [
      `la colonne ${column} est ${quoted(field.label)}, que ${nameSpec(audience)} place en colonne ${field.number}`,
      "rétablissez les colonnes et leur ordre",
    ],
    "column-names/changed": [
      "cette seconde ligne de noms de colonnes diffère de la première, et la suite n’a pas été lue : sans doute deux fichiers mis bout à bout",
      "séparez-les",
    ],
    "column-names/renamed": ({ column, name, missing }, audience) =>
      `la colonne ${column}, ${quoted(name)}, n’est pas dans ${nameSpec(audience)} : c’est peut-être ${shorten(either(missing.map(quoted)), 200)} sous un autre nom`,
    "column-names/unknown": ({ column, name }) =>
      `la colonne ${column}, ${quoted(name)}, ne correspond à aucun champ, et a été laissée de côté`,
    "column-names/not-as-listed": ({ column, name, expected }, audience) => [
      `la colonne ${column} ${name === undefined ? "manque" : `est ${quoted(name)}`}, là où ${nameSpec(audience)} ${expected === undefined ? "n’en a pas" : `a ${quoted(expected)}`}`,
      "donnez au fichier exactement ces colonnes, dans leur ordre",
    ],
    "column-names/missing-mandatory": "la colonne manque, alors que le champ est obligatoire",
    "column-names/missing-optional": "la colonne manque, et a été lue comme vide",

    "missing-footer/file": [
      "le fichier s’arrête avant son pied : sans doute un téléchargement interrompu",
      DOWNLOAD_AGAIN,
    ],
    "missing-footer/half-character":
      "le fichier s’arrête au milieu d’un caractère UTF-16 : sans doute un téléchargement interrompu",
    "missing-footer/cut-value": "le fichier s’arrête dans cette valeur, qui est peut-être incomplète",
    "missing-footer/group": ({ recordType, line, closers, next }) =>
      `l’enregistrement ${recordType} de la ligne ${line} n’est pas clos par ${either(closers)} avant ${next ? `cet enregistrement ${next}` : "la fin des données : sans doute un fichier tronqué"}`,

    "record-count/records": ({ stated, count }) =>
      `le pied annonce ${stated}, mais le fichier a ${frenchCount(count, "enregistrement")}`,
    "record-count/lines": ({ stated, count }) =>
      `le pied annonce ${stated}, mais le fichier a ${frenchCount(count, "ligne")}`,
    "record-count/with-envelope": ({ stated, count, envelope }) => [
      `le pied annonce ${stated}, mais le fichier a ${frenchCount(count, "enregistrement")} : soit il en a perdu ${envelope}, soit le distributeur compte toutes les lignes`,
      "s’il compte les lignes, mettez « footer: { counts: lines } » dans la spec",
    ],

    "total/mismatch": totalMismatch,
    "total/withheld": ({ line }) => `invérifiable, car il dépend de la ligne ${line}, qui a été rejetée`,
    "total/unknown-lines": ({ count }) =>
      `invérifiable, car il dépend peut-être de ${frenchCount(count, "ligne")} de type inconnu`,

    "after-footer/lines": [
      "des lignes suivent le pied, et n’ont pas été lues : sans doute deux fichiers réunis",
      "séparez-les",
    ],

    "unknown-flux/empty": "le fichier est vide",
    "unknown-flux/workbook": ["c’est un classeur, et non un flux", USE_ORIGINAL],
    "unknown-flux/pdf": "c’est un document PDF, et non un flux",
    "unknown-flux/gzip": ["c’est un fichier gzip dans un autre", "décompressez-le d’abord"],
    "unknown-flux/other-archive": ({ format }) => [`c’est une archive ${format}`, UNPACK_FIRST],
    "unknown-flux/nested-zip": ["c’est un ZIP dans une autre archive", "décompressez d’abord celle qui le contient"],
    "unknown-flux/html":
      "c’est une page web (HTML), et non un flux : le téléchargement a sans doute reçu une page de connexion ou d’erreur",
    "unknown-flux/xml": "c’est un document XML, et non un flux",
    "unknown-flux/json": "c’est du JSON, et non un flux",
    "unknown-flux/utf-16": [
      "ce fichier semble être en UTF-16 sans marque d’ordre des octets",
      "enregistrez-le en UTF-8",
    ],
    "unknown-flux/no-header": ({ count, isForced }, audience) => {
      const facts = `aucun en-tête de service connu dans ${count > 1 ? `les ${count} premières lignes` : "la première ligne"}`;
      return isForced ? facts : [facts, `pour une table sans cet en-tête, nommez sa spec avec ${nameAs(audience)}`];
    },
    "unknown-flux/no-spec": ({ flux, distributor, version, specs }, audience) => [
      `le flux ${quoted(flux)} du distributeur ${quoted(distributor)} (version ${quoted(version)}) est inconnu`,
      `s’il a une structure connue, imposez une spec avec ${nameAs(audience)} (${list(specs)})`,
    ],
    "unknown-flux/other-distributor": mustNameSpec,

    "archive/directory": ["l’archive est tronquée ou endommagée : son répertoire est illisible", DOWNLOAD_AGAIN],
    "archive/crc": ["l’archive est endommagée : son CRC est faux", DOWNLOAD_AGAIN],
    "archive/gzip": ["le fichier gzip est tronqué ou endommagé", DOWNLOAD_AGAIN],
    "archive/encrypted": ["l’archive est chiffrée", "décompressez-la d’abord avec son mot de passe"],
    "archive/method": ({ method }) => [
      `l’archive est compressée par la méthode ${method}, et non par deflate, ou elle est endommagée`,
      `${DOWNLOAD_AGAIN} et, si elle est identique, ${UNPACK_FIRST}`,
    ],
    "archive/no-flux": ({ entries }) =>
      `l’archive ne contient ni fichier .csv ni flux${entries.length > 0 ? `, mais seulement ${shorten(list(entries), 200)}` : ""}`,
    "archive/nested": ({ entry }, audience) => [
      `l’archive en contient une autre, ${audience === "page" ? "" : `${entry}, `}dont les flux seraient oubliés`,
      "décompressez d’abord celle qui contient l’autre",
    ],
    "archive/no-inflater": [
      "ce moteur JavaScript ne sait pas décompresser un ZIP : il n’a pas de DecompressionStream pour « deflate-raw »",
      `prenez un navigateur ou un Node récent, ou ${UNPACK_FIRST}`,
    ],
    "archive/several": ({ count }) => [`l’archive contient ${count} flux`, "utilisez openEach() ou decodeEach()"],

    "limit/line": "une ligne dépasse 64 Kio : ce n’est pas un flux, ou ses fins de ligne sont perdues",
    "limit/archive": ({ most }) => `l’archive dépasse la limite de ${frenchCount(most, "octet")}`,
    "limit/entries": ({ most }) => `l’archive contient plus de ${frenchCount(most, "fichier")}`,
    "limit/entry": ({ size, most }) =>
      `décompressé, le fichier fait ${frenchCount(size, "octet")}, pour une limite de ${frenchCount(most, "octet")}`,
    "limit/gzip": ({ most }) => `décompressé, le fichier gzip dépasse la limite de ${frenchCount(most, "octet")}`,
    "limit/oversized": "décompressé, le fichier est plus grand que l’archive ne l’annonce",

    "unwritable/empty-text": ["un texte vide serait relu comme null", "écrivez null"],
    "unwritable/spaces-around": "les espaces autour d’une valeur seraient perdus à la lecture",
    "unwritable/spaces-after": "les espaces après une valeur seraient perdus à la lecture",
    "unwritable/spaces-before": "les espaces avant un code seraient perdus à la lecture",
    "unwritable/quotes-around": "les guillemets autour d’une valeur seraient perdus à la lecture",
    "unwritable/separator": ({ separator }) => `un texte ne peut pas contenir le séparateur ${quoted(separator)}`,
    "unwritable/line-break": "un texte ne peut pas contenir de saut de ligne",
    "unwritable/character": ({ encoding, character }) => `${encoding} n’a pas le caractère ${character}`,
    "unwritable/lone-accent": "un accent sans lettre serait lu avec le champ précédent",
    "unwritable/other-code": ({ code }) => `la valeur serait relue comme le code ${code}`,
    "unwritable/too-wide": ({ width }) => `la valeur dépasse son champ, qui a ${frenchCount(width, "caractère")}`,
    "unwritable/beyond-width": ({ width }) =>
      `une valeur au-delà de la largeur du document, qui est de ${frenchCount(width, "champ")}`,
    "unwritable/long-line": "la ligne dépasserait 64 Kio",
    "unwritable/blank": "une ligne sans aucune valeur serait ignorée à la lecture",
    "unwritable/as-footer": "l’enregistrement serait pris pour le pied de fichier à la lecture",
    "unwritable/as-skipped": "dialect.skip correspond à cette ligne, qui serait donc ignorée à la lecture",
    "unwritable/as-labels": "un enregistrement fait des libellés des champs serait pris pour les noms des colonnes",
    "unwritable/as-utf-8": ({ encoding }) =>
      `en ${encoding}, les accents de cette ligne seraient pris pour de l’UTF-8 à la lecture`,
    "unwritable/as-sep-line": mistakenStart("la ligne « sep= » d’un tableur"),
    "unwritable/as-byte-order-mark": mistakenStart("une marque d’ordre des octets"),
    "unwritable/as-signature": mistakenStart("la signature d’un autre type de fichier"),
    "unwritable/as-one-field":
      "un texte qui commence par un guillemet et un autre qui finit par un guillemet seraient lus comme un seul champ",
    "unwritable/as-one-record": ({ linesAbove }) => [
      `son guillemet en ferme un autre, ouvert ${frenchCount(linesAbove, "ligne")} plus haut : ces lignes pourraient être lues comme une seule`,
      "déclarez dialect.quoting",
    ],
    "unwritable/as-other-type": ({ recordType, readAs }) =>
      `un enregistrement ${recordType} serait relu avec le type ${readAs}`,
    "unwritable/no-type": ({ recordType }) =>
      `cet enregistrement ${recordType} ne serait d’aucun type à la lecture, car il ne remplit pas les conditions du sien`,
    "unwritable/as-missing": ({ text }) => `s’écrit ${text}, qui serait lu comme une valeur absente`,
    "unwritable/no-tag": ({ recordType, tag }) => `un enregistrement ${recordType} doit commencer par son code, ${tag}`,

    "invalid-input/not-a-string": ({ type }) => wrongType("une chaîne de caractères", type),
    "invalid-input/not-an-array": "il faut un tableau",
    "invalid-input/not-an-object": "il faut un objet",
    "invalid-input/not-a-record": ({ line }) => `l’enregistrement de la ligne ${line} n’est pas un objet`,
    "invalid-input/not-a-document": "il faut un document, sous forme d’objet",
    "invalid-input/json-not-a-record": "il faut un enregistrement, sous forme d’objet JSON",
    "invalid-input/json-not-a-document": "il faut un document, sous forme d’objet JSON",
    "invalid-input/json-neither": "il faut un document ou un enregistrement, sous forme d’objet JSON",
    "invalid-input/json-no-records": "il faut un document, avec une clé « spec » et un tableau « records »",
    "invalid-input/json-two-records": "le document a deux clés « records »",
    "invalid-input/json-value": ({ detail }) => `ce n’est pas une valeur JSON unique : ${detail}`,
    "invalid-input/json-syntax": ({ detail, line, afterCharacter }) =>
      `JSON invalide à ${line ? `la ligne ${line}` : "sa fin"}${afterCharacter ? `, après le caractère ${afterCharacter}` : ""} : ${detail}`,
    "invalid-input/json-encoding": ["le document n’est pas un texte en UTF-8", "enregistrez-le en JSON, en UTF-8"],
    "invalid-input/json-empty": "le fichier est vide",
    "invalid-input/records": "records doit être un tableau, ou un itérable d’enregistrements",
    "invalid-input/record-type": ({ name, known }) => [
      name === undefined
        ? "un enregistrement doit avoir son recordType"
        : `aucun type d’enregistrement ne s’appelle ${quoted(name)}`,
      `choisissez parmi ${list(known)}`,
    ],
    "invalid-input/unknown-field": ({ name }) => `aucun champ ne s’appelle ${quoted(name)}`,
    "invalid-input/other-version": ({ name }) => [
      `${quoted(name)} a une valeur, mais ce champ n’existe que dans d’autres versions`,
      "nommez l’une d’elles, ou retirez la valeur",
    ],
    "invalid-input/unknown-key": ({ name, known }) =>
      `un document n’a pas de clé ${quoted(name)} ; ses clés sont ${list(known)}`,
    "invalid-input/unknown-spec": ({ spec, known }) => [
      spec === undefined ? "aucune spec n’est nommée" : `la spec ${quoted(spec)} est inconnue`,
      `choisissez parmi ${list(known)}`,
    ],
    "invalid-input/had-errors": [
      "ce document vient d’un fichier qui avait des erreurs, et il lui manque peut-être des enregistrements",
      "corrigez-le, puis ôtez sa clé « errors »",
    ],
    "invalid-input/document-flux": ({ flux, spec }) =>
      `le document annonce le flux ${quoted(flux)}, mais sa spec est ${spec}`,
    "invalid-input/header-flux": ({ flux, spec, expected }) =>
      `l’en-tête de service annonce le flux ${quoted(flux)}, mais la spec ${spec} est celle de ${expected}`,
    "invalid-input/which-distributor": ({ spec, name, known }) => [
      `${spec} vaut pour plusieurs distributeurs`,
      `indiquez lequel dans serviceHeader.${name} (${list(known)})`,
    ],
    "invalid-input/width": ({ width, spec, widths }) =>
      `la largeur est ${width}, mais ${spec} a des lignes de ${fieldCount(widths)}`,
    "invalid-input/no-section": ({ spec, section }) => `la spec ${spec} n’a pas de ${section}`,
    "invalid-input/section-not-an-object": ({ section }) => `${section} doit être un objet`,
    "invalid-input/no-file-name": "la spec ne dit pas comment ses fichiers sont nommés",
    "invalid-input/file-name-part": ({ role, text }) =>
      `${quoted(text)} ne peut pas être ${ROLES[role]} dans un nom de fichier`,
    "invalid-input/source-file": "_file doit être une chaîne de caractères",
    "invalid-input/source-line": "_line doit être un nombre entier, à partir de 1",

    "version/no-spec": (params, audience) => [
      `la version ${quoted(params.version)} est inconnue, et ses champs ont pu changer de place (versions connues : ${list(params.known)})`,
      addVersion(params, audience),
    ],
    "version/other-module": (params, audience) => [
      `${params.spec} vaut pour ${list(params.known)}, et les champs de la version ${quoted(params.version)} peuvent être ailleurs`,
      `lisez ce fichier avec le module du flux, ou le module racine. Si aucune spec ne la cite, et ${addVersion(params, audience)}`,
    ],
    "version/other-layout": ({ version, spec, known }) => [
      `${spec} vaut pour ${list(known)}, et un fichier en version ${quoted(version)} serait lu avec d’autres champs`,
      "omettez la version, qui sera alors renseignée",
    ],
    "version/ambiguous-line": ({ spec, otherSpec }) => [
      `${spec} et ${otherSpec} lisent cette ligne de deux façons`,
      "nommez la spec de son fichier avec l’option as",
    ],
    "version/too-narrow": ({ spec }) => [
      "les lignes ont plus de champs que cette version",
      `elles ont été lues avec ${spec}, qui ne fait qu’en ajouter`,
    ],
    "version/other": mustNameSpec,

    "unmatchable/same-header": ({ file = "une autre source" }) => [
      `${file} a le même en-tête, mais d’autres enregistrements`,
      "demandez quelle copie fait foi, et écartez l’autre",
    ],
    "unmatchable/same-name": ({ file = "une autre source" }) => [
      `${file} a le même nom, mais d’autres enregistrements, et aucun en-tête ne les distingue`,
      "donnez à chaque fichier son propre nom : ils sont classés par nom",
    ],
    "unmatchable/corrections": ({ file, line }, audience) => [
      `la ligne ${line} de ${file} est une correction ou une suppression : additionner les lignes de plusieurs flux en compterait certaines deux fois`,
      audience === "command"
        ? "ajoutez --current pour les enregistrements en vigueur, ou --all-lines pour toutes les lignes"
        : "donnez current pour les enregistrements en vigueur, ou allLines pour toutes les lignes",
    ],
    "unmatchable/unit": ({ name, unit, spec, otherUnit, otherSpec }) => [
      `${name} est en ${otherUnit} dans ${otherSpec} et en ${unit} dans ${spec}, et une même colonne les mélangerait`,
      "renommez ce champ dans l’une des deux",
    ],
    "unmatchable/field": ({ name, spec, otherSpec }) => [
      `l’identité de ${otherSpec} cite ${name}, absent de ${spec}, et leurs lignes ne peuvent donc pas être rapprochées`,
      "donnez le même nom au champ dans les deux, ou changez l’identité",
    ],
    "unmatchable/no-identity": ({ spec }) => [
      `${spec} ne dit pas quelles lignes se remplacent`,
      "donnez-lui une clé identity, ou écartez ses fichiers",
    ],

    "doubt/several": doubt(
      "sa clé a un autre relevé, et tous deux ne peuvent être justes : ils se chevauchent, ou sont venus séparément pour deux compteurs",
    ),
    "doubt/two-figures": doubt(
      "elle remplace une ligne de son propre fichier, avec d’autres valeurs, sans être marquée comme une correction",
    ),
    "doubt/ambiguous": doubt("elle pourrait corriger ou supprimer plusieurs relevés, et n’en change donc aucun"),
    "doubt/other-span": doubt(
      "cette suppression ne reprend pas le début et la fin de la ligne qu’elle retirerait, et ne retire donc rien",
    ),
    "doubt/no-original": doubt("elle corrige ou supprime un enregistrement absent de ces fichiers"),
    "doubt/rule": ({ rule }, audience) => doubt(wordCause(rule as Cause, french, audience))(rule, audience),

    "normalized/separator": ({ found, expected }) =>
      `les champs sont séparés par ${nameSeparator(found)}, et non par ${nameSeparator(expected)}`,
    "normalized/sep-line": "une ligne « sep= » a été ignorée",
    "normalized/title": "une ligne de titre, au-dessus de l’en-tête, a été ignorée",
    "normalized/labels": "une ligne de noms de colonnes, au-dessus des données, a été ignorée",
    "normalized/labels-again": "une ligne de noms de colonnes, parmi les enregistrements, a été ignorée",
    "normalized/column-name": "le nom de la colonne est écrit autrement",
    "normalized/column-order": "les colonnes sont dans un autre ordre, et ont été reconnues à leurs noms",
    "normalized/empty-fields": "des champs vides en trop, à la fin de la ligne, ont été ignorés",
    "normalized/no-trailing-separator": "une ligne n’a pas de séparateur final, et a été lue sans",
    "normalized/trailing-separator":
      "un séparateur final, que les lignes précédentes n’ont pas, n’a pas été lu comme une valeur de plus",
    "normalized/after-trailing-separator": "des espaces après le dernier séparateur de la ligne ont été ignorés",
    "normalized/short-line": "une ligne trop courte a été complétée par des espaces",
    "normalized/windows-1252":
      "une ligne qui n’est pas en UTF-8, contrairement aux précédentes, a été lue en Windows-1252",
    "normalized/spaces": "des espaces autour de la valeur ont été ignorés",
    "normalized/formula": 'une valeur écrite ="…", pour un tableur, a été lue sans ces signes',
    "normalized/nuls": "des caractères NUL après la valeur ont été ignorés",
    "normalized/odd-padding": "des tabulations ou des espaces insécables après la valeur ont été ignorés",
    "normalized/code-case": "un code écrit dans une autre casse a été lu comme celui du guide",
    "normalized/code-zeros": "un code qui avait perdu ses zéros de tête a été lu avec eux",
    "normalized/flag-case": "un indicateur en minuscule a été lu comme celui du guide",
    "normalized/grouped-digits": "des chiffres groupés par des espaces ont été lus comme un seul nombre",
    "normalized/zero-decimals": "un entier écrit avec des décimales nulles a été lu sans elles",
    "normalized/extra-zeros": "des zéros au-delà des décimales du champ ont été ignorés",
    "normalized/decimal-comma": "la virgule décimale a été lue comme un point",
    "normalized/decimal-point": "le point décimal a été lu comme une virgule",
    "normalized/no-overpunch": "un nombre dont le dernier chiffre ne porte pas de signe a été lu comme positif",
    "normalized/iso-date": "une valeur à tirets ou à deux-points a été lue selon ISO 8601",
    "normalized/date-zeros": "un jour ou un mois a été lu sans son zéro initial",
    "normalized/day-first": "une date à barres obliques a été lue le jour en premier (JJ/MM/AAAA)",
    "normalized/month-with-slash": "un mois écrit avec une barre oblique a été lu comme MM/AAAA",

    "rule/required": ({ when }) => `vide, mais une valeur est attendue${conditions(when)}`,
    "rule/not-empty": ({ when }) => `rempli, alors qu’il devrait être vide${conditions(when)}`,
    "rule/empty-alone": ({ other, otherValue }) =>
      `vide, mais une valeur est attendue, car le ${cite(other)} vaut ${otherValue}`,
    "rule/filled-alone": ({ other }) => `rempli, alors qu’il devrait être vide, comme le ${cite(other)}`,
    "rule/before": ({ value, other, otherValue }) =>
      `${frenchFigure(value)} précède le ${cite(other)} ; il faut ${frenchFigure(otherValue)} au plus tôt`,
    "rule/below": ({ value, other, otherValue }) =>
      `${frenchFigure(value)} est inférieur à ${frenchFigure(otherValue)}, dans le ${cite(other)}`,
    "rule/not-unique": ({ line, others }) =>
      `comme à la ligne ${line}${others.length > 0 ? `, de même que ${others.map((field) => `le ${cite(field)}`).join(" et ")}` : ""}`,
    "rule/other-group": ({ value, groups, other, otherValue }) =>
      `${value} va avec ${either(groups)}, mais le ${cite(other)} vaut ${otherValue}`,
    "rule/pattern": patternMismatch,
    "rule/difference": (figures, audience) => {
      const { left, right, rollover, flag } = figures;
      const gap = arithmetic(
        figures,
        `${frenchFigure(left)} − ${frenchFigure(right)}${rollover ? ` + ${frenchFigure(rollover)} pour le passage à zéro` : ""}`,
        audience,
      );
      return flag ? `${gap} ; l’index a baissé, mais le ${cite(flag)} n’indique pas de passage à zéro` : gap;
    },
    "rule/product": (figures, audience) =>
      arithmetic(
        figures,
        [figures.left, figures.right, figures.times ?? []].flat().map(frenchFigure).join(" × "),
        audience,
      ),
    "rule/sum": (figures, audience) => arithmetic(figures, writeSum(figures.terms, frenchFigure), audience),
    "rule/masked": ({ others }) => `en désaccord avec ${others.map((field) => `le ${cite(field)}`).join(" et ")}`,

    "name-mismatch/parts": nameMismatch,
    "name-mismatch/stale": (params) => [nameMismatch(params), `omettez ${params.name}, qui sera alors calculé`],
  },
};

function nameMismatch({ parts }: MessageParams["name-mismatch/parts"]): string {
  return `le nom du fichier donne ${parts.map(({ role, inName, inHeader }) => `${ROLES[role]} ${inName} là où l’en-tête de service a ${inHeader}`).join(", et ")}`;
}
