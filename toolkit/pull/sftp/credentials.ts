import type { ParsedKey } from "ssh2";
import { inHome, readIfThere } from "../../home-files.js";
import type { Address } from "../address.js";
import { isEncrypted, readPrivateKey } from "./private-key.js";

const USUAL_KEYS = ["id_ed25519", "id_ecdsa", "id_rsa"];

export interface KeyOptions {
  key: string | undefined;
  passphrase: string | undefined;
}

export interface Credentials {
  /** Empty if there is none to send. */
  password: string;
  keys: ParsedKey[];
  /** The socket of ssh-agent. */
  agent?: string | undefined;
  /** A key that was given is tried before the password, and those that were found after it. */
  isKeyGiven: boolean;
}

export async function credentialsOf({ user, password, host }: Address, options: KeyOptions): Promise<Credentials> {
  const { key, passphrase = process.env.GAZFLUX_PASSPHRASE } = options;
  if (key !== undefined) {
    const opened = readPrivateKey(key, passphrase);
    if (opened) return { password, keys: [opened], isKeyGiven: true };
    // If the password opens it, that is the key's own, and is never sent.
    const byPassword = readPrivateKey(key, password);
    if (byPassword) return { password: "", keys: [byPassword], isKeyGiven: true };
    throw new RangeError(
      isEncrypted(key)
        ? `the key cannot be read, as it is encrypted${passphrase ? ", and this passphrase does not open it" : ""}; give its passphrase in GAZFLUX_PASSPHRASE`
        : "the key cannot be read; give a private key of RSA, ECDSA or Ed25519, in OpenSSH's format, PEM or PKCS#8",
    );
  }
  const texts = await Promise.all(USUAL_KEYS.map((name) => readIfThere(inHome(".ssh", name))));
  const keys = texts.flatMap((text) => (text && readPrivateKey(text, passphrase)) || []);
  const agent = process.env.SSH_AUTH_SOCK;
  if (!password && !agent && keys.length === 0)
    throw new RangeError(`no password and no key for ${user} at ${host}; set GAZFLUX_PASSWORD, or give --key`);
  return { password, keys, agent, isKeyGiven: false };
}
