extends: stbg/notf/01-0
match: { versions: [02-0] }
serviceHeader:
  fields:
    8: { mandatory: O }
    11: { name: agence, label: Agence, type: N, length: 9(3) }
    12: { name: canal, label: Canal, type: E, length: X(3), codes: Canal }
codes:
  Canal: { values: { FTP: Serveur, WEB: Portail } }
