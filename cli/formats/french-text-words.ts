import { french, frenchCount } from "../../runtime/french.js";
import { frenchRemedies } from "../../toolkit/report/french-remedies.js";
import type { TextWords } from "./text-words.js";

export const frenchWords: TextWords = {
  remedies: frenchRemedies,
  colon: " : ",
  error: "erreur",
  warning: "avertissement",
  serviceHeader: "en-tête de service",
  functionalHeader: "en-tête fonctionnel",
  footer: "pied de fichier",
  line: "ligne",
  field: "champ",
  found: "valeur",
  masked: "masquée ; --show-personal l’affiche",
  shape: french.shape,
  fix: "remède",
  alsoAt: "dont",
  valid: "conforme",
  invalid: "non conforme",
  failedOnWarnings: "refusé pour ses avertissements (--strict)",
  timesInAll: (count) => `${frenchCount(count, "occurrence")} en tout`,
  omitted: (count) =>
    `${frenchCount(count, "autre anomalie")} hors de cette liste ; --max-diagnostics relève la limite`,
  suspect: (count) =>
    `${frenchCount(count, "autre anomalie")} hors de cette liste, le dommage pouvant en être la cause`,
  damaged: "l’archive est endommagée",
  cut: "le fichier est tronqué",
  counts: ({ recordCount, rejectedCount, skippedCount, errorCount, warningCount }) =>
    [
      frenchCount(recordCount, "enregistrement"),
      ...(rejectedCount > 0 ? [frenchCount(rejectedCount, "ligne rejetée")] : []),
      ...(skippedCount > 0 ? [frenchCount(skippedCount, "ligne ignorée")] : []),
      frenchCount(errorCount, "erreur"),
      frenchCount(warningCount, "avertissement"),
    ].join(", "),
  files: (count, valid) =>
    `${frenchCount(count, "fichier")} : ${frenchCount(valid, "conforme")}, ${frenchCount(count - valid, "conforme").replace(" ", " non ")}`,
  stoppedByDoubts: (count) => `aucun enregistrement n’est donné, à cause de ${frenchCount(count, "doute")}`,
  inForce: ({ files, repeats, records, doubts, rejects }) =>
    `${frenchCount(files, "fichier")}${repeats > 0 ? ` (${frenchCount(repeats, "doublon")})` : ""} : ${frenchCount(records, "enregistrement")} en vigueur, ${frenchCount(doubts, "doute")}${rejects > 0 ? `, ${frenchCount(rejects, "ligne rejetée")}` : ""}`,
  nothingInForce: "aucun enregistrement n’est donné, car un fichier a échoué",
  specMayBeWrong: (command) =>
    `presque toutes les lignes échouent de la même façon : la spec est peut-être fausse, plutôt que le fichier ; pour voir ce qu’elle devrait changer : ${command}`,
  semicolon: " ; ",
};
