# A made-up flux with the usual kinds of field, every kind of rule, a patched header and a narrower width.
extends: gtg/common
title: Consommations
match: { flux: CONS, distributor: ACME, versions: [01-0] }
retention: 30 days

serviceHeader:
  fields:
    8: { length: X(20) }
    12: { name: agence, label: Agence, type: N, length: 9(3) }

functionalHeader:
  rules:
    contrat: { kind: pattern, field: identifiantCad, pattern: Contrat }

body:
  widths: [16]
  fields:
    1: { name: site, label: Site, type: AN, length: X(6), mandatory: O, pattern: Site }
    2: { name: statut, label: Statut, type: E, length: X(6), mandatory: O, codes: Statut }
    3: { name: motif, label: Motif, type: E, length: X(3), codes: Motif }
    4: { name: debut, label: Début, type: D, format: AAAAMMJJ, mandatory: O }
    5: { name: fin, label: Fin, type: D, format: AAAAMMJJ, mandatory: O }
    6: { name: indexDebut, label: Index de début, type: N, length: 9(17), mandatory: O }
    7: { name: indexFin, label: Index de fin, type: N, length: 9(17), mandatory: O }
    8: { name: volume, label: Volume, type: N, length: 9(9), mandatory: O, unit: m³ }
    9: { name: pcs, label: PCS, type: N, format: "99.999", mandatory: O }
    10: { name: energie, label: Énergie, type: N, length: 9(17), mandatory: O, unit: kWh }
    11: { name: mois, label: Mois, type: D, format: MMAAAA }
    12: { name: annee, label: Année, type: D, format: AAAA }
    13: { name: heure, label: Heure, type: H }
    14: { name: segment, label: Segment, type: E, length: X(4), codes: SegmentClientele }
    15: { name: roues, label: Roues, type: N, length: 9(2), mandatory: O }
    16: { name: naissance, label: Naissance, type: D, format: AAAAMMJJ, personal: true }
    17: { name: zero, label: Passage à zéro, type: E, length: X(1), mandatory: O, codes: OuiNon }
  rules:
    periode: { kind: notBefore, field: fin, other: debut }
    naissance: { kind: notBefore, field: debut, other: naissance }
    volume: { kind: difference, field: volume, of: [indexFin, indexDebut], rollover: { wheels: roues, flag: zero }, tolerance: 1 }
    energie: { kind: product, field: energie, of: [volume, pcs], uncertainty: [1, 0.0005], tolerance: 1 }
    annee: { kind: together, field: annee, other: mois }
    motif: { kind: required, field: motif, when: { statut: ANNULE } }
    segment: { kind: belongs, field: segment, other: statut, groups: { CREE: [RES, NRES], ANNULE: [NRES] } }
  samples:
    indexDebut: { min: 1000, max: 90000 }
    volume: { min: 0, max: 900 }
    roues: { min: 6, max: 8 }
    pcs: { min: 10.9, max: 11.7 }

lifecycle:
  key: [site]
  status: statut
  next: { CREE: [ANNULE] }

codes:
  Statut:
    values: { CREE: Créée, ANNULE: Annulée }
  Motif:
    open: true
    values: { "003": Absent, "168": Refus }

patterns:
  Site: { regex: '[A-Z]\d{5}', expected: a letter and 5 digits }
  Contrat: { regex: 'A\d{9}' }
