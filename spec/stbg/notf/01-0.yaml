# yaml-language-server: $schema=../../../generated/spec.schema.json
extends: gtg/notf
title: Notifications de perte de PCE (Réseau GDS)
match: { flux: NOTF, distributor: STBG, versions: [01-0] }
retention: 2 months

body:
  fields:
    1: { name: identifiantPdl, label: Identifiant du PDL, type: AN, length: X(13), mandatory: O, identifier: true }
    2: { name: commentaireFournisseur, label: Commentaire libre fournisseur, type: AN, length: X(25), mandatory: N, personal: true, unused: true }
    3: { name: segmentClientele, label: Indicateur segment clientèle, type: AN, length: X(4), mandatory: N, codes: SegmentClientele }
    4: { name: identifiantPce, label: Identifiant PCE, type: AN, length: X(14), mandatory: O, identifier: true }
    5: { name: datePerte, label: Date de perte du PCE, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O, comment: It can change while the status stays the same. }
    6: { name: dateNotification, label: Date de la notification, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    7: { name: statutNotification, label: Statut de la notification, type: AN, length: X(20), mandatory: O, codes: StatutNotification }
    8: { name: dateStatut, label: Date du statut de la notification, type: D, length: 9(8), format: AAAAMMJJ, mandatory: O }
    9: { name: originePerte, label: Origine de la perte, type: AN, length: X(5), mandatory: O, codes: OriginePerte }
  samples:
    identifiantPdl: { like: "P#######", unique: true }
    identifiantPce: { like: "{identifiantPdl}G" }
    datePerte: { days: 9 }
    statutNotification: { usual: CREE }
    dateStatut: { days: 1 }
