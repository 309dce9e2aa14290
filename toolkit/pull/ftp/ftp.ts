// Logging in to an FTP or FTPS server, and the words for what goes wrong.

import { isIP } from "node:net";
import { FTPError } from "basic-ftp";
import { abortable } from "../../../runtime/internal.js";
import { isUntrusted } from "../../certificates.js";
import type { Address } from "../address.js";
import { type Protocol, type Session, Unreachable } from "../protocol.js";
import { fromWire, toWire } from "./names.js";
import { PatientClient } from "./patient-client.js";
import { FtpSession, isFinalNo } from "./session.js";

const NOT_TLS = /WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|EPROTO/;

const codeOf = (error: unknown): string => String((error as NodeJS.ErrnoException).code);

export function ftpTo(address: Address, { timeout, ca }: { timeout: number; ca: string | undefined }): Protocol {
  const { host, port, user, password } = address;
  const isSecure = address.scheme === "ftps";
  // TLS from the first byte, as opposed to after `AUTH TLS`. A URL does not say which, so a server's answer does.
  let isImplicit = isSecure && port !== 21;

  async function connect(signal: AbortSignal | undefined): Promise<Session> {
    const client = new PatientClient(timeout * 1000);
    client.ftp.encoding = "latin1";
    // A server that sends its greeting very slowly never trips the timeout on silence, so connecting has its own
    // deadline.
    const deadline = setTimeout(() => client.ftp.closeWithError(new Error("Timeout")), 3 * timeout * 1000);
    try {
      const access = client.access({
        host,
        port,
        user: toWire(user),
        password: toWire(password || "gazflux@"),
        secure: isImplicit ? "implicit" : isSecure,
        // The name lets a server that has several choose its certificate. An address is not allowed there.
        secureOptions: { rejectUnauthorized: true, servername: isIP(host) ? undefined : host, ca },
      });
      await abortable(access, signal);
      return new FtpSession(client);
    } catch (error) {
      client.close();
      signal?.throwIfAborted();
      if (isSecure && isFinalNo(error) && !client.ftp.hasTLS)
        throw new Unreachable(`${host}:${port} does not offer TLS: ${describe(error)}`);
      if (!isImplicit || !NOT_TLS.test(codeOf(error))) throw error;
      isImplicit = false;
      return await connect(signal);
    } finally {
      clearTimeout(deadline);
    }
  }

  function describe(error: unknown): string {
    const { message } = error as Error;
    // A server may repeat what it was sent.
    const text = fromWire(password ? message.replaceAll(toWire(password), "***") : message)
      .replace(/\s*\n\s*/g, " ")
      .trim();
    if (error instanceof FTPError)
      return `the server says "${text}"${!isSecure && /\b(TLS|SSL|encrypt|secur)/i.test(text) ? "; try ftps://" : ""}`;
    if (isUntrusted(codeOf(error)))
      return `its certificate is not trusted: ${text}; if you have the right one, give it with --ca`;
    if (text.includes("Timeout")) return `no answer for ${timeout} s`;
    if (text.includes("PASV returned another host"))
      return "the server sends its data from another address, which is not followed";
    return /FIN packet|closed connection|ECONNRESET|EPIPE|Premature close/.test(text)
      ? "the connection was cut"
      : text || codeOf(error);
  }

  return { connect, describe, isFinal: (error) => isFinalNo(error) || isUntrusted(codeOf(error)) };
}
