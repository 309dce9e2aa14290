import type { Feature } from "./codec.js";
import { commonParsers } from "./fields/common-kinds.js";
import type { Parsers } from "./fields/parser.js";

/** Of two that give the same part, the later wins. */
export function joinFeatures(needed: readonly Feature[]): Feature {
  const parsers: Parsers = Object.assign({}, commonParsers, ...needed.map((feature) => feature.parsers));
  return Object.assign({}, ...needed, { parsers });
}
