import type { Scan } from "./scan.js";

/** Whether a file that was found in a folder is something else than a flux, such as a note or a log. */
export function isStrayFile(path: string, { spec, identity, log }: Scan): boolean {
  if (/\.(csv|zip)(\.gz)?$/i.test(path)) return false;
  if (!spec) {
    // It may have held one.
    if (log.diagnostics.some(({ id }) => id === "archive/gzip" || id === "limit/gzip")) return false;
    // A service header that no spec matches is still that of a flux.
    const hasHeader = log.diagnostics.some(({ id, code }) => code === "version" || id === "unknown-flux/no-spec");
    return identity.sequence === undefined && !hasHeader;
  }
  // Only a plain table has a usual extension.
  return !spec.serviceHeader && !spec.recordTypes && !spec.dialect.fixedWidth && !/\.(txt|tsv)(\.gz)?$/i.test(path);
}
