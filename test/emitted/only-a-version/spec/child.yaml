extends: stbg/notf/01-0
match: { versions: [02-0] }
