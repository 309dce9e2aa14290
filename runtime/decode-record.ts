import { DiagnosticLog, type DiagnosticOptions } from "./diagnostic-log.js";
import type { Diagnostic } from "./diagnostics.js";
import { splitCells } from "./input/split-cells.js";
import { WidthRule } from "./read/body-width.js";
import { readCells } from "./read/cells.js";
import { quoteFault } from "./read/rows.js";
import { RuleChecker } from "./rules/rule-checker.js";
import type { DocumentOf, Spec } from "./spec.js";

export interface DecodeRecordOptions extends DiagnosticOptions {
  /** The separator of the file that the line came from, if it is not the spec's. */
  separator?: string | undefined;
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export function decodeFluxRecord<S extends Spec>(
  spec: S,
  text: string,
  options: DecodeRecordOptions = {},
): DocumentOf<S>["records"][number] {
  const log = new DiagnosticLog(options);
  const { separator = spec.dialect.separator } = options;
  const split = splitCells(text.replace(/(?<![\r\n])[\r\n]+$/, ""), { ...spec.dialect, separator });
  const width = new WidthRule(spec.widths, null);
  const fault = quoteFault(split, spec.dialect);
  if (fault || width.fit(split.cells) === undefined) {
    log.add("body", null, fault ?? { code: "field-count", cause: width.describeMisfit(split.cells.length, separator) });
    throw log.toError();
  }
  const { value, findings } = readCells(spec.body, split, spec.dialect, log.allow);
  for (const finding of findings) log.add("body", null, finding);
  const rules = Object.assign(new RuleChecker(), { fields: spec.body.fields });
  if (log.errorCount === 0) spec.body.check?.(value, rules);
  for (const finding of rules.findings) log.add("body", null, finding);
  if (log.failed) throw log.toError();
  for (const warning of log.diagnostics) options.onWarning?.(warning);
  return value;
}
