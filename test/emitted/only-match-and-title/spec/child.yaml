extends: stbg/sdem/01-0
title: Suivi des demandes (ACME)
match: { flux: ADEM, distributor: ACME }
