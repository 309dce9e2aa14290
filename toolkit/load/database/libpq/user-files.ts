import { join } from "node:path";
import { inHome } from "../../../home-files.js";

/** Each file that libpq looks for: in the home folder, and on Windows in %APPDATA%\postgresql. */
const FILES = {
  passfile: [".pgpass", "pgpass.conf"],
  service: [".pg_service.conf", ".pg_service.conf"],
  sslrootcert: [".postgresql/root.crt", "root.crt"],
  sslcrl: [".postgresql/root.crl", "root.crl"],
  sslcert: [".postgresql/postgresql.crt", "postgresql.crt"],
  sslkey: [".postgresql/postgresql.key", "postgresql.key"],
} as const;

export type UserFile = keyof typeof FILES;

/** Undefined for a user who has no such folder. */
export function usualPathOf(file: UserFile, platform = process.platform): string | undefined {
  const [inUnix, inWindows] = FILES[file];
  const { APPDATA } = process.env;
  return platform === "win32" ? APPDATA && join(APPDATA, "postgresql", inWindows) : inHome(inUnix);
}
