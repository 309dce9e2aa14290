import { type Command, InvalidArgumentError } from "commander";
import type { Diagnostic, Spec } from "gazflux/runtime";
import { type Batch, type FluxScan, recordTypesOf, type Values } from "gazflux/tools";
import {
  compareNumbers,
  countsOfRecord,
  isDateKind,
  isNumeral,
  type LineForm,
  looseForm,
  printable,
  requireRecordType,
  type SectionName,
  type SkippedLine,
  type Slot,
  slotsOf,
  slotsOfRepeat,
  spellDate,
} from "../../runtime/internal.js";
import { cellsOfFields, isUnsplit } from "../../toolkit/faulty-lines.js";
import { describeCounts } from "../../toolkit/report/counts.js";
import { isDamage } from "../../toolkit/report/whole-file.js";
import { asCode, type Block, formatBlock, valueAt, wrap } from "../formats/readable.js";
import { englishWords } from "../formats/text-words.js";
import { forEachFlux, listInputs } from "../inputs.js";
import { addExamples, addReadingOptions, type ReadingOptions, wholeNumber } from "../options.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith, USAGE } from "../status.js";
import { print, stdoutIsClosed } from "../stdout.js";
import { columnsOf, painterFor, tell } from "../terminal.js";

type Condition = [field: string, value: string];

type BodyBlock = Block & { line: number; recordType: string | undefined };

interface Options extends ReadingOptions {
  line?: number;
  where?: Condition[];
}

export function define(command: Command): void {
  const collect = (text: string, earlier: Condition[] = []): Condition[] => {
    const [, field, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
    if (field === undefined || value === undefined) throw new InvalidArgumentError("Expected FIELD=VALUE.");
    return [...earlier, [field, value]];
  };
  command
    .description("show a flux for people to read: labels, units, code meanings, faults")
    .argument("<file...>", "fluxes, ZIPs or folders; - is stdin")
    .option("--line <n>", "only the record on this line of the file", wholeNumber(1))
    .option(
      "--where <field=value>",
      "only the records with this value; a field is a name, a label or a number; repeatable",
      collect,
    );
  addExamples(addReadingOptions(command), "show flux.zip --where identifiantPce=P1213745G").action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const columns = columnsOf(thisRun.streams.stdout);
  const paint = painterFor(thisRun.streams.stdout);
  const show = (blocks: readonly Block[]): Promise<void> =>
    print(blocks.map((block) => formatBlock(block, columns, paint)).join(""));
  const inputs = await listInputs(paths, options);
  const skipped: SkippedLine[] = [];
  const skippedBlocks = (): BodyBlock[] => skipped.splice(0).map(skippedBlock);
  const reading = { ...inputs.options, onSkipped: (line: SkippedLine) => skipped.push(line) };
  await forEachFlux({ ...inputs, options: reading }, async (scan, file) => {
    const { spec } = scan;
    const wanted = spec && recordFilter(spec, options, file);
    if (spec && !wanted) return;
    await show([
      { title: spec ? `${file}: ${spec.title} (${spec.id})` : file, fields: [], content: "", diagnostics: [] },
    ]);
    await show([
      ...envelopeBlock(scan, "serviceHeader", "Service header"),
      ...envelopeBlock(scan, "functionalHeader", "Functional header"),
    ]);
    let shown = 0;
    const showWanted = (all: readonly BodyBlock[]): Promise<void> => {
      const blocks = all.filter((block) => wanted?.(block));
      shown += blocks.length;
      return show(blocks);
    };
    for await (const batch of scan.batches()) {
      const passedOver = skippedBlocks();
      if (!stdoutIsClosed())
        await showWanted([...bodyBlocks(scan, batch), ...passedOver].sort((a, b) => a.line - b.line));
    }
    await showWanted(skippedBlocks());
    const { report } = scan;
    // The diagnostics of a header, a record or the footer were already shown with that line.
    const rest = report.diagnostics.filter(
      ({ section }) => section === null || (section !== "body" && !scan.lineOf(section)),
    );
    const placed = rest.map(
      (diagnostic): Diagnostic => ({
        ...diagnostic,
        field: null,
        message: `${diagnostic.line === null ? "" : `line ${diagnostic.line}: `}${diagnostic.message}`,
      }),
    );
    await show([
      ...envelopeBlock(scan, "footer", "Footer"),
      ...(placed.length > 0 ? [{ title: "The file as a whole", fields: [], content: "", diagnostics: placed }] : []),
    ]);
    const filtered = options.line !== undefined || options.where ? `; ${shown} shown` : "";
    const outcome = report.diagnostics.some(isDamage) ? englishWords.damaged : describeCounts(report);
    await print(`${wrap(`${report.valid ? "Valid" : "Invalid"}: ${outcome}${filtered}`, columns).join("\n")}\n`);
    if (!report.valid) failWith(FAULTY);
  });
}

function faultyContent(
  scan: FluxScan,
  section: SectionName,
  text: string,
  diagnostics: readonly Diagnostic[],
  form?: LineForm,
): Block["content"] {
  return isUnsplit(diagnostics, form) ? text : cellsOfFields(scan, section, text, form);
}

function envelopeBlock(scan: FluxScan, name: Exclude<SectionName, "body">, title: string): Block[] {
  const part = scan.lineOf(name);
  if (!part) return [];
  const diagnostics = scan.report.diagnostics.filter(({ section }) => section === name);
  const content = (part.value as Values | null) ?? faultyContent(scan, name, part.text, diagnostics);
  const table = scan.spec?.[name];
  return [{ title: `${title} (line ${part.line})`, fields: table ? slotsOf(table) : [], content, diagnostics }];
}

function skippedBlock({ line, text }: SkippedLine): BodyBlock {
  return { line, recordType: undefined, title: `Line ${line}: skipped`, fields: [], content: text, diagnostics: [] };
}

function bodyBlocks(
  scan: FluxScan,
  { records, lines, warnings, rejects, rejectForms = [], isAfterFailure }: Batch,
): BodyBlock[] {
  const blockOf = (
    { table, counts }: LineForm,
    line: number,
    ...remarks: string[]
  ): Omit<BodyBlock, "content" | "diagnostics"> => {
    const { recordType } = table;
    const about = [recordType ?? [], ...remarks].flat().join(", ");
    return { line, recordType, title: `Line ${line}${about && ": "}${about}`, fields: slotsOf(table, counts) };
  };
  const formOf = (record: Values): LineForm => {
    const table = requireRecordType(scan.spec as Spec, record);
    return { table, counts: countsOfRecord(table, record) };
  };
  // A wrong total withholds no record, so its error is in neither the batch's warnings nor its rejects.
  const failures = isAfterFailure ? scan.report.diagnostics.filter(({ failsFile }) => failsFile) : [];
  return [
    ...(records as Values[]).map((record, index) => ({
      ...blockOf(formOf(record), lines[index] as number),
      content: record,
      diagnostics: [...failures.filter(({ line }) => line === lines[index]), ...(warnings.get(index) ?? [])],
    })),
    ...rejects.map(({ line, text, diagnostics }, index) => ({
      ...blockOf(rejectForms[index] as LineForm, line, "withheld"),
      content: faultyContent(scan, "body", text, diagnostics, rejectForms[index]),
      diagnostics,
    })),
  ];
}

/** Undefined, after saying why, if a condition names no field of this spec. */
function recordFilter(
  spec: Spec,
  { line, where = [] }: Options,
  file: string,
): ((block: BodyBlock) => boolean) | undefined {
  const tests: ((block: BodyBlock) => boolean)[] = [];
  const all = recordTypesOf(spec).flatMap(({ fields }) =>
    fields.flatMap((row) => (row.repeat ? slotsOfRepeat(row, 1) : row)),
  );
  for (const [reference, value] of where) {
    const isNamed = ({ number, name, label, member, filler }: Slot): boolean =>
      !filler &&
      [String(number), name, label, member?.name, member?.label].some(
        (key) => key && looseForm(key) === looseForm(reference),
      );
    if (spec.recordTypes && reference === "recordType") {
      tests.push(({ recordType }) => recordType === value);
    } else if (all.some(isNamed)) {
      // Of a repeat, any value will do.
      tests.push(({ fields, content }) => {
        const number = fields.find(isNamed)?.number;
        return fields.some(
          (slot, index) => slot.number === number && isNamed(slot) && holds(content, slot, index, value),
        );
      });
    } else {
      const names = new Set([...(spec.recordTypes ? ["recordType"] : []), ...all.map(({ name }) => name)]);
      tell(printable(`gazflux: ${file}: ${spec.id} has no field "${reference}"; use one of ${[...names].join(", ")}`));
      failWith(USAGE);
      return undefined;
    }
  }
  return (block) => (line === undefined || block.line === line) && tests.every((test) => test(block));
}

/** A value may be given as the file spells it or as it is decoded. A line that could not be split matches if it holds it anywhere. */
function holds(content: Block["content"], field: Slot, index: number, wanted: string): boolean {
  const { kind, numeric } = field;
  if (typeof content === "string") return content.includes(wanted);
  const value = valueAt(content, field, index);
  if (isDateKind(kind)) return (spellDate(field, value) ?? value ?? "") === (spellDate(field, wanted) ?? wanted);
  return (
    [asCode(value, field), String(value)].includes(wanted) ||
    (numeric !== undefined && typeof value === "number" && wanted !== "" && value === Number(wanted)) ||
    (kind === "exact" && isNumeral(value) && isNumeral(wanted) && compareNumbers(value, wanted) === 0)
  );
}
