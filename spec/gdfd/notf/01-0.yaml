# yaml-language-server: $schema=../../../generated/spec.schema.json
extends: gtg/notf
title: Notifications de perte de PCE (GRDF)
match: { flux: NOTF, distributor: GDFD, versions: [01-0] }
retention: 45 days

serviceHeader:
  fields:
    3: { format: "999999" }
  samples:
    roleEmetteur: { like: Distributeur, filled: 1 }
    roleDestinataire: { like: Fournisseur, filled: 1 }

functionalHeader:
  fields:
    1: { note: "The guide's format is Aaa9999999; anything but A and 9 digits gets a warning." }
  rules:
    contrat: { kind: pattern, field: identifiantCad, pattern: Contrat }

body:
  fields:
    1: { name: identifiantPdl, label: Identifiant PDLA, type: AN, length: X(13), mandatory: O, identifier: true }
    2: { name: commentaireFournisseur, label: Commentaire libre fournisseur, type: AN, length: X(25), mandatory: N, personal: true }
    3: { name: segmentClientele, label: Indicateur Pro/Part, type: AN, length: X(4), mandatory: N, codes: SegmentClientele }
    4: { name: identifiantPce, label: Identifiant PCE, type: AN, length: X(14), mandatory: O, identifier: true, pattern: Pce, note: The guide prints Glxxxxxx; read as GI and 6 digits. The other form is 14 digits. }
    5: { name: datePerte, label: Date de perte du PCE, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O, comment: It can change while the status stays the same. }
    6: { name: dateNotification, label: Date de la notification, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    7: { name: statutNotification, label: Statut de la notification, type: AN, length: X(20), mandatory: O, codes: StatutNotification }
    8: { name: dateStatut, label: Date du statut de la notification, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    9: { name: originePerte, label: Origine de la perte, type: AN, length: X(5), mandatory: O, codes: OriginePerte }
  samples:
    identifiantPdl: { like: "#############", unique: true }
    commentaireFournisseur: { oneOf: [Façade côté rue, Cave, Près du portail, Rez-de-chaussée] }
    identifiantPce: { like: "##############", unique: true }
    datePerte: { days: 9 }
    statutNotification: { usual: CREE }
    dateStatut: { days: 1 }

footer:
  fields:
    2: { format: "99999999" }

patterns:
  Contrat:
    regex: 'A\d{9}'
    expected: { en: A and 9 digits, fr: A suivi de 9 chiffres }
