body:
  fields:
    1: { name: meter, label: Meter, type: AN, mandatory: O }
    2:
      name: bands
      label: Band
      repeat: 1
      fields:
        1: { name: hour, label: Hour, type: N, length: 9(2) }
        2: { name: energy, label: Energy, type: N, length: 9(5), unit: kWh }
