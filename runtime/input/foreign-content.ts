import type { Cause } from "../diagnostics/messages.js";
import { decodeLine } from "../text/decode-line.js";
import { startsWith } from "./chunks.js";

export const GZIP = "\x1f\x8b";
/** Enough for each signature that starts a file. */
export const SIGNATURE_BYTES = 10;
const TAR_MARK_START = 257;

const otherArchive = (format: string): Cause => ({ id: "unknown-flux/other-archive", params: { format } });

/** Says what a file is, if its signature shows that it is no flux. */
export function describeBinary(start: Uint8Array): Cause | undefined {
  const text = String.fromCharCode(...start.subarray(0, SIGNATURE_BYTES));
  if (text.startsWith("\xd0\xcf\x11\xe0")) return { id: "unknown-flux/workbook" };
  if (text.startsWith("%PDF")) return { id: "unknown-flux/pdf" };
  if (text.startsWith(GZIP)) return { id: "unknown-flux/gzip" };
  if (text.startsWith("PK\x03\x04")) return { id: "unknown-flux/nested-zip" };
  if (text.startsWith("7z\xbc\xaf")) return otherArchive("7-Zip");
  if (text.startsWith("Rar!")) return otherArchive("RAR");
  if (text.startsWith("\xfd7zXZ")) return otherArchive("xz");
  if (text.startsWith("(\xb5/\xfd")) return otherArchive("Zstandard");
  if (/^BZh[1-9](1AY&SY|.rE8P)/.test(text)) return otherArchive("bzip2");
  return start[TAR_MARK_START - 1] === 0 && startsWith(start.subarray(TAR_MARK_START), "ustar")
    ? otherArchive("tar")
    : undefined;
}

/** Whether an entry of a ZIP is an archive too, and so may hide fluxes. An office document is only packed as one. */
export function isInnerArchive(name: string, start: Uint8Array): boolean {
  if (/\.(doc[xm]|xls[xmb]|ppt[xm]|od[tspg])$/i.test(name)) return false;
  const id = describeBinary(start)?.id ?? "";
  return /\/(nested-zip|gzip|other-archive)$/.test(id) || /\.(zip|tar|bz2|xz|zst)$/i.test(name);
}

/** The same for text, once no flux was found in it. */
export function describeText(start: Uint8Array): Cause | undefined {
  const text = decodeLine(start).text.trimStart();
  if (/^(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|meta|script|title|!--)/i.test(text)) {
    return { id: "unknown-flux/html" };
  }
  if (text.startsWith("<?xml")) return { id: "unknown-flux/xml" };
  if (/^(\0?[ -~]\0){3}|^(\0[ -~]){3}/.test(text)) return { id: "unknown-flux/utf-16" };
  if (/^(\{|\[\s*\{)\s*"/.test(text)) return { id: "unknown-flux/json" };
  return undefined;
}
