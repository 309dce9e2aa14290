# yaml-language-server: $schema=../../../generated/spec.schema.json
extends: gtg/common
title: Relevés journaliers JJ (Réseau GDS), versions 1.0 à 1.2
match: { flux: REJJ, distributor: STBG, versions: [01-0, 01-1, 01-2] }
retention: 45 days

# The guide does not say how lines are matched: this is an assumption. A change of tariff, of supplier or of meter
# gives two readings under one key.
identity:
  key: [identifiantPce, journeeGaziere]
  variant: [matriculeCompteur, raisonReleve, indexBrutDebut]
  span: { of: matriculeCompteur, from: indexBrutDebut, to: indexBrutFin }
  action: typeReleve
  corrections: [C]
  deletions: [A]

functionalHeader:
  fields:
    2: { name: identifiantExpediteur, label: Identifiant Expéditeur Distribution, type: AN, length: X(10), mandatory: O, identifier: true }
    3: { name: raisonSocialeExpediteur, label: Raison Sociale Expéditeur Distribution, type: AN, length: X(80), mandatory: O, identifier: true }
  samples:
    identifiantExpediteur: { like: EXP0000001 }
    raisonSocialeExpediteur: { like: FOURNISSEUR EXEMPLE }

body:
  fields:
    1: { name: identifiantPdl, label: Identifiant du PDL, type: AN, length: X(13), mandatory: O, identifier: true }
    2: { name: commentaireFournisseur, label: Commentaire libre fournisseur, type: AN, length: X(25), mandatory: N, personal: true, unused: true }
    3: { name: identifiantPce, label: Identifiant du PCE, type: AN, length: X(14), mandatory: O, identifier: true }
    4: { name: natureGaz, label: Nature du gaz, type: E, length: X(2), mandatory: O, codes: NatureGaz, note: The legend gives E one character; these codes have two. }
    5: { name: matriculeCompteur, label: Numéro de série du compteur, type: AN, length: X(16), mandatory: O, identifier: true }
    6: { name: coefficientCompteur, label: Coefficient de lecture du compteur, type: N, length: 9(5), mandatory: O }
    7: { name: coefficientConvertisseur, label: Coefficient de lecture du convertisseur, type: N, length: 9(5), mandatory: O }
    8: { name: nombreRoues, label: Nombre de roues du compteur, type: N, length: 9(2), mandatory: O }
    9: { name: dateReleve, label: Date de la relève, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    10: { name: typeReleve, label: Type de relève, type: AN, length: X(1), mandatory: O, codes: TypeReleve, comment: "A corrected (C) or deleted (A) reading comes as a line of its own, so adding up every line counts energy twice.", note: "The guide does not say how such a line is matched to the one it replaces, and a meter change can give two readings for one day. Every line is delivered." }
    11: { name: raisonReleve, label: Raison de la relève, type: E, length: X(2), mandatory: N, codes: RaisonReleve, note: "The legend gives E one character; these codes have two. The guide has no mandatory flag here: optional." }
    12: { name: dateFinPeriode, label: Date de fin de période de consommation, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    13: { name: dateDebutPeriode, label: Date de début de période de consommation, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    14: { name: indexBrutFin, label: Index brut de fin de période de consommation, type: N, length: 9(17), mandatory: O }
    15: { name: qualificationIndexBrutFin, label: Qualification de l'index brut de fin de période de consommation, type: AN, length: X(1), mandatory: O, codes: Qualification }
    16: { name: indexConvertiFin, label: Index converti de fin de période de consommation, type: N, length: 9(17), mandatory: N, comment: Empty where there is no converter. }
    17: { name: qualificationIndexConvertiFin, label: Qualification de l'index converti de fin de période de consommation, type: E, length: X(1), mandatory: N, codes: Qualification, note: "The guide makes it mandatory, yet empty when field 16 is: optional, with a warning when only one of the two is filled." }
    18: { name: indexBrutDebut, label: Index brut de début de période de consommation, type: N, length: 9(17), mandatory: O }
    19: { name: qualificationIndexBrutDebut, label: Qualification de l'index brut de début de période de consommation, type: AN, length: X(1), mandatory: O, codes: Qualification }
    20: { name: indexConvertiDebut, label: Index converti de début de période de consommation, type: N, length: 9(17), mandatory: N, comment: Empty where there is no converter. }
    21: { name: qualificationIndexConvertiDebut, label: Qualification de l'index converti de début de période de consommation, type: E, length: X(1), mandatory: N, codes: Qualification, note: "The guide makes it mandatory, yet empty when field 20 is: optional, with a warning when only one of the two is filled." }
    22: { name: nombreJours, label: Nombre de jours gaziers de la période de consommation, type: N, length: 9(2), mandatory: O }
    23: { name: journeeGaziere, label: Journée gazière J de la période de consommation, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    24: { name: volumeBrut, label: Volume journalier brut consommé lors de la journée gazière J, type: N, length: 9(17), mandatory: O, unit: m³ }
    25: { name: qualificationVolumeBrut, label: Qualification du volume brut, type: E, length: X(1), mandatory: O, codes: Qualification }
    26: { name: coefficientPta, label: Coefficient PTA de la journée gazière J ou Coefficient PTA moyen sur la période de consommation, type: N, length: 9(6), format: 99.999, mandatory: O }
    27: { name: volumeConverti, label: Volume converti journalier consommé lors de la journée gazière J, type: N, length: 9(17), mandatory: O, unit: Nm³ }
    28: { name: qualificationVolumeConverti, label: Qualification du volume converti, type: E, length: X(1), mandatory: O, codes: Qualification }
    29: { name: energie, label: Energie consommée lors de la journée gazière J, type: N, length: 9(17), mandatory: O, unit: kWh }
    30: { name: qualificationEnergie, label: Qualification de l'énergie, type: E, length: X(1), mandatory: O, codes: Qualification }
    31: { name: pcs, label: PCS de la journée gazière J de la période de consommation, type: N, length: 9(6), format: 99.999, mandatory: O }
    32: { name: qualificationPcs, label: Qualification du PCS de la journée gazière J, type: E, length: X(1), mandatory: O, codes: Qualification }
    33: { name: jourPcs, label: Jour correspondant au PCS, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    34: { name: numeroDemandeOmega, label: Numéro de demande OMEGA, type: AN, length: X(8), mandatory: N, identifier: true, unused: true }
    35: { name: referenceFournisseur, label: Référence externe demande SI Fournisseur, type: AN, length: X(20), mandatory: N, identifier: true, unused: true }
  # Distributors round each figure on its own, hence the tolerances.
  rules:
    periode: { kind: notBefore, field: dateFinPeriode, other: dateDebutPeriode }
    convertiFin: { kind: together, field: qualificationIndexConvertiFin, other: indexConvertiFin }
    convertiDebut: { kind: together, field: qualificationIndexConvertiDebut, other: indexConvertiDebut }
    volumeBrut:
      kind: difference
      field: volumeBrut
      of: [indexBrutFin, indexBrutDebut]
      rollover: { wheels: nombreRoues }
      tolerance: 1
      when: { coefficientCompteur: 1, nombreJours: 1 }
    volumeConverti:
      kind: product
      field: volumeConverti
      of: [volumeBrut, coefficientPta]
      uncertainty: [1, 0.0005]
      tolerance: 1
      when: { coefficientConvertisseur: 1, nombreJours: 1 }
    energie:
      kind: product
      field: energie
      of: [volumeConverti, pcs]
      uncertainty: [1, 0.0005]
      tolerance: 1
      when: { nombreJours: 1 }
  samples:
    identifiantPdl: { like: "P#######", unique: true }
    identifiantPce: { like: "{identifiantPdl}G" }
    matriculeCompteur: { like: "0#########" }
    coefficientCompteur: { min: 1, max: 1 }
    coefficientConvertisseur: { min: 1, max: 1 }
    nombreRoues: { min: 7, max: 9, follows: nombreRoues }
    typeReleve: { oneOf: [N, N, N, N, N, N, N, S], daily: [N], usual: N }
    raisonReleve: { filled: 1, daily: ["71"], usual: "71" }
    dateDebutPeriode: { days: -1 }
    indexConvertiFin: { sum: [indexConvertiDebut, volumeConverti] }
    indexBrutDebut: { min: 1000, max: 9000000, follows: indexBrutFin }
    indexConvertiDebut: { min: 1000, max: 90000000, filled: 0.4, follows: indexConvertiFin }
    nombreJours: { min: 1, max: 1 }
    journeeGaziere: { days: -1 }
    volumeBrut: { min: 0, max: 9000 }
    coefficientPta: { min: 1, max: 5 }
    pcs: { min: 10.9, max: 11.7 }
    jourPcs: { days: -1 }
    qualificationIndexBrutFin: { usual: M }
    qualificationIndexConvertiFin: { usual: M }
    qualificationIndexBrutDebut: { usual: M }
    qualificationIndexConvertiDebut: { usual: M }
    qualificationVolumeBrut: { usual: M }
    qualificationVolumeConverti: { usual: M }
    qualificationEnergie: { usual: M }
    qualificationPcs: { usual: M }

codes:
  NatureGaz:
    values:
      "73": GN Groningue (GNB)
      "79": GN origines diverses (GNH)
  TypeReleve:
    values:
      N: Normale
      S: Spéciale
      C: Corrigée
      A: Supprimée
  Qualification:
    values:
      M: Mesuré
      E: Estimé
      C: Corrigé
  RaisonReleve:
    values:
      "12": MES sur point libre avec reprise d'index de MHS
      "13": MES sur point libre
      "21": MHS
      "31": CHF avec index calculé (résiliation)
      "32": CHF avec index calculé (depart)
      "35": CHF (résiliation)
      "36": CHF (depart)
      "43": MES sur point non libre (résiliation)
      "44": MES sur point non libre (depart)
      "51": Changement de fréquence de relève (résiliation)
      "52": Changement de fréquence de relève (depart)
      "61": Changement de compteur (dépose)
      "62": Changement de compteur (pose)
      "63": Changement de tarif (ancien tarif)
      "64": Changement de tarif (nouveau tarif)
      "65": Relève spéciale à la demande du fournisseur
      "66": Relève spéciale sur autre motif
      "71": Relève normale
      "73": Relève normale calculée
      "99": Relève JJ estimée
