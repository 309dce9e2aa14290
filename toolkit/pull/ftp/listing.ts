// The lines of an FTP listing. The library's own parser drops those that it cannot read, and says nothing.

import { shorten } from "../../../runtime/internal.js";
import type { Entry, FolderContent } from "../protocol.js";
import { fromWire } from "./names.js";

/** In any language. It has no digit first, and its bytes may be any but a space. */
const MONTH = String.raw`[^\d ][^ ]*`;
const DAY = String.raw`\d\d?\.?`;
const DATE = String.raw`(?:${MONTH} +${DAY}|${DAY} +${MONTH}|\d+[-/]\d+[-/]\d+)`;
const TIME_OR_YEAR = String.raw`(?:\d\d?:\d\d(?::[\d.]+(?: [-+]\d{4})?)?|\d{4})`;
/** As `ls -l` gives it: a type and a mode, the links, the owners, the size, the date and the name. */
const UNIX = new RegExp(
  String.raw`^[ \d]*([-a-z])[-a-z]{8,9}[^ \d]? *\d+ +(?:[^ ]+ +){0,16}?(\d+) +${DATE} +${TIME_OR_YEAR} (.+)$`,
  "is",
);
const DOS = /^\d+[-/.]\d+[-/.]\d+ +\d\d?:[\d:]+ ?(?:[AP]M)? +(?:(<DIR>|<REP>)|(\d+)) +(.+)$/is;
/** As RFC 3659 has it: facts, a space, and the name. */
const MACHINE = /^((?:[^ =;]+=[^;]*;)*(?:[^ =;]+=[^ ;]*)?) (.+)$/s;
/** Such as `total 12`, above a Unix listing. */
const TOTAL = /^[a-z]+[ :]+[\d.,]+[a-z]?$/i;

export function readListing(text: string): FolderContent {
  const content: FolderContent = { entries: [], faults: [] };
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (line.trim() === "" || (index === 0 && TOTAL.test(line))) continue;
    const entry = readEntry(line);
    if (entry === undefined)
      content.faults.push(`a line of its listing cannot be read: "${shorten(fromWire(line), 200)}"`);
    else if (entry !== "itself or its parent") content.entries.push(entry);
  }
  return content;
}

function readEntry(line: string): Entry | "itself or its parent" | undefined {
  const unix = UNIX.exec(line);
  if (unix) {
    const [, mark, size, name = ""] = unix;
    const type = mark === "-" ? "file" : mark === "d" ? "folder" : "other";
    return entryOf(mark === "l" ? (name.split(" -> ")[0] as string) : name, type, size);
  }
  const dos = DOS.exec(line);
  if (dos) return entryOf(dos[3] as string, dos[1] ? "folder" : "file", dos[2]);
  const [, facts = "", name] = MACHINE.exec(line) ?? [];
  if (name === undefined) return undefined;
  const type = factIn(facts, "type");
  if (type === "cdir" || type === "pdir") return "itself or its parent";
  const entry = entryOf(name, type === "file" ? "file" : type === "dir" ? "folder" : "other", factIn(facts, "size"));
  return { ...entry, modified: modifiedIn(facts) };
}

function entryOf(wireName: string, type: Entry["type"], size: string | undefined): Entry {
  return { wireName, name: fromWire(wireName), type, size: Number(size) || undefined, modified: undefined };
}

/** Neither its name nor its value has a letter case. */
function factIn(facts: string, name: string): string | undefined {
  return new RegExp(`(?:^|[; ])${name}=([^; ]*)`).exec(facts.toLowerCase())?.[1];
}

export function modifiedIn(facts: string): number | undefined {
  const time = factIn(facts, "modify")?.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:$6");
  return (time && Date.parse(`${time}Z`)) || undefined;
}
