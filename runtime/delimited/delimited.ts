import type { Form, Framing } from "../read/codec.js";
import type { Layout } from "../spec/layout.js";
import { findTable } from "./bare-table.js";
import { candidateSeparators } from "./cells.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { splitCells } from "./split-cells.js";

/** Lines whose fields are set apart by a separator. */
export const delimitedFraming: Framing = {
  formsOf,
  findTable,
  open: (layout, dialect) => new DelimitedCodec(layout, dialect),
};

function formsOf(layouts: readonly Layout[]): Form[] {
  return candidateSeparators(layouts.flatMap(({ dialect }) => dialect.separator || [])).map((separator) => ({
    dialect: { separator },
    filler: separator,
    split: (text) => splitCells(text, { separator }).cells,
  }));
}
