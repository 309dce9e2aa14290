import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, read, root } from "../../support/files.js";
import { attempted, imported, pasted, zipOf } from "../../support/guides.js";
import { pdfOf } from "../../support/pdf.js";
import { gazflux } from "../../support/run.js";

const pdf = readFileSync(join(root, "examples/walkthrough/guide.pdf"));
const text = read(root, "examples/walkthrough/guide.txt");
const docx = readFileSync(join(root, "test/fixtures/guides/meters.docx"));

test("the walk-through's PDF is its text", async () => {
  expect((await imported(pdf)).spec).toEqual((await imported(text)).spec);
});

test("a guide for a built-in spec's header generates, and is preferred", async () => {
  const cwd = folderWith();
  expect(await gazflux(["import", "-", "--out", "spec/mine.yaml"], { cwd, input: pdf })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("-, page 1: match:"),
  });
  const { bytes } = await gazflux(["sample", "mine", "--spec", "spec"], { cwd });
  expect((await gazflux(["validate", "-", "--spec", "spec"], { cwd, input: bytes })).stdout).toBe(
    "-: valid (mine): 10 records, 0 errors, 0 warnings\n",
  );
});

test.concurrent.each([
  [["guide.txt", "--out", "spec/a.yaml"], 2, "already exists"],
  [["guide.txt", "--out", "spec/a.yaml", "--force", "--extends", "a", "--spec", "spec"], 2, "is also an input"],
  [
    ["guide.txt", "--extends", "gdfd/notf/01-1"],
    2,
    'there is no spec "gdfd/notf/01-1" to extend; did you mean "gdfd/notf/01-0"?',
  ],
  [["guide.txt", "--table", "9"], 2, "there is no table 9"],
  [["guide.txt", "--column", "Nom"], 2, "Expected a heading and what it means"],
  [["spec/a.yaml"], 1, "spec/a.yaml: no table of fields was found"],
])("import %j fails, and overwrites nothing", async (args, status, message) => {
  const mine = "extends: gtg/notf\n";
  const cwd = folderWith({ "guide.txt": text, "spec/a.yaml": mine });
  expect(await gazflux(["import", ...args], { cwd })).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(read(cwd, "spec/a.yaml")).toBe(mine);
});

test("the list, and the command that it ends with, lead to a spec", async () => {
  const cwd = folderWith({ "a.txt": pasted("Town", "Name | Position", "A | 1-2", "B | 3-4", "Street", "C | 1-4") });
  const [list, refused] = await Promise.all([
    gazflux(["import", "a.txt", "--list", "--format", "json"], { cwd }),
    gazflux(["import", "a.txt", "--out", "a.yaml"], { cwd }),
  ]);
  expect(JSON.parse(list.stdout).tables).toMatchObject([
    { number: 1, title: "Town", fields: 2, width: 4 },
    { number: 2, title: "Street", fields: 1, width: 4 },
  ]);
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Table 2, line 6: Street\n  1 field, 4 wide"),
  });
  expect(readdirSync(cwd)).toEqual(["a.txt"]);
  const command = refused.stderr.trim().split("\n").at(-1).trim();
  const { status, stdout } = await gazflux(command.split(" ").slice(1), { cwd });
  expect([status, stdout.split("\n")[0]]).toEqual([0, `# ${command}`]);
});

test("reading a PDF leaves its caller's globals alone", () => {
  const program = `import { importGuide } from "gazflux/import";
    const seen = () => [console.warn, ArrayBuffer.prototype.transferToFixedLength, Object.keys(globalThis).join()];
    const before = seen();
    await importGuide("examples/walkthrough/guide.pdf");
    console.log(seen().map((value, index) => value === before[index]).join());`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd: root, encoding: "utf8" })).toBe(
    "true,true,true\n",
  );
});

const compound = (stream) =>
  Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(504), Buffer.from(stream, "utf16le")]);
const spoiled = (bytes, at) => Buffer.from(bytes).fill(0, at, at + 40);

/** Its directory says that its text unpacks to this many bytes. */
async function declaring(size, xml) {
  const zip = Buffer.from(await zipOf({ "word/document.xml": xml }));
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02", "latin1") + 24);
  return zip;
}

test.each([
  [
    "a scan",
    () => pdfOf((page) => page.rect(0, 0, 800, 500).fill("gray")),
    /has no text, as if it were scanned; .*OCR/,
  ],
  [
    "an encrypted PDF",
    () => pdfOf((page) => page.text("Secret"), { userPassword: "x" }),
    /is encrypted; open it with its password/,
  ],
  ["a PDF that is cut short", () => pdf.subarray(0, 9000), /PDF is damaged \(it is cut short\); download it again/],
  ["a PDF with a damaged page", () => spoiled(pdf, 600), /PDF is damaged \(part of page 1/],
  [
    "a PDF of too many pages",
    () => pdfOf((pages) => Array.from({ length: 1000 }, () => pages.addPage())),
    /1001 pages, over the limit of 1000/,
  ],
  ["an old Word file", () => compound("WordDocument"), /old Word file \(.doc\); .*save it as .docx/],
  ["an old workbook", () => compound("Workbook"), /old Excel file \(.xls\); .*save it as .xlsx/],
  ["an encrypted Word file", () => compound("EncryptedPackage"), /is encrypted; open it with its password/],
  ["a Word file that is cut short", () => docx.subarray(0, 3000), /Word or Excel file is damaged .*download it again/],
  [
    "a Word file whose text is cut short",
    () => zipOf({ "word/document.xml": "<w:document><w:body><w:p>" }),
    /is damaged .*cut short/,
  ],
  [
    "a Word file that unpacks to gigabytes",
    () => declaring(3e9, "<a/>"),
    /unpacks to 3000 MB, over the limit of 64 MB/,
  ],
  ["a text of countless lines", () => "a\n".repeat(200_000), /more than 200,000 lines/],
  ["a Word file that hides its size", () => declaring(100, " ".repeat(1e6)), /Word or Excel file is damaged/],
  ["an OpenDocument file", () => zipOf({ "content.xml": "" }), /OpenDocument file; save it as .docx/],
  ["a ZIP of guides", () => zipOf({ "guide.pdf": "" }), /unpack it, and import the guide/],
  ["a picture", () => Buffer.from("89504e470d0a1a0a", "hex"), /is a picture, with no text/],
  ["an empty file", () => Buffer.alloc(0), /is empty/],
  ["a file over the limit", () => Buffer.alloc(100e6 + 1), /over the limit of 100 MB/],
  [
    "text copied from a PDF",
    () => Buffer.from(text.replaceAll("\t", " ")),
    /copied from a PDF or Word file, import that file itself/,
  ],
])("%s is told for what it is", async (_, make, message) => {
  await expect(attempted(make())).rejects.toThrow(message);
});
