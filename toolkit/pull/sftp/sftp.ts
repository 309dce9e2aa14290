// Logging in to an SFTP server, and the words for what goes wrong.

import { connect as connectSocket } from "node:net";
import ssh2, { type ServerHostKeyAlgorithm, type SFTPWrapper } from "ssh2";
import { abortable } from "../../../runtime/internal.js";
import type { Address } from "../address.js";
import { type Protocol, type Session, Unreachable } from "../protocol.js";
import { credentialsOf, type KeyOptions } from "./credentials.js";
import { hostKeysOf } from "./known-hosts.js";
import { EXPIRED, LoginRefused, loginHandler } from "./login.js";
import { isRefusal, SftpSession } from "./session.js";

interface SftpOptions extends KeyOptions {
  timeout: number;
  knownHosts: string | undefined;
}

/** Each with the type of key that it signs with. */
const ALGORITHMS: readonly [ServerHostKeyAlgorithm, type: string][] = [
  ["ssh-ed25519", "ssh-ed25519"],
  ["ecdsa-sha2-nistp256", "ecdsa-sha2-nistp256"],
  ["ecdsa-sha2-nistp384", "ecdsa-sha2-nistp384"],
  ["ecdsa-sha2-nistp521", "ecdsa-sha2-nistp521"],
  ["rsa-sha2-512", "ssh-rsa"],
  ["rsa-sha2-256", "ssh-rsa"],
  ["ssh-rsa", "ssh-rsa"],
];
const CUT = "the connection was cut";

const levelOf = (error: unknown): unknown => (error as { level?: unknown }).level;

export async function sftpTo(address: Address, options: SftpOptions): Promise<Protocol> {
  const { timeout, knownHosts } = options;
  const credentials = await credentialsOf(address, options);
  const hostKeys = await hostKeysOf(address, knownHosts);
  // A server has several keys, and must be asked for one that is listed.
  const isListed = ([, type]: (typeof ALGORITHMS)[number]): number => Number(hostKeys.types.includes(type));
  const serverHostKey = ALGORITHMS.toSorted((a, b) => isListed(b) - isListed(a)).map(([algorithm]) => algorithm);

  async function connect(signal: AbortSignal | undefined): Promise<Session> {
    const link = new AbortController();
    const fail = (error: unknown): void => link.abort(error);
    const sock = connectSocket({ host: address.host, port: address.port, noDelay: true });
    sock.setTimeout(timeout * 1000, () => fail(new Error(`no answer for ${timeout} s`)));
    link.signal.addEventListener("abort", () => sock.destroy());
    const client = new ssh2.Client().on("close", () => fail(new Error(CUT)));
    // An agent that is gone only leaves the next way to log in.
    client.on("error", (error) => levelOf(error) === "agent" || fail(ofConnection(error)));
    client.on("change password", () => fail(new LoginRefused(EXPIRED)));
    const opening = new Promise<SFTPWrapper>((resolve) =>
      client.on("ready", () => client.sftp((error, sftp) => (error ? fail(notStarted(error)) : resolve(sftp)))),
    );
    try {
      client.connect({
        sock,
        username: address.user,
        authHandler: loginHandler(address.user, credentials, fail),
        algorithms: { serverHostKey },
        readyTimeout: 3 * timeout * 1000,
        hostVerifier(found: Buffer): boolean {
          const refusal = hostKeys.refusalOf(found);
          if (refusal) fail(new Unreachable(refusal));
          return !refusal;
        },
      });
      const sftp = await abortable(abortable(opening, link.signal), signal);
      sftp.on("error", fail).on("close", () => fail(new Error(CUT)));
      return new SftpSession(sftp, link);
    } catch (error) {
      fail(error);
      throw error;
    }
  }

  function describe(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    if (typeof code === "number") return `the server says "${message}"`;
    if (/ECONNRESET|EPIPE|Premature close|No response from server/.test(message)) return CUT;
    return /identification|before handshake/i.test(message)
      ? `it does not answer as SSH does: ${message}`
      : message || String(code);
  }

  return { connect, describe, isFinal: (error) => isRefusal(error) || error instanceof LoginRefused };
}

/** The reason for a disconnection is a number too, and must not be taken for one of SFTP's codes. */
function ofConnection(error: Error): Error {
  if (typeof (error as { code?: unknown }).code !== "number") return error;
  const message = `the server ended the connection, and said "${error.message}"`;
  return /auth|password/i.test(error.message) ? new LoginRefused(message) : new Error(message);
}

/** OpenSSH lets in a user whose password has expired, and then runs nothing. What it says of that does not reach us. */
function notStarted(error: Error): Error {
  if (!/exit code|Unable to start subsystem|Packet length/.test(error.message)) return new Error(error.message);
  return new LoginRefused(
    `the server takes the login, but does not start SFTP (${error.message}); the password may have expired, or the account may not have SFTP`,
  );
}
