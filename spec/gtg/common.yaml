# yaml-language-server: $schema=../../generated/spec.schema.json
# The envelope, and the code lists that several fluxes use.
extends: gtg/envelope

codes:
  OuiNon:
    values:
      O: Oui
      N: Non
  SegmentClientele:
    values:
      RES: Résidentiel
      NRES: Non résidentiel
