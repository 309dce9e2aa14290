// A URL and its credentials. No message here quotes the URL, which may hold a password.

import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { findLogin } from "./netrc.js";

export interface Address {
  host: string;
  port: number;
  isSecure: boolean;
  /** From the folder that the login gives, unless it starts with a slash. */
  path: string;
  user: string;
  password: string;
}

const FORM = "ftp://USER@HOST:PORT/FOLDER, or ftps:// for TLS";

export async function addressOf(text: string | URL, givenPassword: string | undefined): Promise<Address> {
  const url = URL.canParse(String(text)) ? new URL(text) : undefined;
  if (url?.protocol === "sftp:") throw new RangeError(`SFTP is not FTP, and is not spoken here; the URL is ${FORM}`);
  // With a # or a ? in it, a part of the password would be taken for the host or the port.
  if (
    !url?.hostname ||
    !["ftp:", "ftps:", "ftpes:"].includes(url.protocol) ||
    url.hash ||
    url.search ||
    (/:[^/]*\/.*@/.test(String(text).slice(url.protocol.length)) && !url.username)
  )
    throw new RangeError(`the URL is not of the form ${FORM}; give the password in GAZFLUX_PASSWORD`);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const named = decoded(url.username) || undefined;
  const direct = givenPassword ?? (decoded(url.password) || process.env.GAZFLUX_PASSWORD || undefined);
  const entry = named && direct !== undefined ? undefined : findLogin(await readNetrc(), host, named);
  const user = named ?? entry?.login;
  const password = direct ?? entry?.password;
  if (user === undefined && password !== undefined)
    throw new RangeError(`there is a password and no user; write ${url.protocol}//USER@${url.host}`);
  if (user !== undefined && password === undefined && !["anonymous", "ftp"].includes(user))
    throw new RangeError(`no password for ${user} at ${host}; set GAZFLUX_PASSWORD, or add the machine to ~/.netrc`);
  if (/[\r\n\0]/.test(`${user}${password}`))
    throw new RangeError("the user or the password holds a line break, which FTP cannot send");
  return {
    host,
    port: Number(url.port || 21),
    isSecure: url.protocol !== "ftp:",
    path: decoded(url.pathname.slice(1)),
    user: user ?? "anonymous",
    password: password ?? "",
  };
}

/** A % that starts no escape is itself. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());
}

function readNetrc(): Promise<string> {
  return readFile(join(homedir(), ".netrc"), "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return "";
    throw error;
  });
}
