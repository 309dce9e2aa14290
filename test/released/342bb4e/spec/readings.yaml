identity: { key: [meter], variant: reason, action: type, corrections: [C], deletions: [A] }
body:
  fields:
    1: { name: meter, label: Meter, type: AN, mandatory: O }
    2: { name: reason, label: Reason, type: AN }
    3: { name: type, label: Type, type: AN, mandatory: O }
    4: { name: energy, label: Energy, type: N, length: 9(5), unit: kWh }
