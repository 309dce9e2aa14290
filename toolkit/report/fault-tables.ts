// One flux's faults: a table for each cause in each field.

import type { Diagnostic, Field, Language, Spec } from "gazflux/runtime";
import { french } from "../../runtime/french.js";
import {
  english,
  type Group,
  groupDiagnostics,
  hasPersonalFields,
  isDateKind,
  isNearMiss,
  type Section,
  slotsOfRepeat,
} from "../../runtime/internal.js";
import { describeExpected } from "./expected.js";
import { explain } from "./explain.js";
import { type Html, html } from "./html.js";
import { type FaultyLine, keyFieldsOf } from "./read-flux.js";
import { counted, speakerOf, spellDay, titleOf, typeset, WORDS } from "./words.js";

export interface Faults {
  spec: Spec | null;
  diagnostics: readonly Diagnostic[];
  lines: ReadonlyMap<number, FaultyLine>;
  language: Language;
  showPersonal: boolean;
}

interface Column {
  label: string;
  kind: "short" | "text";
  cells: (Html | string | undefined)[];
}

/** A value of this length stays on one line. */
const MAX_UNBROKEN = 24;

export function faultTables(faults: Faults): Html[] {
  const groups = groupDiagnostics(faults.diagnostics).sort((a, b) => a.first.severity.localeCompare(b.first.severity));
  return groups.map((group) => faultTable(group, faults));
}

function faultTable({ first, members, count }: Group, faults: Faults): Html {
  const { spec, language } = faults;
  const say = speakerOf(language);
  const { severity, code, section, recordType, name } = first;
  const isUntyped = section === "body" && spec?.recordTypes && !recordType;
  const table =
    spec?.recordTypes?.find((type) => type.recordType === recordType) ??
    ((!isUntyped && section && spec?.[section]) || undefined);
  const row = table?.fields.find((one) => one.name === name);
  const field = (row?.fields && slotsOfRepeat(row, 1).find(({ member }) => member?.name === first.member)) || row;
  const place = [
    section && section !== "body" ? say(section) : recordType,
    field && `${say("field")} ${field.number}, ${field.label}`,
  ];
  const subject = place.filter(Boolean).join(" · ");
  const expected = describeExpected(first, field, table, spec, language);
  const columns = columnsOf(members, field, section === "body" ? table : undefined, faults).filter(({ cells }) =>
    cells.some(Boolean),
  );
  const rows = members.map(
    (
      _,
      index,
    ) => html`<tr>${columns.map(({ label, kind, cells }) => html`<td class="${kind}" data-label="${label}">${cells[index]}</td>`)}</tr>
`,
  );
  return html`<h3 data-code="${code}"><span class="${severity}">${say(`${severity}Heading`)}${titleOf(first, language)}</span>${count > 1 && ` (${counted(count, WORDS.time, language)})`}</h3>
<p>${subject && html`<b>${subject}.</b> `}${expected && `${say("expects")}${expected}. `}${count > members.length && say(members.length === 1 ? "firstOnly" : "someOnly")}</p>
${
  columns.length > 0 &&
  html`<table>
<thead><tr>${columns.map(({ label }) => html`<th>${label}</th>`)}</tr></thead>
${rows}</table>
`
}`;
}

function columnsOf(
  members: readonly Diagnostic[],
  field: Field | undefined,
  type: Section | undefined,
  faults: Faults,
): Column[] {
  const { spec, lines, language, showPersonal } = faults;
  const say = speakerOf(language);
  const masked = html`<i>${say("masked")}</i>`;
  const wording = language === "en" ? english : french;
  const mayBePersonal = (key: Field, text: string): boolean =>
    key.personal === true || (hasPersonalFields(spec as Spec) && !isNearMiss(key, text));
  const column = (
    label: string,
    kind: Column["kind"],
    cell: (diagnostic: Diagnostic, line: FaultyLine | undefined) => Column["cells"][number],
  ): Column => ({
    label,
    kind,
    cells: members.map((diagnostic) => cell(diagnostic, lines.get(diagnostic.line ?? 0))),
  });
  const keys = (spec && type ? keyFieldsOf(spec, type) : []).map((key, index) =>
    column(key.label, "short", (_, line) => {
      const text = line?.key[index];
      if (line?.isSuspect && !showPersonal && hasPersonalFields(spec as Spec)) return undefined;
      if (text && !showPersonal && mayBePersonal(key, text)) return masked;
      return text && isDateKind(key.kind) ? spellDay(text, language) : text;
    }),
  );
  return [
    column(say("line"), "short", ({ line }) => line?.toString()),
    ...keys,
    column(say("item"), "short", ({ index }) => index?.toString()),
    column(say("value"), "text", (diagnostic, line) => {
      const value = (showPersonal && !field && line?.text) || diagnostic.value;
      if (diagnostic.shape) return html`<i>${say("masked")} (${wording.shape(diagnostic.shape)})</i>`;
      if (diagnostic.masked) return field && masked;
      if (!value) return field && value === "" ? html`<i>${say("empty")}</i>` : undefined;
      return value.length > MAX_UNBROKEN ? html`<mark class="long">${value}</mark>` : html`<mark>${value}</mark>`;
    }),
    column(say("finding"), "text", (diagnostic) =>
      isSelfEvident(diagnostic)
        ? undefined
        : typeset(explain(diagnostic, { lang: language, audience: "page" }).cause, language),
    ),
  ];
}

/** Whether the fault's title and what the guide expects say it all. */
function isSelfEvident({ code, id }: Diagnostic): boolean {
  return code === "required" || code === "unknown-code" || code === "pattern" || id === "rule/pattern";
}
