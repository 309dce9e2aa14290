// Prints made-up tables as PDF, in the many ways in which producers do.

import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

export function pdfOf(draw, options) {
  const pdf = new PDFDocument({ size: [842, 595], margin: 0, ...options });
  draw(pdf.font("Helvetica").fontSize(SIZE));
  pdf.end();
  return buffer(pdf);
}

const [SIZE, LEADING, PADDING, LEFT, TOP] = [8, 10, 4, 40, 60];

/** The ways in which producers draw a cell's borders. */
export const borders = {
  "stroked boxes": (pdf, x, y, width, height) => pdf.rect(x, y, width, height).stroke(),
  "thin filled bars": (pdf, x, y, width, height) => {
    for (const top of [y, y + height]) pdf.rect(x + 0.5, top, width - 0.5, 0.5).fill();
    for (const left of [x, x + width]) pdf.rect(left, y + 0.5, 0.5, height - 0.5).fill();
  },
  "filled frames": (pdf, x, y, width, height) =>
    pdf
      .rect(x, y, width, height)
      .rect(x + 0.5, y + 0.5, width - 1, height - 1)
      .fill("black", "even-odd"),
  "double lines": (pdf, x, y, width, height) => pdf.rect(x + 1, y + 1, width - 2, height - 2).stroke(),
  "lines between rows": (pdf, x, y, width, height) =>
    pdf
      .moveTo(x, y + height)
      .lineTo(x + width, y + height)
      .stroke(),
  "lines between columns": (pdf, x, y, width, height, row) => {
    for (const left of [x, x + width])
      pdf
        .moveTo(left, y)
        .lineTo(left, y + height)
        .stroke();
    if (row === 0) pdf.rect(x, y, width, height).stroke();
  },
  "lines between the columns of every other row": (pdf, x, y, width, height, row) => {
    for (const top of [y, y + height])
      pdf
        .moveTo(x, top)
        .lineTo(x + width, top)
        .stroke();
    if (row % 2 === 1) pdf.rect(x, y, width, height).stroke();
  },
  "shaded rows": (pdf, x, y, width, height, row) => row % 2 === 0 && pdf.rect(x, y, width, height).fill("#eee"),
  none: () => {},
};

function wrapped(pdf, text, room) {
  const lines = [];
  for (const paragraph of text.split("\n")) {
    lines.push("");
    for (const word of paragraph.split(" ")) {
      if (lines.at(-1) && pdf.widthOfString(`${lines.at(-1)} ${word}`) > room) lines.push("");
      for (const letter of lines.at(-1) ? ` ${word}` : word) {
        if (pdf.widthOfString(lines.at(-1) + letter) > room) lines.push("");
        lines[lines.length - 1] += letter;
      }
    }
  }
  return lines;
}

/** A row of one cell spans the table. A row that does not fit its page is cut there, if `cutsRows`. */
export function printTable(pdf, rows, widths, style = {}) {
  const { border = "stroked boxes", align = 0, valign = 0, bottom = 540, repeatsHeading, cutsRows, onPage } = style;
  let y = TOP;
  const linesOf = (cells) =>
    cells.map((text, index) => wrapped(pdf, text, (cells.length > 1 ? widths[index] : 999) - 2 * PADDING));
  const print = (cells, row) => {
    const count = Math.max(...cells.map(({ length }) => length));
    const height = count * LEADING + 2 * PADDING;
    let x = LEFT;
    for (const [index, lines] of cells.entries()) {
      const width = cells.length > 1 ? widths[index] : widths.reduce((a, b) => a + b);
      borders[border](pdf, x, y, width, height, row);
      pdf.fillColor("black");
      for (const [rank, line] of lines.entries()) {
        const indent = cells.length > 1 ? align * (width - 2 * PADDING - pdf.widthOfString(line)) : 0;
        pdf.text(line, x + PADDING + indent, y + PADDING + (rank + valign * (count - lines.length)) * LEADING, {
          lineBreak: false,
        });
      }
      x += width;
    }
    y += height;
  };
  let page = 1;
  onPage?.(pdf, page);
  for (const [row, cells] of rows.entries()) {
    let lines = linesOf(cells);
    const room = Math.floor((bottom - y - 2 * PADDING) / LEADING);
    if (lines.some(({ length }) => length > room)) {
      if (cutsRows && room > 0) {
        print(
          lines.map((own) => own.slice(0, room)),
          row,
        );
        lines = lines.map((own) => own.slice(room));
      }
      pdf.addPage();
      y = TOP;
      onPage?.(pdf, ++page);
      if (repeatsHeading) print(linesOf(rows[0]), 0);
    }
    print(lines, row);
  }
}

/** One page, written by hand. Its fonts are `/Text` and `/Other`; `filter` says how `content` is packed. */
export function rawPdf(content, otherFont = "<< >>", filter = "") {
  const text = "<< /Subtype /Type1 /BaseFont /Helvetica >>";
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 842 595] /Contents 4 0 R /Resources << /Font << /Text ${text} /Other ${otherFont} >> >> >>`,
    `<< /Length ${content.length} ${filter} >>\nstream\n${content.toString("latin1")}\nendstream`,
  ];
  let file = "%PDF-1.4\n";
  let offsets = "0000000000 65535 f \n";
  for (const [index, object] of objects.entries()) {
    offsets += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `xref\n0 5\n${offsets}trailer\n<< /Size 5 /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + end, "latin1");
}
