import { type Command, InvalidArgumentError } from "commander";
import type { Diagnostic, Field, Spec } from "gazflux/runtime";
import type { Batch, FluxScan, SectionName, Values } from "gazflux/tools";
import { isDateKind, looseForm, printable, spellDate, trimSpaces } from "../../runtime/internal.js";
import { describeCounts } from "../formats/groups.js";
import { asCode, type Block, formatBlock, wrap } from "../formats/readable.js";
import { forEachFlux, listInputs } from "../inputs.js";
import { addExamples, addReadingOptions, type ReadingOptions, wholeNumber } from "../options.js";
import { FAULTY, failWith, USAGE } from "../status.js";
import { print, stdoutIsClosed } from "../stdout.js";
import { columnsOf, painterFor, tell } from "../terminal.js";

type Condition = [field: string, value: string];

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
  const columns = columnsOf(process.stdout);
  const paint = painterFor(process.stdout);
  const show = (blocks: readonly Block[]): Promise<void> =>
    print(blocks.map((block) => formatBlock(block, columns, paint)).join(""));
  await forEachFlux(await listInputs(paths, options), async (scan, file) => {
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
    for await (const batch of scan.batches()) {
      if (stdoutIsClosed()) continue;
      const blocks = bodyBlocks(scan, batch).filter((block) => wanted?.(block));
      shown += blocks.length;
      await show(blocks);
    }
    const { report } = scan;
    // Those of a line that has a block of its own were shown there.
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
    await print(
      `${wrap(`${report.valid ? "Valid" : "Invalid"}: ${describeCounts(report)}${filtered}`, columns).join("\n")}\n`,
    );
    if (!report.valid) failWith(FAULTY);
  });
}

function faultyContent(
  scan: FluxScan,
  section: SectionName,
  text: string,
  diagnostics: readonly Diagnostic[],
): Block["content"] {
  if (diagnostics.some(({ code }) => code === "field-count" || code === "quote")) return text;
  const { cells, columns } = scan.cellsOf(section, text);
  return columns.map((column) => cells[column] ?? "");
}

function envelopeBlock(scan: FluxScan, name: Exclude<SectionName, "body">, title: string): Block[] {
  const part = scan.lineOf(name);
  if (!part) return [];
  const diagnostics = scan.report.diagnostics.filter(({ section }) => section === name);
  const content = (part.value as Values | null) ?? faultyContent(scan, name, part.text, diagnostics);
  return [{ title: `${title} (line ${part.line})`, fields: scan.spec?.[name]?.fields ?? [], content, diagnostics }];
}

function bodyBlocks(scan: FluxScan, { records, lines, warnings, rejects }: Batch): (Block & { line: number })[] {
  const fields = scan.spec?.body.fields ?? [];
  return [
    ...records.map((record, index) => ({
      line: lines[index] as number,
      title: `Line ${lines[index]}`,
      fields,
      content: record as Values,
      diagnostics: warnings.get(index) ?? [],
    })),
    ...rejects.map(({ line, text, diagnostics }) => ({
      line,
      title: `Line ${line}: withheld`,
      fields,
      content: faultyContent(scan, "body", text, diagnostics),
      diagnostics,
    })),
  ];
}

/** Undefined, after saying why, if a condition names no field of this spec. */
function recordFilter(
  spec: Spec,
  { line, where = [] }: Options,
  file: string,
): ((block: Block & { line: number }) => boolean) | undefined {
  const conditions: [Field, string][] = [];
  for (const [reference, value] of where) {
    const field = spec.body.fields.find(({ number, name, label }) =>
      [String(number), name, label].some((key) => looseForm(key) === looseForm(reference)),
    );
    if (!field) {
      tell(
        printable(
          `gazflux: ${file}: ${spec.id} has no field "${reference}"; use one of ${spec.body.fields.map(({ name }) => name).join(", ")}`,
        ),
      );
      failWith(USAGE);
      return undefined;
    }
    conditions.push([field, value]);
  }
  return (block) =>
    (line === undefined || block.line === line) &&
    conditions.every(([field, value]) => holds(block.content, field, value));
}

/** A value may be given as the file spells it or as it is decoded. A line that could not be split matches if it holds it anywhere. */
function holds(content: Block["content"], field: Field, wanted: string): boolean {
  const { number, name, kind, numeric } = field;
  if (typeof content === "string") return content.includes(wanted);
  const value = Array.isArray(content) ? trimSpaces(content[number - 1] ?? "") : (content as Values)[name];
  if (isDateKind(kind)) return (spellDate(field, value) ?? value ?? "") === (spellDate(field, wanted) ?? wanted);
  return (
    [asCode(value, field), String(value)].includes(wanted) ||
    (numeric !== undefined && typeof value === "number" && wanted !== "" && value === Number(wanted))
  );
}
