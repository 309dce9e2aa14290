// Opens a workbook with an XML parser, and nothing of the code that wrote it.

import { TextWriter, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js";
import { DomUtils, parseDocument } from "htmlparser2";

const all = (node, name) => DomUtils.getElementsByTagName(name, node);

/** By name: each sheet's `xml`, and its `rows`, where a text is a string and a figure is `[number, format]`. */
export async function sheetsOf(bytes) {
  const parts = {};
  const archive = new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), {
    useWebWorkers: false,
    checkSignature: true,
  });
  for (const entry of await archive.getEntries()) parts[entry.filename] = await entry.getData(new TextWriter());
  const parsed = (path) => parseDocument(parts[`xl/${path}`], { xmlMode: true });
  const styles = parsed("styles.xml");
  const codes = new Map(all(styles, "numFmt").map(({ attribs }) => [attribs.numFmtId, attribs.formatCode]));
  const formats = all(all(styles, "cellXfs"), "xf").map(({ attribs }) => codes.get(attribs.numFmtId));
  const paths = new Map(
    all(parsed("_rels/workbook.xml.rels"), "Relationship").map(({ attribs }) => [attribs.Id, attribs.Target]),
  );
  const sheets = {};
  for (const { attribs } of all(parsed("workbook.xml"), "sheet")) {
    const path = paths.get(attribs["r:id"]);
    const rows = all(parsed(path), "row").map((row) => {
      const cells = [];
      for (const cell of all(row, "c")) {
        const column = [...cell.attribs.r.replace(/\d/g, "")].reduce(
          (sum, letter) => 26 * sum + letter.charCodeAt(0) - 64,
          0,
        );
        const text = DomUtils.textContent(cell);
        cells[column - 1] = cell.attribs.t === "inlineStr" ? text : [Number(text), formats[cell.attribs.s]];
      }
      return cells;
    });
    sheets[attribs.name] = { rows, xml: parts[`xl/${path}`] };
  }
  return sheets;
}
