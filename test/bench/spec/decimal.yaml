extends: whole
title: 48 decimals a line, some of them empty (a made-up format)

body:
  fields:
    4: { name: values, label: Energy, type: N, length: 9(8), decimals: 3, min: 0, repeat: count }
  samples:
    values: { min: 0, max: 50, filled: 0.98 }
