// One connection, made again when it is lost, with bounded tries.

import { setTimeout as sleep } from "node:timers/promises";
import { type AbortOptions, abortable } from "../../runtime/internal.js";
import type { Address } from "./address.js";
import { LocalError, type Protocol, ServerError, type Session, Unreachable } from "./protocol.js";

export interface ConnectionOptions extends AbortOptions {
  /** Seconds of silence after which a try has failed. Default: 20. */
  timeout?: number | undefined;
  /** How many more times a connection, a listing or a file is tried. Default: 2. */
  retries?: number | undefined;
  /** For FTPS: the certificates to trust, as PEM, in place of Node's. */
  ca?: string | undefined;
  /** For SFTP: the text of a private key. */
  key?: string | undefined;
  /** For SFTP: what opens an encrypted key. Default: `GAZFLUX_PASSPHRASE`, or else the password, which is then not sent. */
  passphrase?: string | undefined;
  /** For SFTP: the path of the file that lists the servers' keys. Default: OpenSSH's own. */
  knownHosts?: string | undefined;
}

const FIRST_PAUSE_MS = 500;
const MAX_PAUSE_MS = 30_000;

/** It connects at its first request. */
export async function connectionTo(address: Address, options: ConnectionOptions): Promise<Connection> {
  const { timeout = 20, retries = 2, ca, key, passphrase, knownHosts, signal } = options;
  const { scheme } = address;
  if (!(timeout > 0 && timeout <= 86_400))
    throw new RangeError(`timeout must be from 1 to 86,400 seconds, not ${timeout}`);
  if (!Number.isSafeInteger(retries) || retries < 0)
    throw new RangeError(`retries must be a whole number, not ${retries}`);
  if (ca !== undefined && scheme !== "ftps") throw new RangeError("a certificate to trust goes with an ftps:// URL");
  if ((key ?? knownHosts) !== undefined && scheme !== "sftp")
    throw new RangeError("a private key and a file of known hosts go with an sftp:// URL");
  const protocol =
    scheme === "sftp"
      ? await (await import("./sftp/sftp.js")).sftpTo(address, { timeout, key, passphrase, knownHosts })
      : (await import("./ftp/ftp.js")).ftpTo(address, { timeout, ca });
  return new Connection(address, protocol, retries, signal);
}

export class Connection {
  private readonly address: Address;
  private readonly protocol: Protocol;
  private readonly retries: number;
  private readonly signal: AbortSignal | undefined;
  private session: Session | undefined;

  constructor(address: Address, protocol: Protocol, retries: number, signal: AbortSignal | undefined) {
    this.address = address;
    this.protocol = protocol;
    this.retries = retries;
    this.signal = signal;
    // Closing fails the request in hand, which then cleans up after itself.
    signal?.addEventListener("abort", this.disconnect);
  }

  /** Throws a `ServerError` or `Unreachable` when the tries run out, or at once if the server's refusal is final. */
  async run<Result>(request: (session: Session) => Promise<Result>): Promise<Result> {
    const { protocol, signal } = this;
    for (let tries = 1; ; tries++) {
      try {
        signal?.throwIfAborted();
        if (this.session?.isClosed) this.disconnect();
        this.session ??= await protocol.connect(signal);
        return await request(this.session);
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof LocalError || error instanceof Unreachable) throw error;
        const isConnected = this.session !== undefined;
        const isFinal = protocol.isFinal(error);
        // After a cut transfer, the server's late answer would be taken for that of the next request.
        if (!isFinal) this.disconnect();
        if (isFinal || tries > this.retries) {
          const cause = `${protocol.describe(error)}${tries > 1 ? ` (${tries} tries)` : ""}`;
          const { user, host, port } = this.address;
          throw isConnected
            ? new ServerError(cause)
            : new Unreachable(`cannot log in to ${host}:${port} as ${user}: ${cause}`);
        }
        await abortable(sleep(Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), MAX_PAUSE_MS), null, { signal }), signal);
      }
    }
  }

  close(): void {
    this.signal?.removeEventListener("abort", this.disconnect);
    this.disconnect();
  }

  private readonly disconnect = (): void => {
    this.session?.close();
    this.session = undefined;
  };
}
