// The ZIP around the sheets, with the small parts that tie them together.

import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { chunksWrittenBy } from "../../runtime/internal.js";
import { escaped } from "./cells.js";
import type { Sheet } from "./sheet.js";
import type { Styles } from "./styles.js";
import { MAIN, XML } from "./xml.js";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const DEFLATED = 8;

/** The sheets are closed. The same sheets give the same bytes. */
export function packWorkbook(sheets: readonly Sheet[], styles: Styles): AsyncIterable<Uint8Array> {
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`;
  const parts = {
    "[Content_Types].xml": `${XML}<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>
${override("workbook.xml", "sheet.main")}${override("styles.xml", "styles")}${paths.map((path) => override(path, "worksheet")).join("")}</Types>`,
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": workbookXml(sheets),
    "xl/_rels/workbook.xml.rels": relations([...paths.map((path) => ["worksheet", path]), ["styles", "styles.xml"]]),
    "xl/styles.xml": styles.toXml(),
  };
  return chunksWrittenBy(async (writable) => {
    const writer = new zip.ZipWriter(writable, {
      useWebWorkers: false,
      extendedTimestamp: false,
      lastModDate: new Date(2000, 0),
    });
    for (const [name, xml] of Object.entries(parts)) await writer.add(name, new zip.TextReader(xml));
    for (const [index, { part }] of sheets.entries()) {
      const chunks = part.chunks()[Symbol.iterator]();
      const readable = new ReadableStream<Uint8Array>({
        pull(stream) {
          const { done, value } = chunks.next();
          if (done) stream.close();
          else stream.enqueue(value);
        },
      });
      const facts = { compressionMethod: DEFLATED, uncompressedSize: part.size, crc32: part.crc32 };
      // Some spreadsheets take no ZIP64 that is not needed.
      await writer.add(`xl/${paths[index]}`, readable, {
        passThrough: true,
        ...facts,
        zip64: part.size >= 2 ** 32 - 1,
      });
    }
    await writer.close();
  });
}

function relations(targets: readonly string[][]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `${XML}<Relationships xmlns="${PACKAGE}/relationships">${items.join("")}</Relationships>`;
}

function workbookXml(sheets: readonly Sheet[]): string {
  const listed = sheets.map(
    ({ name }, index) => `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const filters = sheets.map(
    (sheet, index) =>
      `<definedName name="_xlnm._FilterDatabase" localSheetId="${index}" hidden="1">'${escaped(sheet.name)}'!${sheet.range("$")}</definedName>`,
  );
  return `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">
<bookViews><workbookView/></bookViews><sheets>${listed.join("")}</sheets><definedNames>${filters.join("")}</definedNames></workbook>`;
}
