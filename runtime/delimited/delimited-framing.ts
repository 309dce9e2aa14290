import type { Framing, HeaderSplitter } from "../read/codec.js";
import type { Layout, RuntimePart } from "../tables/layout.js";
import { candidateSeparators } from "./cells.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { findTable } from "./find-table.js";
import { splitCells } from "./split-cells.js";

const framing: Framing = {
  name: "delimited",
  headerSplitters,
  findTable,
  open: (layout, dialect) => new DelimitedCodec(layout, dialect),
};

/** Lines whose fields are set apart by a separator. */
export const delimited: RuntimePart = framing;

function headerSplitters(layouts: readonly Layout[]): HeaderSplitter[] {
  const quotes = [...new Set(layouts.map(({ dialect }) => dialect.quote))];
  return candidateSeparators(layouts.flatMap(({ dialect }) => dialect.separator || [])).flatMap((separator) =>
    quotes.map((quote) => ({
      dialect: { separator },
      blankCharacters: separator,
      split: (text) => splitCells(text, { separator, quote }).cells,
    })),
  );
}
