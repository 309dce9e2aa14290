// A URL as libpq reads it, which is not as the web does: it may have several hosts, and a + stays a +. No message holds
// the URL, which may hold a password.

import { isName, type Settings } from "./keywords.js";

const URL_PARTS = /^[a-z]+:\/\/(?:([^@/]*(?:@[^@/?]*)*?)@)?([^@/?]*)(?:\/([^@?]*))?(?:\?(.*))?$/is;
const HOST_AND_PORT = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/;
const ON_PASSWORD = "write a /, a % or an @ in a name or a password as %2F, %25 or %40";

export function settingsOfUrl(url: string): Settings {
  const [, login = "", authority = "", path = "", query = ""] = URL_PARTS.exec(url) ?? malformed();
  const places = authority.split(",").map((place) => HOST_AND_PORT.exec(place) ?? malformed());
  const [user, ...password] = login.split(":");
  const parts = {
    user,
    password: password.join(":"),
    host: places.map(([, address, name]) => address ?? name).join(),
    port: places.map(([, , , port]) => port).join(),
    dbname: path,
  };
  const given = Object.entries(parts).flatMap(([name, text]) => (text ? [[name, decoded(text)]] : []));
  return Object.fromEntries([...given, ...query.split("&").filter(Boolean).map(parameterOf)]);
}

function parameterOf(text: string): [string, string] {
  const [name = "", value, ...more] = text.split("=").map(decoded);
  if (!/^[\w-]+$/.test(name)) malformed();
  if (value === undefined || more.length > 0)
    throw new RangeError(`in the database's URL, write ${name}=VALUE, with %3D for any = in the value`);
  if (name === "ssl" && value === "true") return ["sslmode", "require"];
  if (name === "requiressl") return ["sslmode", value.startsWith("1") ? "require" : "prefer"];
  if (isName(name)) return [name, value];
  throw new RangeError(
    `the database's URL has the parameter ${name}, which libpq does not have; ${name === "ssl" ? "use sslmode" : "check its spelling"}`,
  );
}

function decoded(text: string): string {
  try {
    return /%00/.test(text) ? malformed() : decodeURIComponent(text);
  } catch {
    return malformed();
  }
}

function malformed(): never {
  throw new RangeError(`the database's URL is not of the form postgres://USER@HOST:PORT/NAME; ${ON_PASSWORD}`);
}
