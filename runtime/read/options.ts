import type { Diagnostic, Reject } from "../diagnostics/diagnostic.js";
import type { DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import type { Language } from "../diagnostics/wording.js";
import type { ArchiveOptions } from "../input/list-flux-files.js";
import type { SkippedLine } from "../input/skipped-lines.js";
import type { AbortOptions } from "../input/stopping.js";
import type { Encoding } from "../text/encodings.js";

export interface ValidateOptions extends DiagnosticOptions, ArchiveOptions, AbortOptions {
  /** The id of the spec to read with, whatever the service header says. */
  as?: string | undefined;
  /** The file's name, to check against its header, when the source does not carry one. */
  name?: string | undefined;
  /** The file's encoding, where it has no byte order mark. Default: the spec's, or else it is found line by line. */
  encoding?: Encoding | undefined;
  /** The language of messages. Default: `en`. */
  lang?: Language | undefined;
  /** Told of each warning, before its record is delivered. `file` is null for a source that has no name. A promise is awaited. */
  onWarning?: ((warning: Diagnostic, file: string | null) => unknown) | undefined;
  /** Told of each line that the spec's `dialect.skip` passes over. A promise is awaited. */
  onSkipped?: ((line: SkippedLine, file: string | null) => unknown) | undefined;
}

export interface ReadOptions extends ValidateOptions {
  /** Takes each faulty record, which then no longer throws. A promise is awaited. */
  onReject?: ((reject: Reject) => unknown) | undefined;
}
