import { startsWith } from "./chunks.js";
import { decodeLine } from "./decode-line.js";

export const WORKBOOK = "this is a spreadsheet workbook, not a flux; use the original file";

const SIGNATURES: readonly [string, string][] = [
  ["\xd0\xcf\x11\xe0", WORKBOOK],
  ["%PDF", "this is a PDF document, not a flux"],
  ["\x1f\x8b", "this is a gzip file; unpack it first"],
  ["7z\xbc\xaf", "this is a 7-Zip archive; unpack it first"],
  ["Rar!", "this is a RAR archive; unpack it first"],
  ["PK\x03\x04", "this is a ZIP inside a ZIP; unpack the outer one first"],
];

/** Says what a file is, if its signature shows that it is no flux. */
export function describeBinary(start: Uint8Array): string | undefined {
  return SIGNATURES.find(([signature]) => startsWith(start, signature))?.[1];
}

/** The same for text, once no flux was found in it. */
export function describeText(start: Uint8Array): string | undefined {
  const text = decodeLine(start).text.trimStart();
  if (/^(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|meta|script|title|!--)/i.test(text)) {
    return "this is a web page (HTML), not a flux: the download probably met a login or error page";
  }
  if (text.startsWith("<?xml")) return "this is an XML document, not a flux";
  if (/^(\0?[ -~]\0){3}|^(\0[ -~]){3}/.test(text))
    return "this looks like UTF-16 with no byte order mark; save it as UTF-8";
  if (/^(\{|\[\s*\{)\s*"/.test(text)) return "this is JSON, not a flux";
  return undefined;
}
