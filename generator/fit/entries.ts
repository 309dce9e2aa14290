// Mends and faults, as the caller is told them. Values are masked as in any message.

import { DiagnosticLog, fieldNumberOf, hasPersonalFields, isDamage, isError, MASK } from "../../runtime/internal.js";
import type { Spec } from "../../runtime/spec/spec.js";
import { sectionTitles } from "../model.js";
import type { FitEntry, SampleOptions } from "./api.js";
import { editsAsYaml } from "./edit-yaml.js";
import { type Edit, exampleOf, type Mend } from "./mend.js";
import type { Fault, Verdict } from "./verdict.js";

export interface ShownMend extends Mend {
  /** Its edits, as the spec's file says them. */
  ownEdits: Edit[];
}

/** The edits, then the doubts, then the files' own faults. `verdict` is that of the spec with its edits. */
export function entriesOf(
  mends: readonly ShownMend[],
  spec: Spec,
  verdict: Verdict,
  options: SampleOptions,
): FitEntry[] {
  const doubts = mends.filter(({ doubt }) => doubt !== undefined);
  const isExplained = ({ first: { section, recordType, field, code } }: Fault): boolean => {
    if (code === "column-names") return doubts.some(({ subject }) => subject === "columns");
    const table = recordType ? [section, "records", recordType] : [section];
    // The members of a repeat share its number.
    const place = (field === null ? table : [...table, "fields", field]).join();
    return doubts.some(({ about }) => about?.slice(0, table.length + 2).join() === place);
  };
  const faults = verdict.faults.filter(
    (fault) => isError(fault.first) && !isConsequence(fault) && !(fault.isCommon && isExplained(fault)),
  );
  const entries = [...mends.map((mend) => entryOfMend(mend, spec, verdict, options)), ...faults.map(entryOfFault)];
  return (["edit", "doubt", "file"] as const).flatMap((kind) => entries.filter((entry) => entry.kind === kind));
}

function isConsequence({ first: { id } }: Fault): boolean {
  return id === "orphan/withheld" || id === "orphan/unread";
}

function entryOfMend(mend: ShownMend, spec: Spec, verdict: Verdict, { showPersonal }: SampleOptions): FitEntry {
  const { subject, cause, doubt, field, skips = [] } = mend;
  const skipped = skips.flatMap((pattern) => verdict.skipped.get(pattern) ?? []);
  const { text, count, file, line } = skipped.length > 0 ? exampleOf(skipped) : mend.example;
  const log = new DiagnosticLog({ showPersonal });
  log.readsPersonalData = hasPersonalFields(spec);
  const { value, masked = false } = log.add("body", line, { id: "required/empty", field, value: text });
  // A pattern has the first words of its line, and a code is a value.
  const hidden = ({ path, value: own }: Edit): Edit => {
    if (showPersonal) return { path, value: own };
    if (skips.length > 0 && log.readsPersonalData)
      return {
        path,
        value: (own as string[]).map((one) => (skips.includes(one) && /\p{L}{2}/u.test(one) ? MASK : one)),
      };
    return field?.personal && path.at(-2) === "values"
      ? { path: path.with(-1, MASK), value: MASK }
      : { path, value: own };
  };
  return {
    kind: doubt === undefined ? "edit" : "doubt",
    subject,
    cause: doubt === undefined ? cause : `${cause}, but ${doubt}`,
    count: mend.isOfEveryLine ? verdict.lineCount : count,
    unit: field?.repeat ? "value" : "line",
    example: { file, line, value: value || null, masked },
    ...(doubt !== undefined && mend.isUntyped && { staysText: true }),
    yaml: mend.ownEdits.length > 0 ? editsAsYaml(mend.ownEdits.map(hidden)) : null,
  };
}

function entryOfFault({ first, file, count, isCommon }: Fault): FitEntry {
  const { section, recordType, field, index, line, value, masked = false, message } = first;
  const table = recordType ?? (section && section !== "body" ? sectionTitles[section] : "");
  const subject = [table, field !== null && `field ${fieldNumberOf({ field })}`].filter(Boolean).join(" ");
  return {
    kind: isCommon && !isDamage(first) ? "doubt" : "file",
    subject: subject || (section === "body" ? "line" : "file"),
    cause: message,
    count,
    unit: index === undefined ? "line" : "value",
    example: { file, line, value: value || null, masked },
    yaml: null,
  };
}
