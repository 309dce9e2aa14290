// Knows a guide's kind by its content, and loads that kind's reader alone.

import { isUtf8 } from "node:buffer";
import { windows1252toString } from "@exodus/bytes/single-byte.js";
import { type Block, type OnProgress, UnreadableGuide } from "./blocks.js";
import { cleanBlocks } from "./clean-text.js";
import { MAX_GUIDE_BYTES, MAX_LINES, MAX_TEXT_BYTES, refuseLarge, refuseOver } from "./limits.js";

const REFUSED: readonly [RegExp, string][] = [
  [/^\{\\rtf/, "this is an RTF document; save it as .docx"],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*)/,
    "this is a picture, with no text; ask for the guide as a PDF or Word file",
  ],
  [/^(.\x8b|7z\xbc\xaf|Rar!)/s, "this is an archive; unpack it, and import the guide that it holds"],
];

export async function readGuide(bytes: Uint8Array, onProgress: OnProgress = () => {}): Promise<Block[]> {
  if (bytes.length === 0) throw new UnreadableGuide("this file is empty; download the guide again");
  refuseLargeFile(bytes, MAX_GUIDE_BYTES, "a guide");
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = buffer.toString("latin1", 0, 1024);
  if (start.startsWith("\xd0\xcf\x11\xe0")) throw new UnreadableGuide(describeCompoundFile(buffer));
  if (start.startsWith("PK\x03\x04"))
    return readAs("Word or Excel file", async () => (await import("./office.js")).readOffice(bytes, onProgress));
  if (/^\s*%PDF-|%PDF-\d\.\d\s*[\r\n]%?/.test(start))
    return readAs("PDF", async () => (await import("./pdf/pdf.js")).readPdf(bytes, onProgress));
  const refusal = REFUSED.find(([signature]) => signature.test(start))?.[1];
  if (refusal) throw new UnreadableGuide(refusal);
  refuseLargeFile(bytes, MAX_TEXT_BYTES, "a text");
  return readAs("text", () => readText(decode(bytes, start)));
}

function refuseLargeFile({ length }: Uint8Array, limit: number, noun: string): void {
  if (length > limit)
    throw new UnreadableGuide(
      `this is over the limit of ${limit / 1e6} MB for ${noun}; keep only the pages that hold its tables`,
    );
}

async function readAs(kind: string, read: () => Promise<Block[]>): Promise<Block[]> {
  try {
    const blocks = await read();
    refuseLarge(blocks);
    return cleanBlocks(blocks);
  } catch (error) {
    if (error instanceof UnreadableGuide) throw error;
    const cause = (error as Error).message.replace(/\.$/, "");
    throw new UnreadableGuide(`this ${kind} is damaged (${cause}); download it again, or open it and save a new copy`);
  }
}

/** Office's old container, which it still uses for whatever has a password. Its streams' names say what it holds. */
function describeCompoundFile(buffer: Buffer): string {
  const has = (stream: string): boolean => buffer.includes(stream, 0, "utf16le");
  if (has("EncryptedPackage"))
    return "this Word or Excel file is encrypted; open it with its password, and save a copy without one";
  if (has("WordDocument"))
    return "this is an old Word file (.doc); open it in Word or LibreOffice, and save it as .docx";
  if (has("Workbook")) return "this is an old Excel file (.xls); open it in Excel or LibreOffice, and save it as .xlsx";
  return "this is an old Office file (.doc or .xls); open it, and save it as .docx or .xlsx";
}

function decode(bytes: Uint8Array, start: string): string {
  // As Windows PowerShell redirects output, and as Excel saves "Unicode text".
  if (/^(\xff\xfe|\xfe\xff)/.test(start))
    return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-16be").decode(bytes);
  const controls = bytes.subarray(0, start.length).filter((byte) => byte < 9).length;
  if (controls > Math.max(2, start.length / 100))
    throw new UnreadableGuide(
      "this is not a PDF, Word, Excel, HTML, Markdown or text file; save the guide as one of those",
    );
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : windows1252toString(bytes);
}

async function readText(source: string): Promise<Block[]> {
  const text = source.replace(/\r\n?/g, "\n");
  const hasHtmlTable = /<table[\s>]/i.test(text);
  if (/^\s*<(!doctype|\?xml|html|head|body|meta)/i.test(text) || (hasHtmlTable && /^\s*</.test(text)))
    return (await import("./html.js")).readHtml(text);
  refuseOver(MAX_LINES, text.split("\n").length, "lines");
  const isDrawn = /^ *\+[-=]+\+[-=+]+$/m.test(text) && !text.includes("\t");
  if (hasHtmlTable || (!isDrawn && /^[ >]*\|? *:?-+:? *\| *:?-[-:| ]*$/m.test(text)))
    return (await import("./markdown.js")).readMarkdown(text);
  const delimited = isDrawn ? undefined : (await import("./text.js")).readDelimitedText(text);
  return delimited ?? (await import("./aligned-text.js")).readAlignedText(text);
}
