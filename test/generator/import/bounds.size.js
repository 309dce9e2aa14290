// Small files that would take minutes or gigabytes to read.

import { constants, deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { listTables } from "../../../dist/generator/import/index.js";
import { workbookOf, zipOf } from "../../support/guides.js";
import { rawPdf } from "../../support/pdf.js";

function inflating() {
  const block = deflateRawSync(Buffer.alloc(16e6, " "), { finishFlush: constants.Z_FULL_FLUSH });
  return rawPdf(
    Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(200).fill(block)]),
    undefined,
    "/Filter /FlateDecode",
  );
}

const docx = (body) => zipOf({ "word/document.xml": `<document>${body}</document>` });

test.each([
  ["a PDF that inflates to 3 GB", inflating, /reading it takes over/],
  ["a million paragraphs", () => docx("<p/>".repeat(1e6)), /more than 1,000,000 XML elements;/],
  ["nested paragraphs", () => docx("<p>".repeat(1e5)), /more than 200 XML elements within/],
  ["countless rows", () => workbookOf({ S: Array(50_001).fill("a") }), /more than 50,000 rows/],
  ["countless tables", () => Buffer.from("Name\tPosition\nA\t1-2\nB\t3-4\n".repeat(2001)), /more than 2,000 tables/],
])("%s is refused", async (_, make, message) => {
  await expect(listTables(await make())).rejects.toThrow(message);
});
