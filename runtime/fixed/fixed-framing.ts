import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { Fatal } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { blankBytes, type LineBuffer } from "../input/line-buffer.js";
import type { Framing, HeaderSplitter } from "../read/codec.js";
import type { Dialect, Layout, RuntimePart } from "../tables/layout.js";
import { addLineEnds, headerCells } from "./add-line-ends.js";
import { FixedCodec } from "./fixed-codec.js";

const framing: Framing = {
  name: "fixedWidth",
  headerSplitters,
  findTable,
  open: (layout, dialect) => new FixedCodec(layout, dialect),
  addLineEnds,
};

/** Lines in which each field takes its width. */
export const fixedWidth: RuntimePart = framing;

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
