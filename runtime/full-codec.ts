import { bareTable } from "./delimited/bare-table.js";
import { delimited } from "./delimited/delimited.js";
import { namedColumns } from "./delimited/named-columns.js";
import { rfc4180 } from "./delimited/rfc-4180.js";
import { bigints, decimals, flags, longLists, months, openCodes, times, years } from "./optional-kinds.js";
import { RuleChecker } from "./rules/rule-checker.js";
import type { CodecOf } from "./spec.js";

const everyFeature = /* @__PURE__ */ delimited(
  openCodes,
  longLists,
  flags,
  bigints,
  decimals,
  months,
  years,
  times,
  rfc4180,
  namedColumns,
  bareTable,
  { newRuleLog: () => new RuleChecker() },
);

/** A codec for any spec, whatever its own: code of format version 1 has none, and a program may have changed its dialect. */
export const fullCodec: CodecOf = () => everyFeature;
