// A URL and its credentials. No message here quotes the URL, which may hold a password.

import { inHome, readIfThere } from "../home-files.js";
import { findLogin } from "./netrc.js";

export interface Address {
  scheme: "ftp" | "ftps" | "sftp";
  host: string;
  port: number;
  /** From the folder that the login gives, unless it starts with a slash. */
  path: string;
  user: string;
  password: string;
}

const FORM = "ftp://USER@HOST:PORT/FOLDER, or ftps:// for TLS, or sftp://";
const SCHEMES: Partial<Record<string, Address["scheme"]>> = {
  "ftp:": "ftp",
  "ftps:": "ftps",
  "ftpes:": "ftps",
  "sftp:": "sftp",
};

export async function addressOf(text: string | URL, givenPassword: string | undefined): Promise<Address> {
  const url = URL.canParse(String(text)) ? new URL(text) : undefined;
  const scheme = url && SCHEMES[url.protocol];
  // With a # or a ? in it, a part of the password would be taken for the host or the port.
  if (
    !url?.hostname ||
    !scheme ||
    url.hash ||
    url.search ||
    (/:[^/]*\/.*@/.test(String(text).slice(url.protocol.length)) && !url.username)
  )
    throw new RangeError(`the URL is not of the form ${FORM}; give the password in GAZFLUX_PASSWORD`);
  const host = url.hostname.replace(/^\[|\]$/g, "").toLowerCase();
  const named = decoded(url.username) || undefined;
  const direct = givenPassword ?? (decoded(url.password) || process.env.GAZFLUX_PASSWORD || undefined);
  const netrc = named && direct !== undefined ? undefined : await readIfThere(inHome(".netrc"));
  const entry = findLogin(netrc ?? "", host, named);
  const user = named ?? entry?.login;
  const password = direct ?? entry?.password;
  if (user === undefined && password !== undefined)
    throw new RangeError(`there is a password and no user; write ${url.protocol}//USER@${url.host}`);
  if (scheme === "sftp" && user === undefined) throw new RangeError(`SFTP needs a user; write sftp://USER@${url.host}`);
  if (scheme !== "sftp" && user !== undefined && password === undefined && !["anonymous", "ftp"].includes(user))
    throw new RangeError(`no password for ${user} at ${host}; set GAZFLUX_PASSWORD, or add the machine to ~/.netrc`);
  if (/[\r\n\0]/.test(`${user}${password}`))
    throw new RangeError("the user or the password holds a line break, which cannot be sent");
  return {
    scheme,
    host,
    port: Number(url.port || (scheme === "sftp" ? 22 : 21)),
    path: decoded(url.pathname.slice(1)),
    user: user ?? "anonymous",
    password: password ?? "",
  };
}

/** A % that starts no escape is itself. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());
}
