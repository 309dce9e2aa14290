// One FTP connection, made again when it is lost, with bounded tries.

import { isUtf8 } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import { Client, FTPError } from "basic-ftp";
import type { Address } from "./address.js";

export interface ConnectionOptions {
  /** Seconds of silence after which a try has failed. Default: 20. */
  timeout?: number | undefined;
  /** How many more times a connection, a listing or a file is tried. Default: 2. */
  retries?: number | undefined;
  /** For FTPS: the certificates to trust, as PEM, in place of Node's. */
  ca?: string | undefined;
}

/** A request that failed. Its message holds no password. */
export class ServerError extends Error {}
/** No request can be made at all. */
export class Unreachable extends Error {}
/** Something wrong on this side, which another try would not mend. */
export class LocalError extends Error {}

const FIRST_PAUSE_MS = 500;
const MAX_PAUSE_MS = 30_000;
const UNTRUSTED = /CERT|ALTNAME|UNABLE_TO_VERIFY/;

/** Names travel as bytes, one per character, so that one in Latin-1 can be asked for as it was listed. */
export function toWire(text: string): string {
  return Buffer.from(text).toString("latin1");
}

export function fromWire(wire: string): string {
  const bytes = Buffer.from(wire, "latin1");
  return isUtf8(bytes) ? bytes.toString() : wire;
}

export class Connection {
  private readonly address: Address;
  private readonly timeout: number;
  private readonly retries: number;
  private readonly ca: string | undefined;
  private client: Client | undefined;
  /** TLS from the first byte, as opposed to after `AUTH TLS`. A URL does not say which, so a server's answer does. */
  private isImplicit: boolean;

  constructor(address: Address, { timeout = 20, retries = 2, ca }: ConnectionOptions) {
    if (!(timeout > 0 && timeout <= 86_400))
      throw new RangeError(`timeout must be from 1 to 86,400 seconds, not ${timeout}`);
    if (!Number.isSafeInteger(retries) || retries < 0)
      throw new RangeError(`retries must be a whole number, not ${retries}`);
    if (ca !== undefined && !address.isSecure) throw new RangeError("a certificate to trust goes with an ftps:// URL");
    this.address = address;
    this.timeout = timeout;
    this.retries = retries;
    this.ca = ca;
    this.isImplicit = address.isSecure && address.port !== 21;
  }

  /** Throws a `ServerError` or `Unreachable` when the tries run out, or at once if the server's refusal is final. */
  async run<Result>(request: (client: Client) => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        if (this.client?.closed) this.close();
        this.client ??= await this.connect();
        return await request(this.client);
      } catch (error) {
        if (error instanceof LocalError || error instanceof Unreachable) throw error;
        const isConnected = this.client !== undefined;
        const isFinal = isFinalNo(error) || UNTRUSTED.test(String((error as NodeJS.ErrnoException).code));
        // After a cut transfer, the server's late answer would be taken for that of the next request.
        if (!isFinal) this.close();
        if (isFinal || tries > this.retries) {
          const cause = `${this.describe(error)}${tries > 1 ? ` (${tries} tries)` : ""}`;
          const { user, host, port } = this.address;
          throw isConnected
            ? new ServerError(cause)
            : new Unreachable(`cannot log in to ${host}:${port} as ${user}: ${cause}`);
        }
        await sleep(Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), MAX_PAUSE_MS));
      }
    }
  }

  close(): void {
    this.client?.close();
    this.client = undefined;
  }

  private async connect(): Promise<Client> {
    const { host, port, isSecure, user, password } = this.address;
    const client = new Client(this.timeout * 1000);
    client.ftp.encoding = "latin1";
    // A server that sends its greeting very slowly never trips the timeout on silence, so connecting has its own
    // deadline.
    const deadline = setTimeout(() => client.ftp.closeWithError(new Error("Timeout")), 3 * this.timeout * 1000);
    try {
      await client.access({
        host,
        port,
        user: toWire(user),
        password: toWire(password || "gazflux@"),
        secure: this.isImplicit ? "implicit" : isSecure,
        secureOptions: { rejectUnauthorized: true, ...(this.ca !== undefined && { ca: this.ca }) },
      });
      return client;
    } catch (error) {
      client.close();
      if (isSecure && isFinalNo(error) && !client.ftp.hasTLS)
        throw new Unreachable(`${host}:${port} does not offer TLS: ${this.describe(error)}`);
      if (
        !this.isImplicit ||
        !/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|EPROTO/.test(String((error as NodeJS.ErrnoException).code))
      )
        throw error;
      this.isImplicit = false;
      return await this.connect();
    } finally {
      clearTimeout(deadline);
    }
  }

  private describe(error: unknown): string {
    const { message, code } = error as NodeJS.ErrnoException;
    const { password, isSecure } = this.address;
    // A server may repeat what it was sent.
    const text = fromWire(password ? message.replaceAll(toWire(password), "***") : message)
      .replace(/\s*\n\s*/g, " ")
      .trim();
    if (error instanceof FTPError)
      return `the server says "${text}"${!isSecure && /\b(TLS|SSL|encrypt|secur)/i.test(text) ? "; try ftps://" : ""}`;
    if (UNTRUSTED.test(String(code)))
      return `its certificate is not trusted: ${text}; if you have the right one, give it with --ca`;
    if (text.includes("Timeout")) return `no answer for ${this.timeout} s`;
    if (text.includes("PASV returned another host"))
      return "the server sends its data from another address, which is not followed";
    return /FIN packet|closed connection|ECONNRESET|EPIPE|Premature close/.test(text)
      ? "the connection was cut"
      : text || String(code);
  }
}

export function isFinalNo(error: unknown): boolean {
  return error instanceof FTPError && error.code >= 500;
}
