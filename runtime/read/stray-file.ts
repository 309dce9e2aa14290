import type { Scan } from "./scan.js";

/** Whether a file that was found in a folder is something else than a flux, such as a note or a log. */
export function isStrayFile(path: string, { spec, identity }: Pick<Scan, "spec" | "identity">): boolean {
  if (/\.(csv|zip)$/i.test(path)) return false;
  if (!spec) return identity.sequence === undefined;
  // Only a plain table has a usual extension.
  return !spec.serviceHeader && !spec.recordTypes && !spec.dialect.fixedWidth && !/\.(txt|tsv)$/i.test(path);
}
