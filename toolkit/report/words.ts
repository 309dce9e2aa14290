// The report's own words. They are for the file's sender: none speaks of gazflux, its specs or its flags.

import type { Diagnostic, DiagnosticCode, Language } from "gazflux/runtime";
import { frenchCount, frenchDate } from "../../runtime/french.js";
import { plural } from "../../runtime/internal.js";
import type { ListedFaults } from "./whole-file.js";

/** In English, then in French. */
export type Bilingual = readonly [en: string, fr: string];

export function inLanguage([en, fr]: Bilingual, language: Language): string {
  return typeset(language === "en" ? en : fr, language);
}

/** French keeps its punctuation with the word before. */
export function typeset(text: string, language: Language): string {
  return language === "en" ? text : text.replace(/ ([:;»])|(«) /g, "$2\u00a0$1");
}

export function counted(count: number, [en, fr]: Bilingual, language: Language): string {
  return language === "en" ? plural(count, en) : frenchCount(count, fr);
}

/** A date or a time in ISO form, as its readers write it. */
export function spellDay(iso: string, language: Language): string {
  // English readers disagree on the order of day and month, and so get ISO's.
  return language === "en" ? iso.replace("T", " ") : frenchDate(iso);
}

export function spellCount(count: number, language: Language): string {
  return count.toLocaleString(language);
}

export const WORDS = {
  title: ["Flux check report", "Rapport de contrôle des flux"],
  dated: ["Report of", "Rapport du"],
  file: ["File", "Fichier"],
  result: ["Result", "Résultat"],
  counts: ["Content", "Contenu"],
  distributor: ["Distributor", "Distributeur"],
  contract: ["Contract", "Contrat"],
  sequence: ["Sequence", "Séquence"],
  created: ["Created", "Créé le"],
  unnamed: ["Unnamed file", "Fichier sans nom"],
  otherFile: ["Other file", "Autre fichier"],
  valid: ["Valid", "Conforme"],
  doubtful: ["To check", "À vérifier"],
  invalid: ["Invalid", "Non conforme"],
  unreadable: ["Could not be read", "Illisible"],
  notChecked: [
    "The file could not be opened, and was not checked.",
    "Le fichier n’a pas pu être ouvert, et n’a pas été contrôlé.",
  ],
  record: ["record", "enregistrement"],
  skipped: ["skipped line", "ligne ignorée"],
  withheld: ["rejected line", "ligne rejetée"],
  error: ["error", "erreur"],
  warning: ["warning", "avertissement"],
  time: ["time", "occurrence"],
  errorHeading: ["Error: ", "Erreur : "],
  warningHeading: ["Warning: ", "Avertissement : "],
  serviceHeader: ["Service header", "En-tête de service"],
  functionalHeader: ["Functional header", "En-tête fonctionnel"],
  footer: ["Footer", "Pied de fichier"],
  field: ["Field", "Champ"],
  expects: ["The guide expects ", "Le guide attend "],
  line: ["Line", "Ligne"],
  value: ["Value", "Valeur"],
  finding: ["Finding", "Constat"],
  empty: ["empty", "vide"],
  masked: ["masked", "masquée"],
  firstOnly: ["Only the first is listed.", "Seule la première est listée."],
  someOnly: ["Not all are listed.", "Toutes ne sont pas listées."],
  damaged: ["damaged archive", "archive endommagée"],
  cut: ["file cut short", "fichier tronqué"],
  notCounted: ["Its records were not counted.", "Ses enregistrements n’ont pas été comptés."],
  failsWhole: ["The file as a whole cannot be relied on.", "Le fichier entier n’est pas fiable."],
  suspect: [
    "Further faults, not listed as the damage may be their cause: ",
    "Autres anomalies, non listées car le dommage peut en être la cause : ",
  ],
  omitted: ["Further faults, counted but not listed: ", "Autres anomalies, comptées mais non listées : "],
  legend: [
    "After an error a value cannot be trusted, and its line is rejected. After a warning the line was read, but is to be checked. Lines are numbered from the start of the file.",
    "Après une erreur, la valeur n’est pas fiable et sa ligne est rejetée. Après un avertissement, la ligne a été lue, mais reste à vérifier. Les lignes sont numérotées depuis le début du fichier.",
  ],
  item: ["Item", "Élément"],
  isMasked: ["Personal data is masked.", "Les données personnelles sont masquées."],
  isPersonal: ["This report may hold personal data.", "Ce rapport peut contenir des données personnelles."],
} satisfies Record<string, Bilingual>;

export function speakerOf(language: Language): (word: keyof typeof WORDS) => string {
  return (word) => inLanguage(WORDS[word], language);
}

/** In a few words, why a file fails as a whole. Undefined if it does not. */
export function nameFailure({ failure, harm }: ListedFaults, language: Language): string | undefined {
  return failure && inLanguage(harm ? WORDS[harm] : FAULTS[failure.code][0], language);
}

/** In a few words, what kind of fault it is. */
export function titleOf({ code, id }: Diagnostic, language: Language): string {
  return inLanguage(id?.endsWith("/moved") ? MOVED[0] : FAULTS[code][0], language);
}

export const MOVED: readonly [title: Bilingual, expected: Bilingual] = [
  ["values in the wrong fields", "valeurs décalées"],
  ["each value in its own field", "chaque valeur dans son propre champ"],
];

/** What each code means and, where that is not the field's own format, what the guide expects. */
export const FAULTS: Record<DiagnosticCode, readonly [title: Bilingual, expected?: Bilingual]> = {
  required: [["mandatory field is empty", "champ obligatoire vide"]],
  "too-long": [["value too long", "valeur trop longue"]],
  "invalid-number": [["invalid number", "nombre invalide"]],
  "invalid-date": [
    ["invalid date", "date invalide"],
    ["dates in its own format", "des dates dans son propre format"],
  ],
  "unknown-code": [["unknown code", "code inconnu"]],
  "out-of-range": [["number out of range", "nombre hors limites"]],
  pattern: [["value of another form", "valeur d’une autre forme"]],
  "spreadsheet-damage": [["value altered by a spreadsheet", "valeur altérée par un tableur"]],
  "control-character": [["control character", "caractère de contrôle"]],
  encoding: [["doubtful encoding", "encodage douteux"]],
  quote: [
    ["ambiguous quotes", "guillemets ambigus"],
    ["one record per line", "un enregistrement par ligne"],
  ],
  "field-count": [["wrong number of fields", "nombre de champs incorrect"]],
  "line-length": [
    ["wrong line length", "longueur de ligne incorrecte"],
    ["each field at its own length", "chaque champ à sa longueur"],
  ],
  "unknown-record": [
    ["unknown record type", "type d’enregistrement inconnu"],
    ["one of its record types", "l’un de ses types d’enregistrement"],
  ],
  orphan: [
    ["record out of its group", "enregistrement hors de son groupe"],
    ["each record after the one that it belongs to", "chaque enregistrement après celui dont il dépend"],
  ],
  mismatch: [
    ["line disagrees with the one that it belongs to", "ligne en désaccord avec celle dont elle dépend"],
    ["the same value on both lines", "la même valeur sur les deux lignes"],
  ],
  numbering: [
    ["gap in the numbering", "rupture de la numérotation"],
    ["lines numbered one after another", "des lignes numérotées à la suite"],
  ],
  occurrences: [
    ["too many or too few records of a type", "trop ou trop peu d’enregistrements d’un type"],
    ["a set number of these records", "un nombre précis de ces enregistrements"],
  ],
  "column-names": [
    ["unexpected columns", "colonnes inattendues"],
    ["its own columns", "ses propres colonnes"],
  ],
  "missing-footer": [
    ["incomplete file", "fichier incomplet"],
    ["a whole file, up to its closing line", "un fichier entier, jusqu’à sa ligne de fin"],
  ],
  "record-count": [
    ["record count disagrees", "nombre d’enregistrements en écart"],
    ["the number of records in the file", "le nombre d’enregistrements du fichier"],
  ],
  total: [
    ["total disagrees, or cannot be checked", "total en écart, ou invérifiable"],
    ["the total of the lines", "le total des lignes"],
  ],
  "after-footer": [
    ["lines after the footer", "lignes après le pied de fichier"],
    ["one flux per file", "un seul flux par fichier"],
  ],
  "unknown-flux": [
    ["flux not recognized", "flux non reconnu"],
    ["a service header on the first line", "un en-tête de service en première ligne"],
  ],
  archive: [
    ["unreadable archive", "archive illisible"],
    ["a whole ZIP that holds the flux", "un ZIP entier qui contient le flux"],
  ],
  limit: [["line or archive too large", "ligne ou archive trop volumineuse"]],
  unwritable: [["value that the file cannot hold", "valeur que le fichier ne peut contenir"]],
  "invalid-input": [["invalid document", "document invalide"]],
  unmatchable: [["file that cannot be set against the others", "fichier impossible à rapprocher des autres"]],
  doubt: [["line in doubt", "ligne douteuse"]],
  normalized: [
    ["unusual form", "forme inhabituelle"],
    ["its own form", "sa propre forme"],
  ],
  rule: [
    ["doubtful value", "valeur douteuse"],
    ["values that agree with one another", "des valeurs cohérentes entre elles"],
  ],
  version: [
    ["unexpected version", "version inattendue"],
    ["one of its versions, with that version’s fields", "l’une de ses versions, avec les champs de celle-ci"],
  ],
  "name-mismatch": [
    ["name and header disagree", "nom et en-tête en désaccord"],
    ["the same values in the name and in the header", "les mêmes valeurs dans le nom et dans l’en-tête"],
  ],
};
