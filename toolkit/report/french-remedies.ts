import type { Remedies } from "./remedies.js";

const KEPT = "la valeur a été gardée, comme vous l’avez permis ; vérifiez que la suite du traitement l’accepte";

export const frenchRemedies: Remedies = {
  nameOption: (option) => `l’option ${option}`,
  byCode: {
    required: "remplissez le champ, ou demandez sa valeur au distributeur",
    "too-long": ["raccourcissez la valeur", ({ allowTooLong }) => `, ou gardez-la avec ${allowTooLong}`],
    "invalid-number":
      "écrivez le nombre comme le guide : des chiffres seuls, et le séparateur décimal si le champ a des décimales",
    "invalid-date": "écrivez une date qui existe, au format du guide",
    "unknown-code": ["corrigez le code", () => " ; si le distributeur l’a créé, ajoutez-le à la liste de la spec"],
    "out-of-range": [
      "vérifiez la valeur avec l’émetteur",
      () => " ; si le format la permet, élargissez min ou max dans la spec",
    ],
    pattern: [
      "corrigez la valeur d’après le fichier d’origine",
      ({ allowPattern }) => `, ou gardez-la avec ${allowPattern}`,
    ],
    "spreadsheet-damage": "lisez le fichier du distributeur, et jamais une copie enregistrée par un tableur",
    "control-character": "ôtez le caractère, ou demandez la bonne valeur au distributeur",
    encoding: [
      "renseignez-vous sur l’encodage du fichier",
      ({ encoding }) => `, puis indiquez-le avec ${encoding}, ou dans la spec avec dialect.encoding`,
    ],
    quote: [
      "corrigez les guillemets",
      () => ", ou dites dans la spec comment le fichier les emploie, avec dialect.quoting",
    ],
    "field-count":
      "ôtez le séparateur en trop ou rétablissez la fin de ligne, ou mettez entre guillemets le texte qui contient un séparateur",
    "line-length": "donnez à chaque champ sa longueur, en caractères : un de trop ou de moins décale toute la suite",
    "unknown-record": [
      "corrigez le code de la ligne",
      () => " ; si le format a un nouveau type d’enregistrement, ajoutez-le à la spec",
    ],
    orphan: "corrigez ou rétablissez l’enregistrement dont il dépend ; il n’est jamais rattaché à un autre",
    mismatch: "cherchez laquelle des deux lignes est juste : une ligne a pu se perdre, ou venir d’un autre fichier",
    numbering: "récupérez de nouveau le fichier, et ne chargez rien de cette copie",
    occurrences: "récupérez de nouveau le fichier, et ne chargez rien de cette copie",
    "column-names": "donnez au fichier les colonnes du guide, sous leurs libellés",
    "missing-footer": "récupérez le fichier entier, et ne chargez rien de cette copie",
    "record-count": [
      "récupérez de nouveau le fichier",
      ({ allowRecordCount }) =>
        ` ; si vous savez que le décompte du distributeur est faux, ajoutez ${allowRecordCount}`,
    ],
    total: [
      "récupérez de nouveau le fichier, et ne chargez rien de cette copie",
      ({ allowTotal }) => ` ; si vous savez que ses totaux sont faux, ajoutez ${allowTotal}`,
    ],
    "after-footer": "mettez chaque flux dans son propre fichier",
    "unknown-flux": [
      "vérifiez que c’est bien le fichier du distributeur",
      ({ as }, audience) =>
        ` ; ${as} impose une spec${audience === "command" ? ", et --spec DIR ajoute les vôtres" : ""}`,
    ],
    archive: "récupérez de nouveau l’archive ; si elle est identique, demandez un simple ZIP du flux",
    limit: [
      "vérifiez que c’est bien le fichier du distributeur",
      ({ maxEntryBytes }) => ` ; ${maxEntryBytes} relève la taille permise dans une archive`,
    ],
    unwritable: "changez la valeur pour que le fichier puisse la contenir",
    "invalid-input": [
      "corrigez le document",
      (_names, audience) => ` ; ${audience === "command" ? "decode --format json" : "decode()"} en montre la forme`,
    ],
    version: ["procurez-vous le guide de cette version", () => ", et écrivez sa spec"],
    unmatchable: "réglez ce point avant de facturer : d’ici là, aucun chiffre n’est donné",
    doubt: "examinez les lignes de sa clé avant de facturer",
    normalized:
      "vérifiez que cette lecture est la bonne ; le fichier d’origine du distributeur évite cet avertissement",
    rule: "vérifiez les valeurs avec le distributeur avant de les facturer",
    "name-mismatch": "vérifiez que le fichier n’a été ni renommé ni confondu avec un autre ; l’en-tête fait foi",
  },
  byCase: {
    damaged: "récupérez de nouveau l’archive",
    moved: "redemandez cette ligne au distributeur ; ne corrigez pas ses valeurs une à une",
    tooFewFields:
      "si un saut de ligne a coupé la ligne, réunissez ses morceaux ; sinon, demandez les champs manquants au distributeur",
    tooShort:
      "récupérez de nouveau le fichier : des caractères ont pu se perdre, et des espaces à la fin ne feraient que le cacher",
    lastSeparator: [
      "voyez si toutes les lignes finissent par un séparateur, ou si celle-ci en a un dans un texte",
      () => " ; dialect.trailingSeparator, dans la spec, permet le premier cas",
    ],
    noHeader: "récupérez le fichier entier, avec ses en-têtes",
    otherCount: "demandez au distributeur ce qui est juste : le nombre annoncé, ou les valeurs de la ligne",
  },
  asWarning: {
    "too-long": KEPT,
    pattern: KEPT,
    "record-count": [
      "demandez au distributeur ce que compte son pied de fichier",
      () => ", et fixez-le dans la spec avec footer.counts",
    ],
    total: "corrigez les enregistrements rejetés et relisez le fichier, ou vérifiez le total avec son émetteur",
  },
};
