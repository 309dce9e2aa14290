# A made-up annex to a distributor's invoice: a line for each delivery point that is billed.
extends: gtg/envelope
title: Annexe de facture (made-up)
match: { flux: ANNX, distributor: ACME, versions: [01-0] }

body:
  fields:
    1: { name: facture, label: Numéro de facture, type: AN, length: X(12), mandatory: O, personal: false, identifier: true }
    2: { name: nature, label: Nature, type: E, length: X(1), mandatory: O, codes: Nature }
    3: { name: factureOrigine, label: Facture d'origine, type: AN, length: X(12), personal: false, identifier: true }
    4: { name: identifiantPce, label: Identifiant PCE, type: AN, length: X(14), mandatory: O, identifier: true, pattern: Pce }
    5: { name: energie, label: Énergie, type: N, length: S9(9), unit: kWh, mandatory: O }
    6: { name: prix, label: Prix unitaire, type: N, length: 9(8), decimals: 6, tsType: string, unit: €/kWh, mandatory: O }
    7: { name: montantHt, label: Montant HT, type: N, length: S9(15), decimals: 2, tsType: string, unit: €, mandatory: O }
    8: { name: tauxTva, label: Taux de TVA, type: N, length: 9(5), decimals: 2, tsType: string, unit: "%", mandatory: O, max: 100 }
    9: { name: tva, label: TVA, type: N, length: S9(15), decimals: 2, tsType: string, unit: €, mandatory: O }
    10: { name: remise, label: Remise, type: N, length: S9(15), decimals: 2, tsType: string, unit: €, mandatory: O }
    11: { name: montantTtc, label: Montant TTC, type: N, length: S9(15), decimals: 2, tsType: string, unit: €, mandatory: O }
  rules:
    ttc: { kind: sum, field: montantTtc, of: [montantHt, tva, -remise], severity: error }
    tva: { kind: product, field: tva, of: [montantHt, tauxTva], times: 0.01, tolerance: 0.005 }
    ht: { kind: product, field: montantHt, of: [energie, prix], tolerance: 0.005 }
    sansOrigine: { kind: empty, field: factureOrigine, when: { nature: [F, P] } }
    avecOrigine: { kind: required, field: factureOrigine, when: { nature: A } }
  samples:
    facture: { like: "F25########", unique: true }
    factureOrigine: { like: "F24########" }
    identifiantPce: { like: "##############", unique: true }
    energie: { min: 1000, max: 900000 }
    prix: { min: 0.005, max: 0.05 }
    tauxTva: { oneOf: ["5.5", "20"] }
    remise: { oneOf: ["0", "0", "12.5"] }

footer:
  insert:
    3: { name: totalTtc, label: Total TTC, type: N, length: S9(20), decimals: 2, tsType: string, unit: €, mandatory: O }
  totals:
    totalTtc: { sum: [montantTtc] }

codes:
  Nature:
    values: { F: Facture, P: Facture provisoire, A: Avoir }
