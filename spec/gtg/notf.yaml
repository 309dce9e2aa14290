# yaml-language-server: $schema=../../generated/spec.schema.json
# What the distributors' notifications share. Each has its own table.
extends: gtg/common

# The guides do not say how lines are matched: this is an assumption.
identity:
  key: [identifiantPce, dateNotification]

# Only a day's last status is published, so a step may be skipped; a status repeats when the loss date changes.
lifecycle:
  key: [identifiantPce, dateNotification]
  status: statutNotification
  next:
    CREE: [REALISE, ANNULE]
    REALISE: [CLOTURE, ANNULE]

codes:
  StatutNotification:
    values:
      CREE: Créée
      REALISE: Réalisée
      ANNULE: Annulée
      CLOTURE: Clôturée
  OriginePerte:
    values:
      MES: Mise en service sur point non libre
      CHF: Changement de fournisseur
