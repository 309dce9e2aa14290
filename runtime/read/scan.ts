// One pass over a source. Bad content never throws here: it ends up in the report, for each caller to act on.

import { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal, NotAFlux, type Report } from "../diagnostics.js";
import { checkEncoding } from "../encodings.js";
import type { SectionName } from "../field.js";
import { baseName, type FileNameParts, parseFluxFileName, valuesByRole } from "../file-name.js";
import { applyByteOrderMark } from "../input/byte-order-mark.js";
import { readStart } from "../input/chunks.js";
import { type FluxFile, listFluxFiles } from "../input/flux-files.js";
import { describeBinary } from "../input/foreign-content.js";
import { LineBuffer } from "../input/line-buffer.js";
import { openSource, type Source } from "../input/source.js";
import { splitCells } from "../input/split-cells.js";
import type { Catalog, Spec } from "../spec.js";
import type { Batch } from "./batch.js";
import { forcedSpec } from "./choose-spec.js";
import type { EnvelopeLine } from "./file-state.js";
import type { ValidateOptions } from "./options.js";
import { BodyReader } from "./read-body.js";
import { checkRecordCount } from "./read-footer.js";
import { type Head, type HeadContext, readHead } from "./read-head.js";

/** How much more of an unreadable entry is unpacked, to learn whether the archive is to blame. */
const CRC_SEARCH_BYTES = 1 << 23;

/** Each flux of a source in turn, with its headers read. A scan is good until the next is asked for. */
export async function* scanEach(
  catalog: Catalog,
  source: Source,
  options: ValidateOptions = {},
): AsyncGenerator<Scan, void> {
  const forced = forcedSpec(catalog, options.as);
  checkEncoding(options.encoding);
  const holdsFlux = async (file: FluxFile): Promise<boolean> => {
    if (forced && !forced.serviceHeader) return true;
    const scan = new Scan(catalog, file, { sourceName: null, fluxCount: 1 }, options);
    await scan.start().finally(() => file.chunks.return?.());
    return !scan.isNoFlux;
  };
  const opened = await openSource(source);
  try {
    const { count, files } = await listFluxFiles(opened, options, holdsFlux);
    const sourceName = options.name ?? opened.name;
    for await (const file of files) {
      const scan = new Scan(catalog, file, { sourceName, fluxCount: count }, options);
      try {
        await scan.start();
        yield scan;
      } finally {
        scan.closed = true;
        await file.chunks.return?.();
      }
    }
  } finally {
    await opened.close();
  }
}

interface Container {
  sourceName: string | null;
  fluxCount: number;
}

export class Scan {
  readonly log: DiagnosticLog;
  /** How many fluxes the source holds, this one included. */
  readonly fluxCount: number;
  readonly sourceName: string | null;
  /** Its source is released, so what looks like the end of the input is not. */
  closed = false;
  /** The content is something else altogether, and no damage explains that. */
  isNoFlux = false;
  private readonly file: FluxFile;
  private readonly context: HeadContext;
  private head: Head | undefined;
  private body: BodyReader | undefined;
  private footerLine: EnvelopeLine | undefined;

  constructor(catalog: Catalog, file: FluxFile, { sourceName, fluxCount }: Container, options: ValidateOptions) {
    this.file = file;
    this.fluxCount = fluxCount;
    this.sourceName = sourceName;
    // An archive of several fluxes cannot bear the name of each.
    const names = [fluxCount === 1 ? sourceName : null, file.entry].flatMap((name) => (name ? [baseName(name)] : []));
    this.context = { catalog, as: options.as, names, encoding: options.encoding };
    this.log = new DiagnosticLog(options, sourceName === null ? file.entry : this.labelIn(sourceName));
  }

  /** How to name this flux: by its file's path, and by its entry too when the archive has several. */
  labelIn(path: string): string {
    return this.fluxCount > 1 ? `${path}/${this.entry}` : path;
  }

  /** The flux's name in its archive, if it is in one. */
  get entry(): string | null {
    return this.file.entry;
  }

  /** Null if the file is no known flux. */
  get spec(): Spec | null {
    return this.head?.spec ?? null;
  }

  /** Null if faulty, like the two others. */
  get serviceHeader(): object | null {
    return soundValue(this.head?.serviceHeader);
  }

  get functionalHeader(): object | null {
    return soundValue(this.head?.functionalHeader);
  }

  get footer(): object | null {
    return soundValue(this.footerLine);
  }

  /** The headers and the footer as the file has them, sound or not. */
  get envelope(): Partial<Record<SectionName, EnvelopeLine | null>> {
    return {
      serviceHeader: this.head?.serviceHeader,
      functionalHeader: this.head?.functionalHeader,
      footer: this.footerLine,
    };
  }

  /** The one that the file really uses. */
  get separator(): string {
    return this.head?.state.dialect.separator ?? "";
  }

  /** A line's cells, in the file's order. */
  split(text: string): string[] {
    return this.head ? splitCells(text, this.head.state.dialect).cells : [text];
  }

  /** Where a field is among its line's cells, from 0; -1 if the file lacks it. */
  columnOf(section: SectionName | null, field: number): number {
    const columns = section === "body" ? this.body?.columns : undefined;
    return columns ? (columns[field - 1] ?? -1) : field - 1;
  }

  /** The spec's full width until a body line says otherwise. */
  get width(): number {
    return this.body?.fieldCount ?? this.spec?.body.fields.length ?? 0;
  }

  /** Which flux this is, from its service header; where that is faulty or lost, from its name. */
  get identity(): Partial<FileNameParts> {
    const { fileName, ...header } = valuesByRole(
      this.spec?.serviceHeader ?? null,
      this.head?.serviceHeader?.value ?? null,
    );
    const names = [fileName ?? "", ...this.context.names.toReversed()];
    const named = names.map((name) => parseFluxFileName(this.context.catalog, name)).find(Boolean);
    return { ...named, ...header };
  }

  get report(): Report {
    const { log, body } = this;
    return {
      spec: this.spec?.id ?? null,
      valid: !log.failed,
      recordCount: body?.recordCount ?? 0,
      rejectedCount: body?.rejectedCount ?? 0,
      errorCount: log.errorCount,
      warningCount: log.warningCount,
      omittedCount: log.omittedCount,
      diagnostics: log.diagnostics,
    };
  }

  async start(): Promise<void> {
    try {
      const start = await readStart(this.file.chunks, 4);
      const binary = describeBinary(start);
      if (binary) throw new NotAFlux(binary);
      const { chunks, origin } = applyByteOrderMark(start, this.file.chunks);
      this.head = await readHead(new LineBuffer(chunks), this.log, this.context, this.file.isText ? "text" : origin);
      const { columns } = this.head;
      if (columns !== "unusable") this.body = new BodyReader(this.head, columns);
    } catch (error) {
      await this.stop(error);
    }
  }

  /** The body, then the checks that need the whole file. */
  async *batches(): AsyncGenerator<Batch, void> {
    const { head, body } = this;
    if (!head || !body) return;
    try {
      let more: boolean;
      do {
        this.checkOpen();
        more = body.readSome();
        for (const batch of body.takeBatches()) yield batch;
      } while (more || (!body.footerRow && (await head.state.lines.fillMore())));
      await this.finish(head, body);
      this.checkOpen();
    } catch (error) {
      this.checkOpen();
      yield* body.takeBatches();
      await this.stop(error);
    }
  }

  checkOpen(): void {
    if (this.closed) throw new TypeError("this reader cannot go on: it was closed, or the next flux was opened");
  }

  /** Reads to the end for the report alone. */
  async drain(): Promise<Report> {
    for await (const _ of this.batches());
    return this.report;
  }

  private async finish({ spec, state }: Head, { footerRow, recordCount, rejectedCount }: BodyReader): Promise<void> {
    if (!spec.footer) return;
    if (!footerRow) {
      const cause = "the file ends before its footer: probably a download cut short; download it again";
      state.report("footer", state.lines.lineNumber - 1, [{ code: "missing-footer", cause }]);
      return;
    }
    this.footerLine = state.takeEnvelopeLine("footer", spec.footer, footerRow);
    checkRecordCount(state, spec, this.footerLine, recordCount + rejectedCount);
    const after = await state.peekRow();
    if (after)
      throw new Fatal(
        "after-footer",
        "lines follow the footer and were not read: probably two files joined; split them",
        after.line.number,
      );
  }

  private async stop(error: unknown): Promise<void> {
    if (!(error instanceof Fatal)) throw error;
    this.log.add(null, error.line, error.finding);
    this.isNoFlux = error instanceof NotAFlux;
    if (this.entry === null || error.finding.code === "archive" || error.finding.code === "limit") return;
    try {
      let size = 0;
      for await (const chunk of this.file.chunks) {
        size += chunk.length;
        if (size > CRC_SEARCH_BYTES) return;
      }
    } catch (damage) {
      if (!(damage instanceof Fatal)) throw damage;
      if (damage === error) return;
      this.log.add(null, null, damage.finding);
      this.isNoFlux = false;
    }
  }
}

function soundValue(line: EnvelopeLine | null | undefined): object | null {
  return line?.sound ? line.value : null;
}
