# A made-up table with column names, RFC 4180 quoting and a long list of codes.
title: Contacts
dialect: { separator: ",", quoting: rfc4180, columnNames: true }

body:
  fields:
    1: { name: nom, label: Nom, type: AN, length: X(30), mandatory: O, personal: true }
    2: { name: zone, label: Zone, type: E, length: X(1), mandatory: O, codes: Zone }
    3: { name: remarque, label: Remarque, type: AN }
  samples:
    remarque: { oneOf: [Cave, Portail] }

codes:
  Zone:
    values: { A: a, B: b, C: c, D: d, E: e, F: f, G: g, H: h, I: i, J: j, K: k, L: l, M: m }
