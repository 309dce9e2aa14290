extends: stbg/notf/01-0
match: { versions: [02-0] }
serviceHeader:
  fields:
    2: { length: X(60) }
