import type { Codec, Feature, Form } from "../codec.js";
import { joinFeatures } from "../join-features.js";
import type { Layout } from "../layout.js";
import { candidateSeparators } from "./cells.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { splitCells } from "./split-cells.js";

/** The codec of lines whose fields are set apart by a separator. */
export function delimited(...needed: Feature[]): Codec {
  const features = joinFeatures(needed);
  return {
    framing: "delimited",
    features,
    formsOf,
    open: (layout, dialect) => new (features.Codec ?? DelimitedCodec)(layout, dialect, features),
  };
}

function formsOf(layouts: readonly Layout[]): Form[] {
  return candidateSeparators(layouts.flatMap(({ dialect }) => dialect.separator || [])).map((separator) => ({
    dialect: { separator },
    filler: separator,
    split: (text) => splitCells(text, { separator }).cells,
  }));
}
