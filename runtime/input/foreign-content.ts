import type { Cause } from "../diagnostics/messages.js";
import { decodeLine } from "../text/decode-line.js";
import { startsWith } from "./chunks.js";

const SIGNATURES: readonly [string, Cause][] = [
  ["\xd0\xcf\x11\xe0", { id: "unknown-flux/workbook" }],
  ["%PDF", { id: "unknown-flux/pdf" }],
  ["\x1f\x8b", { id: "unknown-flux/gzip" }],
  ["7z\xbc\xaf", { id: "unknown-flux/other-archive", params: { format: "7-Zip" } }],
  ["Rar!", { id: "unknown-flux/other-archive", params: { format: "RAR" } }],
  ["PK\x03\x04", { id: "unknown-flux/nested-zip" }],
];

/** Says what a file is, if its signature shows that it is no flux. */
export function describeBinary(start: Uint8Array): Cause | undefined {
  return SIGNATURES.find(([signature]) => startsWith(start, signature))?.[1];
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
