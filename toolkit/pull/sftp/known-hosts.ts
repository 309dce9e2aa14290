// The keys that a server may have, from files in OpenSSH's format.

import { createHash, createHmac } from "node:crypto";
import { inHome, readIfThere } from "../../home-files.js";
import type { Address } from "../address.js";

interface KnownKey {
  marker: string | undefined;
  hosts: string;
  type: string;
  key: Buffer;
  path: string;
  line: number;
}

export interface HostKeys {
  /** Of the keys that are listed for it. */
  types: string[];
  /** Why this key is refused, with what to do. Undefined if it is the server's. */
  refusalOf(key: Buffer): string | undefined;
}

const SYSTEM_FILE = "/etc/ssh/ssh_known_hosts";

export async function hostKeysOf({ host, port }: Address, given: string | undefined): Promise<HostKeys> {
  const own = given ?? inHome(".ssh", "known_hosts");
  const all = (await Promise.all((given ? [given] : [own, SYSTEM_FILE]).map(keysIn))).flat();
  const name = port === 22 ? host : `[${host}]:${port}`;
  const listedAs = (wanted: string): KnownKey[] => all.filter(({ marker, hosts }) => !marker && names(hosts, wanted));
  const exact = listedAs(name);
  // As ssh does, a key that is listed with no port stands for any port that has none of its own.
  const known = exact.length > 0 ? exact : listedAs(host);
  return {
    types: known.map(({ type }) => type),
    refusalOf(key) {
      const type = key.toString("latin1", 4, 4 + key.readUInt32BE(0));
      const fingerprint = `${type} SHA256:${createHash("sha256").update(key).digest("base64").replace(/=+$/, "")}`;
      const revoked = all.find((other) => other.marker === "@revoked" && other.key.equals(key));
      if (revoked)
        return `the key of ${name} is revoked, in ${revoked.path}:${revoked.line}; tell the server's operator`;
      if (known.some((other) => other.key.equals(key))) return undefined;
      const check = `Ask the server's operator whether its key is ${fingerprint}. If it is,`;
      const line = `${name} ${type} ${key.toString("base64")}`;
      const old = exact.find((other) => other.type === type);
      // None of the keys that are listed for it was offered.
      if (!old && exact[0])
        return `the key of ${name} is not of a type that is listed for it in ${exact[0].path}, so someone may be posing as that server. ${check} add this line there: ${line}`;
      return old
        ? `the key of ${name} has changed, so someone may be posing as that server. ${check} replace line ${old.line} of ${old.path} with: ${line}`
        : `the key of ${name} is unknown. ${check} add this line to ${own ?? "a file that you name with --known-hosts"}: ${line}`;
    },
  };
}

async function keysIn(path: string | undefined): Promise<KnownKey[]> {
  const lines = (await readIfThere(path))?.split("\n") ?? [];
  return lines.flatMap((text, index) => {
    const [, marker, hosts, type = "", key = ""] = /^\s*(?:(@\S+)\s+)?([^#\s]\S*)\s+(\S+)\s+(\S+)/.exec(text) ?? [];
    return hosts ? { marker, hosts, type, key: Buffer.from(key, "base64"), path: path as string, line: index + 1 } : [];
  });
}

/** `hosts` is a hash of one name, or a list of patterns, of which one that starts with `!` excludes. */
function names(hosts: string, name: string): boolean {
  const [, salt, hash] = /^\|1\|(.+)\|(.+)$/.exec(hosts) ?? [];
  if (salt) return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === hash;
  const matching = hosts.split(",").filter((pattern) => {
    const source = pattern.replace(/^!/, "").replace(/\W/g, (mark) => ({ "*": ".*", "?": "." })[mark] ?? `\\${mark}`);
    return new RegExp(`^${source}$`, "i").test(name);
  });
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"));
}
