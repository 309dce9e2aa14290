// Reads one split line: gives each field its cell, reads the values, and checks the rules.

import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { checkRules } from "../rules/check-rules.js";
import { mismatches } from "../structure/same-as.js";
import type { SectionName } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import { withKeyForLine } from "./allowing-keys.js";
import type { FieldCells, LineCodec, SplitLine } from "./codec.js";
import { findMove } from "./moved-fields.js";

export interface LineReading {
  /** The line's values, with null for each faulty one. Null if the line has the wrong number of cells. */
  value: object | null;
  /** Those of its repeats, if it was split. */
  counts?: readonly number[] | undefined;
  sound: boolean;
  diagnostics: Diagnostic[];
}

export interface LinePlace {
  section: SectionName;
  line: number | null;
  /** Adds to or changes the fields' findings, in the light of the rest of the file. */
  review?: (findings: Finding[], assigned: FieldCells) => void;
  /** Checks sound values against earlier records. */
  compare?: ((value: object) => Finding[] | undefined) | undefined;
}

export function readLine(
  codec: LineCodec,
  log: DiagnosticLog,
  section: Section,
  split: SplitLine,
  place: LinePlace,
): LineReading {
  const report = (findings: readonly Finding[]): Diagnostic[] => log.addLine(place.section, place.line, findings);
  const withKey = (findings: Finding[]): Finding[] => withKeyForLine(findings, split, codec.dialect);
  const assigned = codec.assignCells(section, split);
  if ("id" in assigned) return { value: null, sound: false, diagnostics: report(withKey([assigned])) };
  const { counts = factsOf(section).leastCounts } = assigned;
  const { value, findings } = codec.read(section, assigned, log.allow);
  const moved = place.section === "body" && findMove(codec, section, split.text, assigned, findings);
  place.review?.(findings, assigned);
  if (assigned.assumption) findings.push(assigned.assumption);
  const diagnostics = report(moved ? [moved] : withKey(findings));
  if (diagnostics.some(isError)) return { value, counts, sound: false, diagnostics };
  for (const found of [mismatches(section, value, codec.enclosing), checkRules(section, value), place.compare?.(value)])
    if (found) diagnostics.push(...report(found));
  return { value, counts, sound: !diagnostics.some(isError), diagnostics };
}
