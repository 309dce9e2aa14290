import type { Command } from "commander";
import { envelopeLineCount, requireSpec } from "../../runtime/catalog.js";
import { type Diagnostic, FluxError } from "../../runtime/diagnostics.js";
import type { FluxDocument } from "../../runtime/document.js";
import { encodeFluxStream } from "../../runtime/encode.js";
import { fluxFromJson } from "../../runtime/json.js";
import type { Spec } from "../../runtime/spec.js";
import { invalidInput } from "../../runtime/write/shape.js";
import { loadCatalog } from "../catalog.js";
import { addFluxOutputOptions, type FluxOutputOptions, writeFlux } from "../flux-output.js";
import { formatDiagnostics } from "../formats/text-report.js";
import { addCheckingOptions, addExamples } from "../options.js";
import { readText } from "../read-text.js";
import { FAULTY, failWith } from "../status.js";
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
  const specs = await loadCatalog(options);
  const { text, form } = await readText(path);
  let spec: Spec | undefined;
  const report = (diagnostics: readonly Diagnostic[]): void => {
    const placed = diagnostics.map((diagnostic) => inDocument(diagnostic, spec));
    if (placed.length > 0) tell(formatDiagnostics(path, placed, painterFor(process.stderr)).join("\n"));
  };
  try {
    if (form !== "unicode") throw invalidInput("the document is not UTF-8 text; save it as UTF-8 JSON");
    const document = fluxFromJson<FluxDocument>(specs, text);
    spec = requireSpec(specs, document.spec);
    const warnings: Diagnostic[] = [];
    // A dry run, so that not even stdout gets half a flux.
    for await (const _ of encodeFluxStream(spec, document, {
      ...options,
      onWarning: (warning) => warnings.push(warning),
    }));
    report(warnings);
    await writeFlux(spec, document, options, [path]);
  } catch (error) {
    if (!(error instanceof FluxError)) throw error;
    report(error.diagnostics);
    failWith(FAULTY);
  }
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
