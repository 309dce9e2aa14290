// The page's own words. A fault's cause and remedy come from gazflux, and labels from the specs.

import type { Language } from "gazflux/runtime";
import type { Verdict } from "./messages.js";

interface Counts {
  recordCount: number;
  rejectedCount: number;
  errorCount: number;
  warningCount: number;
}

const inEnglish = new Intl.NumberFormat("en").format;
const inFrench = new Intl.NumberFormat("fr").format;
/** Not grouped: a number in a record may be a year or an identifier. */
const AS_VALUE = { useGrouping: false, maximumFractionDigits: 20 };
const OF_MONTH = { timeZone: "UTC", year: "numeric", month: "2-digit" } as const;
const frenchMonth = new Intl.DateTimeFormat("fr", OF_MONTH).format;
const frenchDay = new Intl.DateTimeFormat("fr", { ...OF_MONTH, day: "2-digit" }).format;

const en = {
  /** Each is for the element that has its key in `data-text`, `data-label` or `data-placeholder`. */
  page: {
    title: "Flux inspector",
    drop: "Drop fluxes, their ZIPs or a folder here, or choose files. They are read in this page, and nothing is uploaded.",
    choose: "Choose files",
    pageLanguage: "Language of the page",
    workbook: "Download the workbook",
    report: "Download the report",
    downloadLanguage: "Language of the downloads",
    inEnglish: "in English",
    inFrench: "in French",
    faults: "Faults",
    records: "Records",
    search: "Search the records",
    searchHint: "A PCE, a date, any value",
    onlyFaulty: "Only lines with a fault",
    previous: "Previous",
    next: "Next",
  },
  verdicts: {
    valid: "valid",
    doubtful: "valid, with warnings",
    invalid: "invalid",
    cut: "invalid: file cut short",
    damaged: "invalid: damaged archive",
    unreadable: "not read",
    aside: "left aside",
  } as Record<Verdict, string>,
  reading: "Reading…",
  making: { workbook: "Making the workbook…", report: "Making the report…" },
  noFlux: "No flux was found there.",
  isNoFlux: "It is no flux.",
  notListed: "The folder could not be listed: choose its files instead.",
  noWorker: "The reader could not be started. Is the page's server still running?",
  changed: (name: string) => `${name} has changed on disk, is gone or is locked: choose it again.`,
  ofOne: (label: string, verdict: string, content: string) => `${label} is ${verdict}; ${content}`,
  ofMany: (count: number, parts: [count: number, verdict: string][]) =>
    `${inEnglish(count)} fluxes: ${parts.map(([own, verdict]) => `${inEnglish(own)} ${verdict}`).join("; ")}`,
  counts: ({ recordCount, rejectedCount, errorCount, warningCount }: Counts) =>
    `records: ${inEnglish(recordCount)}, withheld: ${inEnglish(rejectedCount)}, errors: ${inEnglish(errorCount)}, warnings: ${inEnglish(warningCount)}`,
  omitted: (count: number) => `(${inEnglish(count)} not listed)`,
  moreLikeIt: (count: number) => `(and ${inEnglish(count)} more, not listed)`,
  times: (count: number) => `(${inEnglish(count)} times)`,
  damaged: "The archive is damaged: any of these values may be wrong.",
  failsWhole: "The flux fails as a whole: do not rely on its records.",
  fluxColumns: ["File", "Result", "Flux", "Date", "Contract", "Sequence", "Content"],
  faultColumns: ["Line", "Field", "Value", "Cause", "Remedy", "Code"],
  error: "error:",
  warning: "warning:",
  moreFaults: (count: number) => `${inEnglish(count)} more are in the report.`,
  leftOut: (lines: number, fluxes: number) =>
    `The workbook leaves out ${[lines > 0 && `withheld lines (${inEnglish(lines)})`, fluxes > 0 && `fluxes that fail as a whole (${inEnglish(fluxes)})`].filter(Boolean).join(" and ")}.`,
  repeat: (file: string, original: string) => `${file} was left out, as it repeats ${original}.`,
  inForceOnly: "Some lines correct or delete others, so the workbook has only the records in force.",
  noWorkbook: "No workbook was made, as its figures could be wrong. One flux alone gives all its lines.",
  allFluxes: "All fluxes",
  range: (first: number, last: number) => `${inEnglish(first)} to ${inEnglish(last)}`,
  noLine: "No line to show",
  line: "Line",
  text: "Text",
  withheld: "(withheld)",
  toCheck: "(to check)",
  /** English readers disagree on the order of day and month, and so get ISO's. */
  day: (iso: string) => iso.replace("T", " "),
  decimal: new Intl.NumberFormat("en", AS_VALUE).format,
  /** A fault's code is an English word. */
  kind: (code: string, _title: string) => code,
  fetchAgain: "fetch it again",
  noRecord: "There is no record to put in a workbook.",
};

export type Words = typeof en;

const fr: Words = {
  page: {
    title: "Inspecteur de flux",
    drop: "Déposez ici des flux, leurs ZIP ou un dossier, ou choisissez des fichiers. Ils sont lus dans cette page, et rien n’est envoyé.",
    choose: "Choisir des fichiers",
    pageLanguage: "Langue de la page",
    workbook: "Télécharger le classeur",
    report: "Télécharger le rapport",
    downloadLanguage: "Langue des téléchargements",
    inEnglish: "en anglais",
    inFrench: "en français",
    faults: "Anomalies",
    records: "Enregistrements",
    search: "Chercher dans les enregistrements",
    searchHint: "Un PCE, une date, toute valeur",
    onlyFaulty: "Seulement les lignes en anomalie",
    previous: "Précédent",
    next: "Suivant",
  },
  verdicts: {
    valid: "conforme",
    doubtful: "conforme, avec des avertissements",
    invalid: "non conforme",
    cut: "non conforme : fichier tronqué",
    damaged: "non conforme : archive endommagée",
    unreadable: "non lu",
    aside: "laissé de côté",
  },
  reading: "Lecture…",
  making: { workbook: "Création du classeur…", report: "Création du rapport…" },
  noFlux: "Aucun flux n’a été trouvé.",
  isNoFlux: "Ce n’est pas un flux.",
  notListed: "Le dossier n’a pas pu être parcouru : choisissez plutôt ses fichiers.",
  noWorker: "La lecture n’a pas pu démarrer. Le serveur de la page fonctionne-t-il encore ?",
  changed: (name) => `${name} a changé sur le disque, a disparu ou est verrouillé : choisissez-le de nouveau.`,
  ofOne: (label, verdict, content) => `${label} est ${verdict} ; ${content}`,
  ofMany: (count, parts) =>
    `${inFrench(count)} flux : ${parts.map(([own, verdict]) => `${inFrench(own)} ${own > 1 ? verdict.replace(/conforme|lu/, "$&s") : verdict}`).join(" ; ")}`,
  counts: ({ recordCount, rejectedCount, errorCount, warningCount }) =>
    `enregistrements : ${inFrench(recordCount)}, lignes rejetées : ${inFrench(rejectedCount)}, erreurs : ${inFrench(errorCount)}, avertissements : ${inFrench(warningCount)}`,
  omitted: (count) => `(${inFrench(count)} hors de la liste)`,
  moreLikeIt: (count) => `(et ${inFrench(count)} de plus, hors de la liste)`,
  times: (count) => `(${inFrench(count)} fois)`,
  damaged: "L’archive est endommagée : chacune de ces valeurs peut être fausse.",
  failsWhole: "Le flux entier est en erreur : ne vous fiez pas à ses enregistrements.",
  fluxColumns: ["Fichier", "Résultat", "Flux", "Date", "Contrat", "Séquence", "Contenu"],
  faultColumns: ["Ligne", "Champ", "Valeur", "Cause", "Remède", "Nature"],
  error: "erreur :",
  warning: "avertissement :",
  moreFaults: (count) => `Autres anomalies, dans le rapport : ${inFrench(count)}.`,
  leftOut: (lines, fluxes) =>
    `Le classeur omet ${[lines > 0 && `les lignes rejetées (${inFrench(lines)})`, fluxes > 0 && `les flux entièrement en erreur (${inFrench(fluxes)})`].filter(Boolean).join(" et ")}.`,
  repeat: (file, original) => `${file} a été omis, car il répète ${original}.`,
  inForceOnly:
    "Des lignes en corrigent ou en suppriment d’autres : le classeur n’a donc que les enregistrements en vigueur.",
  noWorkbook:
    "Aucun classeur n’a été fait, car ses chiffres pourraient être faux. Un flux seul donne toutes ses lignes.",
  allFluxes: "Tous les flux",
  range: (first, last) => `${inFrench(first)} à ${inFrench(last)}`,
  noLine: "Aucune ligne à afficher",
  line: "Ligne",
  text: "Texte",
  withheld: "(rejetée)",
  toCheck: "(à vérifier)",
  day: (iso) =>
    iso
      .replace("T", " ")
      .replace(/^\d{4}-\d\d(-\d\d)?/, (date, day) => (day ? frenchDay : frenchMonth)(Date.parse(date))),
  decimal: new Intl.NumberFormat("fr", AS_VALUE).format,
  kind: (_code, title) => title,
  fetchAgain: "récupérez-la de nouveau",
  noRecord: "Il n’y a aucun enregistrement à mettre dans un classeur.",
};

export const WORDS: Record<Language, Words> = { en, fr };
