body:
  fields:
    1: { name: motif, label: Motif, type: E, codes: Motif }
    2: { name: connu, label: Connu, type: E, codes: MotifKnown }
    3: { name: ligne, label: Ligne, type: E, codes: ChildRecord }
codes:
  Motif: { open: true, values: { A: Absent } }
  MotifKnown: { values: { B: Bien } }
  ChildRecord: { values: { C: Cité } }
