import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { Fatal } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { blankBytes, type LineBuffer } from "../input/line-buffer.js";
import type { Framing, HeaderSplitter } from "../read/codec.js";
import type { Dialect, Layout } from "../tables/layout.js";
import { slotsOf } from "../tables/slots.js";
import { charactersOf, cutCells } from "../text/cut-cells.js";
import { FixedCodec } from "./fixed-codec.js";

/** Lines in which each field takes its width. */
export const fixedWidthFraming: Framing = {
  headerSplitters,
  findTable,
  open: (layout, dialect) => new FixedCodec(layout, dialect),
};

export function headerCells({ serviceHeader }: Layout, text: string): string[] {
  const fields = serviceHeader ? slotsOf(serviceHeader) : [];
  return cutCells(charactersOf(text), fields).slice(0, fields.length);
}

function headerSplitters(layouts: readonly Layout[]): HeaderSplitter[] {
  return layouts
    .filter(({ dialect, serviceHeader }) => dialect.fixedWidth && serviceHeader)
    .map((layout) => ({
      dialect: { fixedWidth: true },
      blankCharacters: "",
      split: (text) => headerCells(layout, text),
    }));
}

async function findTable(
  lines: LineBuffer,
  _log: DiagnosticLog,
  layout: Layout,
  foreign?: Cause,
): Promise<Partial<Dialect>> {
  const first = await lines.peekAfterLinesOf(blankBytes(""));
  if (!first) throw new Fatal({ id: "unknown-flux/empty" });
  const opened = new FixedCodec(layout, layout.dialect);
  const split = opened.split(first.text);
  if (foreign && !opened.isSound(layout.functionalHeader ?? opened.typeOf(split), split)) throw new Fatal(foreign);
  return {};
}
