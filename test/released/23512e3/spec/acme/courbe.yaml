# A made-up delimited format with record types, a trailing separator and a total in its footer.
title: Courbe
dialect: { separator: "|", trailingSeparator: true }

body:
  records:
    point:
      tag: P
      fields:
        1: { name: code, label: Code, type: AN, length: X(1), mandatory: O }
        2: { name: site, label: Site, type: AN, length: X(6), mandatory: O }
    mesure:
      tag: M
      parent: point
      fields:
        1: { name: code, label: Code, type: AN, length: X(1), mandatory: O }
        2: { name: debut, label: Début, type: D, format: ISO8601, mandatory: O }
        3: { name: fin, label: Fin, type: D, format: ISO8601, mandatory: O }
        4: { name: energie, label: Énergie, type: N, length: 9(6), mandatory: O }
      rules:
        periode: { kind: notBefore, field: fin, other: debut }

footer:
  fields:
    1: { name: marque, label: Marque, type: E, length: X(3), mandatory: O, codes: Marque }
    2: { name: total, label: Total, type: N, length: 9(9), mandatory: O }
  roles: { endMark: marque }
  totals:
    total: { sum: [mesure.energie] }

codes:
  Marque:
    values: { FIN: Fin }
