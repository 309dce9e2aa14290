# A made-up statement in fixed width, with groups, totals and the spellings that a spec declares.
title: Relevé
dialect: { fixedWidth: true }

body:
  records:
    ouverture:
      tag: "01"
      fields:
        1: { name: code, label: Code, type: AN, length: X(2), mandatory: O }
        2: { name: compte, label: Compte, type: AN, length: X(8), mandatory: O }
        3: { name: jour, label: Jour, type: D, format: JJMMAA, mandatory: O }
        4: { name: solde, label: Solde, type: N, length: S9(8)V99, sign: overpunch, mandatory: O }
      samples:
        compte: { like: "FR######" }
    mouvement:
      tag: "04"
      parent: ouverture
      fields:
        1: { name: code, label: Code, type: AN, length: X(2), mandatory: O }
        2: { name: libelle, label: Libellé, type: AN, length: X(13) }
        3: { name: pointe, label: Pointé, type: E, length: X(1), mandatory: O, codes: Pointe }
        4: { name: montant, label: Montant, type: N, length: S9(8)V99, sign: overpunch, mandatory: O }
      rules:
        libelle: { kind: required, field: libelle, when: { pointe: Y } }
    cloture:
      tag: "07"
      closes: ouverture
      fields:
        1: { name: code, label: Code, type: AN, length: X(2), mandatory: O }
        2: { name: nombre, label: Nombre, type: N, length: 9(14), mandatory: O }
        3: { name: solde, label: Solde, type: N, length: S9(8)V99, sign: overpunch, mandatory: O }
      totals:
        nombre: { count: [mouvement] }
        solde: { sum: [ouverture.solde, mouvement.montant] }

codes:
  Pointe:
    trueCode: Y
    values: { Y: Pointé, N: En attente }
