extends: stbg/notf/01-0
match: { versions: [02-0] }
body:
  fields:
    2: { label: Commentaire, note: Filled since version 2.0. }
  rules:
    statut: { kind: notBefore, field: dateStatut, other: dateNotification }
