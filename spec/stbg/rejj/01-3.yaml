# yaml-language-server: $schema=../../../generated/spec.schema.json
extends: stbg/rejj/01-2
title: Relevés journaliers JJ (Réseau GDS), version 1.3
match: { versions: [01-3] }
note: Version 1.3 added fields 36 to 40; 41 to 61 came later with no version number. Fields that a narrower file lacks are null.

body:
  widths: [35, 40]
  fields:
    36: { name: emplacement, label: Emplacement, type: AN, length: X(80), mandatory: N, personal: true }
    37: { name: accessibilite, label: Accessibilité, type: AN, length: X(80), mandatory: N, personal: false, examples: [Accessible, Inaccessible] }
    38: { name: technologie, label: Technologie, type: AN, length: X(80), mandatory: N, personal: false, examples: [Pistons, Turbine, Membranes] }
    39: { name: calibre, label: Calibre, type: AN, length: X(80), mandatory: N, personal: false, examples: [G4, G65, G100, G1000] }
    40: { name: debitMaximumCompteur, label: Débit maximum, type: AN, length: X(80), mandatory: N, personal: false, examples: ["6", "65", "100", "1000"] }
    41: { name: passageZeroIndexBrut, label: Indicateur de passage à zéro de l'index brut, type: AN, length: X(1), mandatory: O, codes: OuiNon, comment: True when the index passed zero., note: Mandatory only in a file whose lines have it. }
    42: { name: passageZeroIndexConverti, label: Indicateur de passage à zéro de l'index converti, type: AN, length: X(1), mandatory: N, codes: OuiNon, comment: True when the index passed zero. Empty where there is no converter., note: "The guide gives no type or length: a flag." }
    43: { name: depassement, label: Quantité dépassement acheminement, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    44: { name: uniteDepassement, label: Unité Quantité dépassement acheminement, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    45: { name: qualificationDepassement, label: Qualification « Quantité dépassement acheminement », type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    46: { name: debitMax, label: Débit max, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    47: { name: uniteDebitMax, label: Unité débit max, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    48: { name: qualificationDebitMax, label: Qualification débit max, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    49: { name: groupePression, label: Groupe de pression, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    50: { name: telephoneUrgence, label: Numéro de téléphone d'urgence, type: AN, mandatory: N, personal: true, unused: true, note: "The guide gives no type or length: text of any length." }
    51: { name: sommeDebitsMax, label: Somme des 10 débits max, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    52: { name: uniteSommeDebitsMax, label: Unité des 10 débits max, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    53: { name: qualificationSommeDebitsMax, label: Qualifications des 10 débits max, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    54: { name: uniteEnergie, label: Unité de l'énergie, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    55: { name: car, label: CAR, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    56: { name: profil, label: Profil, type: AN, mandatory: N, personal: false, examples: [], unused: true, note: "The guide gives no type or length: text of any length." }
    57: { name: champLibre1, label: Champ libre ELD 1, type: AN, mandatory: N, personal: true, unused: true, note: "The guide gives no type or length: text of any length." }
    58: { name: champLibre2, label: Champ libre ELD 2, type: AN, mandatory: N, personal: true, unused: true, note: "The guide gives no type or length: text of any length." }
    59: { name: champLibre3, label: Champ libre ELD 3, type: AN, mandatory: N, personal: true, unused: true, note: "The guide gives no type or length: text of any length." }
    60: { name: champLibre4, label: Champ libre ELD 4, type: AN, mandatory: N, personal: true, unused: true, note: "The guide gives no type or length: text of any length." }
    61: { name: champLibre5, label: Champ libre ELD 5, type: AN, mandatory: N, personal: true, unused: true, note: "The guide gives no type or length: text of any length." }
  rules:
    volumeBrut: { rollover: { flag: passageZeroIndexBrut } }
  samples:
    emplacement: { oneOf: [Façade côté rue, Cave, Près du portail, Rez-de-chaussée], filled: 0.8 }
    accessibilite: { oneOf: [Accessible, Inaccessible] }
    technologie: { oneOf: [Pistons, Turbine, Membranes], filled: 1 }
    calibre: { oneOf: [G65, G100, G250], filled: 1 }
    debitMaximumCompteur: { oneOf: ["100", "160", "400"], filled: 1 }
    passageZeroIndexBrut: { oneOf: [N] }
    passageZeroIndexConverti: { oneOf: [N], filled: 0.4, usual: N }
