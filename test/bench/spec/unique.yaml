extends: whole
title: One line for each meter and day (a made-up format)

body:
  rules:
    once: { kind: unique, field: meter, with: [day] }
