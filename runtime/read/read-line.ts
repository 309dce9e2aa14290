// Reads one split line: gives each field its cell, reads the values, and checks the rules.

import { type Diagnostic, isError } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { checkRules } from "../rules/check-rules.js";
import type { SectionName } from "../spec/field.js";
import type { Section } from "../spec/layout.js";
import type { FieldCells, LineCodec, SplitLine } from "./codec.js";

export interface LineReading {
  /** The line's values, with null for each faulty one. Null if the line has the wrong number of cells. */
  value: object | null;
  sound: boolean;
  diagnostics: Diagnostic[];
}

export interface LinePlace {
  section: SectionName;
  line: number | null;
  /** Adds to or changes the fields' findings, in the light of the rest of the file. */
  review?: (findings: Finding[], assigned: FieldCells) => void;
}

export function readLine(
  codec: LineCodec,
  log: DiagnosticLog,
  section: Section,
  split: SplitLine,
  place: LinePlace,
): LineReading {
  const report = (finding: Finding): Diagnostic => log.add(place.section, place.line, finding);
  const assigned = codec.assignCells(section, split);
  if ("id" in assigned) return { value: null, sound: false, diagnostics: [report(assigned)] };
  const { value, findings } = codec.read(section, assigned, log.allow);
  place.review?.(findings, assigned);
  if (assigned.assumption) findings.push(assigned.assumption);
  const diagnostics = findings.map(report);
  const sound = !diagnostics.some(isError);
  if (sound) for (const finding of checkRules(section, value) ?? []) diagnostics.push(report(finding));
  return { value, sound, diagnostics };
}
