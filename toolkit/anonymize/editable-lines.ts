// A flux's bytes as the lines that its reader sees. Only letters and digits are changed, each for another of the same
// size, so the encoding, the line ends and the quotes stay as they are.

import type { Spec } from "gazflux/runtime";
import { byteOrderMarkOf, charactersOf, commonLineLength, decodeLine, type Encoding } from "../../runtime/internal.js";

export interface EditableLine {
  text: string;
  isSingleByte: boolean;
  /** Replaces the line with a text of the same shape. */
  replace(text: string): void;
}

const LINE = /([^\r\n]*)(?:\r\r\n|\r\n|\r|\n|$)/g;

/** The file's lines: line 1 is at index 0. Replacing one changes `bytes` in place. */
export function editableLines(bytes: Buffer, spec: Spec, encoding: Encoding | undefined): EditableLine[] {
  const mark = byteOrderMarkOf(bytes);
  const isWide = mark !== undefined && mark !== "utf-8";
  const swapped = (wide: Buffer): Buffer => (mark === "utf-16be" ? Buffer.from(wide).swap16() : wide);
  const start = isWide ? 2 : mark ? 3 : 0;
  const content = bytes.subarray(start, isWide ? bytes.length - (bytes.length % 2) : undefined);
  const units = isWide ? swapped(content).toString("utf16le") : content.toString("latin1");

  const lineAt = (index: number, own: string): EditableLine => {
    if (isWide)
      return {
        text: own,
        isSingleByte: false,
        replace: (text) => content.set(swapped(Buffer.from(text, "utf16le")), 2 * index),
      };
    const decoded = decodeLine(content.subarray(index, index + own.length), mark ? undefined : encoding);
    const isSingleByte = decoded.encoding === "single-byte";
    const replace = (text: string): void => {
      if (!isSingleByte) content.write(text, index);
      else
        for (let at = 0; at < text.length; at++)
          if (text[at] !== decoded.text[at]) content[index + at] = text.charCodeAt(at);
    };
    return { text: decoded.text, isSingleByte, replace };
  };

  const found = [...units.matchAll(LINE)].map(({ 1: own = "", index }) => ({ index, own }));
  const [first = { index: 0, own: "" }, ...others] = found;
  const length = commonLineLength(spec);
  const whole = lineAt(first.index, first.own);
  const characters = [...charactersOf(length ? whole.text : "")];
  if (!length || characters.length < 2 * length || others.some(({ own }) => own.trim() !== "" && own !== "\x1a"))
    return found.map(({ index, own }) => lineAt(index, own));
  // Fixed width with no line ends.
  const lines: EditableLine[] = [];
  for (let at = 0, index = 0; at < characters.length; at += length) {
    const text = characters.slice(at, at + length).join("");
    const size = isWide || whole.isSingleByte ? text.length : Buffer.byteLength(text);
    lines.push(lineAt(index, units.slice(index, index + size)));
    index += size;
  }
  return lines;
}
