// The settings of TLS, with the meanings that libpq gives them. The driver's own differ, and it ignores some.

import { isIP } from "node:net";
import { type ConnectionOptions, checkServerIdentity, type SecureVersion } from "node:tls";
import { readIfThere } from "../../../home-files.js";
import type { Host } from "./hosts.js";
import { type Settings, spell } from "./keywords.js";
import { type UserFile, usualPathOf } from "./user-files.js";

/** False is a connection with no TLS. */
export type Attempt = ConnectionOptions | false;

/** To try in turn. */
export async function attemptsFor({ address, name }: Host, settings: Settings): Promise<Attempt[]> {
  const { sslrootcert, sslcertmode, sslpassword } = settings;
  const usesSystem = sslrootcert === "system";
  const mode = settings.sslmode ?? (usesSystem ? "verify-full" : "prefer");
  if (usesSystem && mode !== "verify-full")
    throw new RangeError(`with sslrootcert=system, ${spell("sslmode")} must be verify-full, not "${mode}"`);
  if (settings.sslnegotiation === "direct" && ["disable", "allow", "prefer"].includes(mode))
    throw new RangeError(`with sslnegotiation=direct, ${spell("sslmode")} must be require or stricter, not "${mode}"`);
  if (mode === "disable" || address.startsWith("/")) return [false];

  const read = (file: UserFile): Promise<string | undefined> => readIfThere(settings[file] || usualPathOf(file));
  const ca = usesSystem ? undefined : await read("sslrootcert");
  // libpq goes on without a file that it does not need, even one that was named.
  if (ca === undefined && !usesSystem && sslrootcert && mode.startsWith("verify"))
    throw new RangeError(`${spell("sslrootcert")} names ${sslrootcert}, which does not exist`);
  if (mode === "verify-ca" && ca === undefined)
    throw new RangeError(
      "sslmode=verify-ca needs the certificates to trust; name them in sslrootcert or PGSSLROOTCERT",
    );
  const cert = sslcertmode === "disable" ? undefined : await read("sslcert");
  const tls: ConnectionOptions = {
    ca,
    crl: ca && (await read("sslcrl")),
    ...(cert && { cert, key: await read("sslkey"), passphrase: sslpassword }),
    ...(!isIP(name) && { servername: name }),
    minVersion: (settings.ssl_min_protocol_version || undefined) as SecureVersion | undefined,
    maxVersion: (settings.ssl_max_protocol_version || undefined) as SecureVersion | undefined,
    // In any mode, the certificate is checked if there are some to trust. Only verify-full checks its name.
    rejectUnauthorized: ca !== undefined || mode === "verify-full",
    checkServerIdentity: (_, certificate) =>
      mode === "verify-full" ? checkServerIdentity(name, certificate) : undefined,
  };
  return mode === "allow" ? [false, tls] : mode === "prefer" ? [tls, false] : [tls];
}
