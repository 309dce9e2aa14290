// Reads a private key. ssh2 knows OpenSSH's format, PuTTY's and the older PEM. Node converts PKCS#8 to one of those.

import { createPrivateKey, type KeyObject } from "node:crypto";
import ssh2, { type ParsedKey } from "ssh2";

/** Undefined if it is no private key, or if this passphrase does not open it. */
export function readPrivateKey(text: string, passphrase?: string): ParsedKey | undefined {
  const isPkcs8 = /^-----BEGIN (ENCRYPTED )?PRIVATE KEY-----/m.test(text);
  const parsed = isPkcs8 ? ssh2.utils.parseKey(fromPkcs8(text, passphrase)) : ssh2.utils.parseKey(text, passphrase);
  return parsed instanceof Error || !parsed.isPrivateKey() ? undefined : parsed;
}

export function isEncrypted(text: string): boolean {
  const parsed = ssh2.utils.parseKey(text);
  return /ENCRYPTED/.test(text) || (parsed instanceof Error && /passphrase/.test(parsed.message));
}

function fromPkcs8(text: string, passphrase = ""): string {
  try {
    const key = createPrivateKey({ key: text, passphrase });
    if (key.asymmetricKeyType === "ed25519") return inOpenSshFormat(key);
    return String(key.export({ format: "pem", type: key.asymmetricKeyType === "ec" ? "sec1" : "pkcs1" }));
  } catch {
    return "";
  }
}

/** An Ed25519 key has no older PEM form. */
function inOpenSshFormat(key: KeyObject): string {
  const { x = "", d = "" } = key.export({ format: "jwk" });
  const [point, seed] = [Buffer.from(x, "base64url"), Buffer.from(d, "base64url")];
  const number = (value: number): Buffer => Buffer.of(0, 0, 0, value);
  const strings = (...values: (string | Buffer)[]): Buffer =>
    Buffer.concat(values.flatMap((value) => [number(value.length), Buffer.from(value)]));
  const open = strings("ssh-ed25519", point);
  // Two equal check numbers come first. The empty string is the comment, and the last bytes fill a block of eight.
  const secret = [number(0), number(0), open, strings(Buffer.concat([seed, point]), ""), Buffer.of(1, 2, 3, 4, 5)];
  const head = [Buffer.from("openssh-key-v1\0"), strings("none", "none", ""), number(1)];
  const body = Buffer.concat([...head, strings(open, Buffer.concat(secret))]).toString("base64");
  return `-----BEGIN OPENSSH PRIVATE KEY-----\n${body}\n-----END OPENSSH PRIVATE KEY-----`;
}
