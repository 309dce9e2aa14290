import type { Codec, Feature } from "./codec.js";
import { dateLayouts, impliedMarks, ownFlags, timestamps } from "./declared-kinds.js";
import { bareTable } from "./delimited/bare-table.js";
import { delimited } from "./delimited/delimited.js";
import { namedColumns } from "./delimited/named-columns.js";
import { rfc4180 } from "./delimited/rfc-4180.js";
import { taggedLines } from "./delimited/tagged-lines.js";
import { trailingSeparator } from "./delimited/trailing-separator.js";
import type { Field } from "./field.js";
import { hasImpliedMark } from "./fields/implied-marks.js";
import { fixedWidth } from "./fixed/fixed-width.js";
import { recordTypesOf } from "./layout.js";
import { bigints, decimals, flags, longLists, months, openCodes, times, years } from "./optional-kinds.js";
import { RuleChecker } from "./rules/rule-checker.js";
import type { CodecOf, Spec } from "./spec.js";
import { structure } from "./structure/structure.js";

const ruleMethods: Feature = { newRuleLog: () => new RuleChecker() };
const codecs = /* @__PURE__ */ new WeakMap<Spec, Codec>();

/** A codec for any spec, whatever its own: code of format version 1 has none, and a program may have changed its dialect. */
export const fullCodec: CodecOf = (spec) => {
  const codec = codecs.get(spec) ?? makeCodec(spec);
  codecs.set(spec, codec);
  return codec;
};

function makeCodec(spec: Spec): Codec {
  const sections = [spec.serviceHeader, spec.functionalHeader, ...recordTypesOf(spec), spec.footer];
  // These would slow down a spec that does not need them.
  const declared = sections.some((section) => section?.fields.some(isDeclared))
    ? [dateLayouts, impliedMarks, ownFlags, timestamps]
    : [];
  const kinds = [openCodes, longLists, flags, bigints, decimals, months, years, times, ...declared];
  const common = [...kinds, ruleMethods, ...(spec.recordTypes || spec.footer?.totals ? [structure] : [])];
  if (spec.dialect.fixedWidth) return fixedWidth(...common);
  const lines = spec.recordTypes ? [taggedLines] : spec.dialect.trailingSeparator ? [trailingSeparator] : [];
  return delimited(...common, rfc4180, namedColumns, bareTable, ...lines);
}

function isDeclared({ kind, dated, numeric, codes }: Field): boolean {
  return Boolean(kind === "timestamp" || dated || (numeric && hasImpliedMark(numeric)) || codes?.trueCode);
}
