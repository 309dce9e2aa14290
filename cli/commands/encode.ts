import type { Command } from "commander";
import { fromFile } from "gazflux/node";
import { type Diagnostic, type FluxDocument, FluxError, jsonReader, type Spec } from "gazflux/runtime";
import { encodeJsonRecords, type Values } from "gazflux/tools";
import {
  type Chunks,
  envelopeLineCount,
  type HeadInput,
  invalidInput,
  isValues,
  KeptDiagnostics,
  plural,
  readBytes,
  requireSpec,
} from "../../runtime/internal.js";
import { listFluxPaths } from "../../toolkit/flux-paths.js";
import { Spool } from "../../toolkit/spool.js";
import { describeSystemError } from "../../toolkit/system-error.js";
import { loadCatalog } from "../catalog.js";
import { addFluxOutputOptions, FluxOutput, type FluxOutputOptions } from "../flux-output.js";
import { formatDiagnostics } from "../formats/text-report.js";
import { addCheckingOptions, addExamples } from "../options.js";
import { isFolder } from "../output.js";
import { startProgress } from "../progress.js";
import { thisRun } from "../run.js";
import { FAULTY, failWith, reportFailure, UsageError } from "../status.js";
import { painterFor, tell } from "../terminal.js";

interface Options extends FluxOutputOptions {
  spec?: string;
}

export function define(command: Command): void {
  command
    .description("write a flux from a JSON document: the reverse of decode --format json")
    .argument("<document>", "a JSON file; - is stdin");
  addExamples(
    addCheckingOptions(addFluxOutputOptions(command)),
    "encode document.json --out flux.csv",
    "encode document.json --out outbox/",
  ).action(run);
}

async function run(path: string, options: Options): Promise<void> {
  if (await isFolder(path)) throw new UsageError(`${path} is a folder; name a JSON file`);
  const specs = await loadCatalog(options);
  const { readJsonDocuments } = await import("../json-input/documents.js");
  const output = await FluxOutput.for(options);
  // Nothing is written until every document is found valid, so that even stdout never gets half a flux.
  const encoded = new Spool();
  const bytes = readBytes(path === "-" ? thisRun.streams.stdin : fromFile(path));
  const progress = startProgress(path === "-" ? 0 : (listFluxPaths(path)[0]?.size ?? 0));
  let count = 0;
  let spec: Spec | undefined;
  const report = (diagnostics: readonly Diagnostic[]): void => {
    const placed = diagnostics.map((diagnostic) => inDocument(diagnostic, spec));
    const label = count > 0 ? `${path} (document ${count + 1})` : path;
    if (placed.length > 0) tell(formatDiagnostics(label, placed, painterFor(thisRun.streams.stderr)).join("\n"));
  };
  try {
    for await (const { head, records } of readJsonDocuments(bytes, progress.advance)) {
      if (!isValues(head)) throw invalidInput({ id: "invalid-input/json-not-a-document" });
      const document = jsonReader<FluxDocument>(specs)(head);
      spec = requireSpec(specs, document.spec);
      leaveOutTotals(spec, document, head);
      const start = encoded.size;
      report(await encodeInto(encoded, spec, document, records, options));
      output.add(spec, document, rangeOf(encoded, start, encoded.size));
      count++;
    }
    if (count === 0) throw invalidInput({ id: "invalid-input/json-empty" });
  } catch (error) {
    if (describeSystemError(error)) return reportFailure(error, path);
    if (!(error instanceof FluxError)) throw error;
    report(error.diagnostics);
    return failWith(FAULTY);
  } finally {
    progress.end();
    await bytes.return();
  }
  await output.write([path]);
}

/** The head was checked without its records, so the totals that were filled in for it are those of an empty body. */
function leaveOutTotals(spec: Spec, document: FluxDocument, { footer }: Values): void {
  for (const { field } of spec.footer?.totals ?? []) {
    const given = isValues(footer) ? footer[field] : undefined;
    if (given === undefined || given === null) (document.footer as Values)[field] = given;
  }
}

/** Returns the warnings. */
async function encodeInto(
  spool: Spool,
  spec: Spec,
  head: HeadInput,
  records: Iterable<unknown>,
  options: Options,
): Promise<Diagnostic[]> {
  const warnings = new KeptDiagnostics();
  const onWarning = (warning: Diagnostic): void => warnings.add(warning);
  for await (const chunk of encodeJsonRecords(spec, head, records, { ...options, onWarning })) spool.add(chunk);
  if (warnings.omittedCount > 0) tell(`${plural(warnings.omittedCount, "warning")} not listed, beyond these:`);
  return warnings.list;
}

async function* rangeOf(spool: Spool, start: number, end: number): Chunks {
  yield* spool.chunks(start, end);
}

/** The line that a record would have had in the flux means nothing in its JSON: name the record instead. */
function inDocument(diagnostic: Diagnostic, spec: Spec | undefined): Diagnostic {
  const { line, section, message } = diagnostic;
  const record =
    spec && line !== null && section === "body"
      ? ` (record ${line - envelopeLineCount(spec) + (spec.footer ? 1 : 0)})`
      : "";
  return { ...diagnostic, line: null, message: message + record };
}
