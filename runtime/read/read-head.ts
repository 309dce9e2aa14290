// Reads everything above the body, and settles which spec applies.

import { isError } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { hasPersonalFields } from "../diagnostics/near-miss.js";
import type { ByteOrigin } from "../input/byte-order-mark.js";
import type { Chunks } from "../input/chunks.js";
import { LineBuffer } from "../input/line-buffer.js";
import type { SkippedLines } from "../input/skipped-lines.js";
import { listSpecs } from "../spec/catalog.js";
import type { Spec } from "../spec/spec.js";
import { latestOf } from "../spec/version-order.js";
import { columnsOf, headingsOf } from "../tables/slots.js";
import type { Encoding } from "../text/encodings.js";
import { checkNames } from "./check-names.js";
import { specsNamedBy } from "./choose-spec.js";
import { chooseVersion, type OpenCodec } from "./choose-version.js";
import { framingOf, openCodec, type SpecCandidates } from "./codec.js";
import { type EnvelopeLine, FileState } from "./file-state.js";
import { findStart, type SpecSearch } from "./find-start.js";
import { lastLine } from "./look-ahead.js";

export interface Head {
  spec: Spec;
  state: FileState;
  serviceHeader: EnvelopeLine | undefined;
  functionalHeader: EnvelopeLine | undefined;
  /** False after column names that do not say where each field is. */
  isBodyReadable: boolean;
}

export interface HeadContext extends SpecSearch {
  /** The file's own names: its archive's and its entry's. */
  names: readonly string[];
  /** The caller's `encoding` option, which overrides the spec's. */
  encoding: Encoding | undefined;
  skipped: SkippedLines;
}

export async function readHead(
  chunks: Chunks,
  log: DiagnosticLog,
  context: HeadContext,
  origin: ByteOrigin,
): Promise<Head> {
  const { catalog, forced } = context;
  const encodingOf = (spec: Spec | undefined): Encoding | undefined => {
    const declared = context.encoding ?? spec?.dialect.encoding;
    // A byte order mark overrides both.
    return origin === "bytes" || declared === "utf-8" ? declared : undefined;
  };
  const lines = new LineBuffer(withLineEnds(chunks, context, origin), context.skipped);
  if (forced) lines.skipped.follow(forced.dialect);
  lines.encoding = encodingOf(forced);
  const { dialect, family } = await findStart(lines, log, context);
  const open: OpenCodec = (spec) => openCodec(spec, { ...dialect, encoding: encodingOf(spec) });
  const stateFor = (spec: Spec): FileState => new FileState(lines, log, open(spec), origin);

  const spec = forced ?? (await chooseVersion(stateFor(latestOf(family)), family, open, "id" in catalog));
  const state = stateFor(spec);
  log.readsPersonalData = hasPersonalFields(spec);
  const { dialectChange } = state.codec;
  if (dialectChange) log.add(null, lines.lineNumber, dialectChange);
  const serviceHeader = await readServiceHeader(spec, state);
  if (serviceHeader) checkNames(state, spec, serviceHeader, context.names);
  const functionalHeader = await readFunctionalHeader(spec, state);
  const isBodyReadable = !spec.dialect.columnNames || (await readColumnNames(spec, state));
  return { spec, state, serviceHeader, functionalHeader, isBodyReadable };
}

/** A fixed-width file may have no line ends. They are added before its spec is chosen, so each possible spec is tried. */
function withLineEnds(chunks: Chunks, { catalog, forced, encoding }: HeadContext, origin: ByteOrigin): Chunks {
  const specs = listSpecs(forced ?? catalog).filter((spec) => framingOf(spec).addLineEnds);
  const candidates: SpecCandidates = {
    specs,
    applies: (spec, cells) => spec === forced || specsNamedBy(spec, cells).length > 0,
    encodingOf: ({ dialect }) => (origin === "bytes" ? (encoding ?? dialect.encoding) : undefined),
  };
  return (specs[0] && framingOf(specs[0]).addLineEnds?.(chunks, candidates)) ?? chunks;
}

async function readServiceHeader({ serviceHeader }: Spec, state: FileState): Promise<EnvelopeLine | undefined> {
  if (!serviceHeader) return undefined;
  const row = await state.peekRow();
  return row && state.takeEnvelopeLine("serviceHeader", serviceHeader, row);
}

async function readFunctionalHeader(
  { functionalHeader, footer }: Spec,
  state: FileState,
): Promise<EnvelopeLine | undefined> {
  if (!functionalHeader) return undefined;
  const row = await state.peekRow();
  const missing = row && state.codec.missingHeader(functionalHeader, row);
  if (row && !missing) return state.takeEnvelopeLine("functionalHeader", functionalHeader, row);
  // The line is left for the body, so that no record is lost. If the file just ends, the missing footer is error
  // enough.
  if (row || !footer)
    state.log.add("functionalHeader", row?.line.number ?? null, missing ?? { id: "field-count/ends-before-header" });
  return undefined;
}

/** False if the column names do not say where each field is. */
async function readColumnNames({ body }: Spec, state: FileState): Promise<boolean> {
  const row = await state.peekRow();
  const findings = row && state.takeLabels(row);
  if (findings) {
    state.lines.take(lastLine(row));
    return !state.report(null, row.line.number, findings).some(isError);
  }
  const params = {
    labels: columnsOf(body).map((field) => headingsOf(field)[0] ?? ""),
    key: row && ("column" as const),
  };
  state.log.add(null, row?.line.number ?? null, { id: "column-names/no-line", params, value: row?.line.text });
  return true;
}
