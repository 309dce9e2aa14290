# yaml-language-server: $schema=../../generated/spec.schema.json
# What every gas flux has around its records: two headers, a footer and a file name.

fileName:
  separator: _
  parts:
    - { role: flux, length: X(4) }
    - { role: part, length: 9(5) }
    - { role: version, length: X(4) }
    - { role: distributor, length: X(4) }
    - { role: contract, length: X(10) }
    - { role: created, length: 9(12) }
    - { role: sequence, length: 9(6) }

serviceHeader:
  fields:
    1: { name: codeFlux, label: Code du flux, type: AN, length: X(4), mandatory: O, personal: false, note: "The guides show one value; read as text, not as a closed list." }
    2: { name: nomFichier, label: Nom du fichier, type: AN, length: X(55), mandatory: O, personal: false }
    3: { name: numeroSequence, label: Numéro de séquence, type: N, length: 9(6), mandatory: O }
    4: { name: version, label: Version, type: AN, length: X(4), mandatory: O, personal: false, comment: Version 1.2 is written 01-2. }
    5: { name: identifiantGrd, label: ID GRD, type: AN, length: X(4), mandatory: O, personal: false, comment: The distributor's code., note: "The guides show one value; read as text, not as a closed list." }
    6: { name: dateCreation, label: Date de création, type: D, length: 9(12), format: AAAAMMJJHHMM, mandatory: O, note: "Two guides print AAAAMMJJHMM, a typo: every example has twelve digits." }
    7: { name: identifiantEmetteur, label: ID Emetteur, type: AN, length: X(10), mandatory: O, personal: false, note: "The guides show one value; read as text, not as a closed list." }
    8: { name: roleEmetteur, label: Rôle de l'émetteur, type: AN, length: X(15), mandatory: N, personal: false }
    9: { name: identifiantDestinataire, label: ID Destinataire, type: AN, length: X(10), mandatory: O, identifier: true, comment: The supplier's contract (CAD) number. }
    10: { name: roleDestinataire, label: Rôle du/des destinataire(s), type: AN, length: X(15), mandatory: N, personal: false }
    11: { name: reserve, label: Réserve, type: AN, length: X(10), mandatory: N, personal: false, examples: [], unused: true }
  roles:
    flux: codeFlux
    fileName: nomFichier
    sequence: numeroSequence
    version: version
    distributor: identifiantGrd
    created: dateCreation
    sender: identifiantEmetteur
    contract: identifiantDestinataire
  samples:
    roleEmetteur: { filled: 0 }
    identifiantDestinataire: { like: A060000007 }
    roleDestinataire: { filled: 0 }

functionalHeader:
  fields:
    1: { name: identifiantCad, label: Identifiant du CAD, type: AN, length: X(10), mandatory: O, identifier: true }
  roles:
    contract: identifiantCad

footer:
  fields:
    1: { name: dateFin, label: Date et horaire de FIN d'élaboration du fichier, type: D, length: 9(12), format: AAAAMMJJHHMM, mandatory: O }
    2: { name: nombreEnregistrements, label: Nombre d'enregistrements, type: N, length: 9(8), mandatory: O, note: "The guides speak of the file's lines; taken as body records. If a distributor counts all the lines, say so with counts: lines." }
    3: { name: reserve, label: Réserve, type: AN, length: X(10), mandatory: N, personal: false, examples: [], unused: true }
    4: { name: marqueFin, label: Marque de fin de fichier, type: AN, length: X(3), mandatory: O, codes: MarqueFin }
  roles:
    created: dateFin
    count: nombreEnregistrements
    endMark: marqueFin

codes:
  MarqueFin:
    values:
      EOF: Fin de fichier

patterns:
  # GRDF's form of a PCE.
  Pce:
    regex: 'GI\d{6}|\d{14}'
    expected: { en: "GI and 6 digits, or 14 digits", fr: "GI suivi de 6 chiffres, ou 14 chiffres" }
    hints:
      '\d{13}':
        en: with 13 digits, a leading zero was probably lost in a spreadsheet
        fr: avec 13 chiffres, un zéro initial a sans doute été perdu dans un tableur
