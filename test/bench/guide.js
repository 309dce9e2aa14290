// A made-up guide of 300 pages, all of them tables.

import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pdfOf, printTable } from "../support/pdf.js";

const [TYPES, FIELDS] = [150, 40];
const WORDS = "compteur relève index volume énergie période client fournisseur demande adresse tarif".split(" ");
const HEADING = ["N°", "Nom", "Type", "Position", "Longueur", "Obligatoire", "Commentaire"];

function rowsOf(type) {
  return Array.from({ length: FIELDS }, (_, index) => {
    const words = (count) =>
      Array.from({ length: count }, (_, rank) => WORDS[(type + index * rank) % WORDS.length]).join(" ");
    const comment = index === 0 ? `Toujours ${100 + type}` : words((type + 7 * index) % 24);
    return [
      `${index + 1}`,
      `Zone ${index + 1} ${words(3)}`,
      "AN",
      `${3 * index + 1} à ${3 * index + 3}`,
      "3",
      "O",
      comment,
    ];
  });
}

export async function longGuide(border) {
  let pages = 0;
  const bytes = await pdfOf((pdf) => {
    for (let type = 0; type < TYPES; type++) {
      if (type > 0) pdf.addPage();
      const style = { border, bottom: 570, repeatsHeading: true, onPage: () => pages++ };
      printTable(pdf, [HEADING, ...rowsOf(type)], [26, 150, 34, 56, 50, 56, 390], style);
    }
  });
  const path = join(mkdtempSync(join(tmpdir(), "gazflux-bench-")), "guide.pdf");
  writeFileSync(path, bytes);
  return { path, pages, fields: TYPES * FIELDS };
}
