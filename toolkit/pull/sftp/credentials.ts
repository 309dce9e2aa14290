import ssh2, { type AnyAuthMethod } from "ssh2";
import { inHome, readIfThere } from "../../home-files.js";
import type { Address } from "../address.js";

const USUAL_KEYS = ["id_ed25519", "id_ecdsa", "id_rsa"];

/** The ways to log in, in the order that they are tried. */
export async function credentialsOf(address: Address, key: string | undefined): Promise<AnyAuthMethod[]> {
  const { user: username, password, host } = address;
  const methods: AnyAuthMethod[] = password
    ? [
        { type: "password", username, password },
        {
          type: "keyboard-interactive",
          username,
          prompt: (_name, _instructions, _language, prompts, answer) =>
            answer(prompts.map(({ echo }) => (echo ? "" : password))),
        },
      ]
    : [];
  if (key !== undefined) {
    if (isUsable(key)) return [{ type: "publickey", username, key }, ...methods];
    // The password is then the key's own, and is never sent.
    if (isUsable(key, password)) return [{ type: "publickey", username, key, passphrase: password }];
    throw new RangeError(
      "the key cannot be read; give a private key in OpenSSH's format or in PEM, and its passphrase in GAZFLUX_PASSWORD",
    );
  }
  const agent = process.env.SSH_AUTH_SOCK;
  for (const name of USUAL_KEYS) {
    const usual = await readIfThere(inHome(".ssh", name));
    if (usual && isUsable(usual)) methods.push({ type: "publickey", username, key: usual });
  }
  if (agent) methods.push({ type: "agent", username, agent });
  if (methods.length === 0)
    throw new RangeError(`no password and no key for ${username} at ${host}; set GAZFLUX_PASSWORD, or give --key`);
  return methods;
}

function isUsable(key: string, passphrase?: string): boolean {
  const parsed = ssh2.utils.parseKey(key, passphrase);
  return !(parsed instanceof Error) && parsed.isPrivateKey();
}
