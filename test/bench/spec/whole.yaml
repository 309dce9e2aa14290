title: 48 whole numbers a line (a made-up format)

body:
  fields:
    1: { name: meter, label: Meter, type: AN, length: X(14), mandatory: O }
    2: { name: day, label: Day, type: D, format: AAAAMMJJ, mandatory: O }
    3: { name: count, label: Number of values, type: N, length: 9(2), mandatory: O, min: 48, max: 48 }
    4: { name: values, label: Energy, type: N, length: 9(6), mandatory: O, repeat: count }
  samples:
    meter: { like: "##############", unique: true }
    values: { min: 0, max: 5000 }
