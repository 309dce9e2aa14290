// The settings of TLS, with the meanings that libpq gives them. The driver's own differ, and it ignores some.

import type { ConnectionOptions, SecureVersion } from "node:tls";
import { inHome, readIfThere } from "../../home-files.js";

/** Each parameter of a URL, with the variable that stands for it. */
const VARIABLES = {
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslpassword: "",
  sslcrl: "PGSSLCRL",
  ssl_min_protocol_version: "PGSSLMINPROTOCOLVERSION",
  ssl_max_protocol_version: "PGSSLMAXPROTOCOLVERSION",
  channel_binding: "PGCHANNELBINDING",
  gssencmode: "PGGSSENCMODE",
  sslcrldir: "PGSSLCRLDIR",
  require_auth: "PGREQUIREAUTH",
  requirepeer: "PGREQUIREPEER",
};
type Parameter = keyof typeof VARIABLES;

export const TLS_PARAMETERS: readonly string[] = [...Object.keys(VARIABLES), "ssl"];

/** Each asks for a check that is not made here. */
const UNSUPPORTED: readonly Parameter[] = ["sslcrldir", "require_auth", "requirepeer"];
const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];
/** The driver's own spellings, for `sslmode` and for `ssl`. */
const ALIASES: Partial<Record<string, string>> = {
  "no-verify": "require",
  true: "verify-full",
  1: "verify-full",
  0: "disable",
  false: "disable",
};

export interface TlsSettings {
  /** To try in turn. False is a connection with no TLS. */
  attempts: (ConnectionOptions | false)[];
  channelBinding: string;
}

/** A parameter of the URL wins over its variable. */
export async function tlsSettingsOf(query: URLSearchParams, isLocalSocket: boolean): Promise<TlsSettings> {
  const given = (name: Parameter): string | undefined => query.get(name) || process.env[VARIABLES[name]] || undefined;
  const checked = (name: Parameter, allowed: readonly string[], value = given(name)): string | undefined => {
    if (value === undefined || allowed.includes(value)) return value;
    throw new RangeError(`${name} (or ${VARIABLES[name]}) must be one of ${allowed.join(", ")}, not "${value}"`);
  };
  const unsupported = UNSUPPORTED.find(given);
  if (unsupported) throw new RangeError(`${unsupported} (or ${VARIABLES[unsupported]}) is not supported; leave it out`);
  checked("gssencmode", ["disable", "prefer"]);
  const channelBinding = checked("channel_binding", ["disable", "prefer", "require"]) ?? "prefer";
  const usesSystem = given("sslrootcert") === "system";
  const asked = query.get("sslmode") || query.get("ssl") || given("sslmode");
  const mode =
    checked("sslmode", usesSystem ? ["verify-full"] : MODES, asked && (ALIASES[asked] ?? asked)) ??
    (usesSystem ? "verify-full" : "prefer");
  if (mode === "disable" || isLocalSocket) return { attempts: [false], channelBinding };

  const read = (name: Parameter, usual: string): Promise<string | undefined> =>
    readIfThere(given(name) ?? inHome(".postgresql", usual));
  const ca = usesSystem ? undefined : await read("sslrootcert", "root.crt");
  // libpq goes on without a file that it does not need, even one that was named.
  if (ca === undefined && !usesSystem && given("sslrootcert") && mode.startsWith("verify"))
    throw new RangeError(`sslrootcert (or PGSSLROOTCERT) names ${given("sslrootcert")}, which does not exist`);
  if (mode === "verify-ca" && ca === undefined)
    throw new RangeError(
      "sslmode=verify-ca needs the certificates to trust; name them in sslrootcert or PGSSLROOTCERT",
    );
  const cert = await read("sslcert", "postgresql.crt");
  const tls: ConnectionOptions = {
    ca,
    crl: ca && (await read("sslcrl", "root.crl")),
    ...(cert && { cert, key: await read("sslkey", "postgresql.key"), passphrase: given("sslpassword") }),
    minVersion: checked("ssl_min_protocol_version", VERSIONS) as SecureVersion | undefined,
    maxVersion: checked("ssl_max_protocol_version", VERSIONS) as SecureVersion | undefined,
    // In any mode, the certificate is checked if there are some to trust. Only verify-full checks its name.
    rejectUnauthorized: ca !== undefined || mode === "verify-full",
    ...(mode !== "verify-full" && { checkServerIdentity: () => undefined }),
  };
  return { attempts: mode === "allow" ? [false, tls] : mode === "prefer" ? [tls, false] : [tls], channelBinding };
}
