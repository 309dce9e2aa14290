# A made-up price list: a body alone, with a line of column names and decimal commas.
title: Prix du gaz par zone
dialect: { separator: "|", decimal: ",", columnNames: true }

body:
  fields:
    1: { name: zone, label: Zone, type: AN, length: X(5), mandatory: O, codes: Zone }
    2: { name: mois, label: Mois, type: D, format: MMAAAA, mandatory: O }
    3: { name: prix, label: Prix, type: N, length: 9(7), decimals: 3, unit: €/MWh, mandatory: O }
    4: { name: variation, label: Variation, type: N, length: S9(5), decimals: 1, unit: "%" }
    5: { name: remarque, label: Remarque, type: AN, personal: false }

codes:
  Zone:
    values:
      NORD: Zone nord
      SUD: Zone sud
