# A made-up table whose lines end with a separator.
title: Tarifs
dialect: { trailingSeparator: true, decimal: "," }

body:
  fields:
    1: { name: tarif, label: Tarif, type: AN, length: X(2), mandatory: O }
    2: { name: prix, label: Prix, type: N, length: 9(8), decimals: 2, mandatory: O }
