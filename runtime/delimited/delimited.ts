import type { Codec, Feature, Form } from "../codec.js";
import { commonParsers } from "../fields/common-kinds.js";
import type { Parsers } from "../fields/parser.js";
import type { Layout } from "../layout.js";
import { candidateSeparators } from "./cells.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { splitCells } from "./split-cells.js";

/** The codec of lines whose fields are set apart by a separator. */
export function delimited(...needed: Feature[]): Codec {
  const parsers: Parsers = Object.assign({}, commonParsers, ...needed.map((feature) => feature.parsers));
  const features: Feature = Object.assign({}, ...needed, { parsers });
  return {
    framing: "delimited",
    features,
    formsOf,
    open: (layout, dialect) => new DelimitedCodec(layout, dialect, features),
  };
}

function formsOf(layouts: readonly Layout[]): Form[] {
  return candidateSeparators(layouts.map(({ dialect }) => dialect.separator)).map((separator) => ({
    dialect: { separator },
    filler: separator,
    split: (text) => splitCells(text, { separator }).cells,
  }));
}
