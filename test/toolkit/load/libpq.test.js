// What needs no server. test/servers/postgresql.servers.js compares the rest with psql.

import { chmodSync } from "node:fs";
import { join } from "node:path";
import { openDatabase } from "gazflux/load";
import { expect, test, vi } from "vitest";
import { hostsOf } from "../../../toolkit/load/database/libpq/hosts.ts";
import { passwordIn } from "../../../toolkit/load/database/libpq/password-file.ts";
import { settingsOfUrl } from "../../../toolkit/load/database/libpq/url.ts";
import { usualPathOf } from "../../../toolkit/load/database/libpq/user-files.ts";
import { folderWith } from "../../support/files.js";

test.each([
  ["postgresql://", {}],
  [
    "postgres://a:b:c?#@d@[::1]:5433/e%20f",
    { user: "a", password: "b:c?#@d", host: "::1", port: "5433", dbname: "e f" },
  ],
  ["postgres://one:1,two/gas", { host: "one,two", port: "1,", dbname: "gas" }],
  ["postgres://%2Frun%2Fpg/gas?user=a+b@c", { host: "/run/pg", dbname: "gas", user: "a+b@c" }],
])("%s is read as libpq reads it", (url, settings) => expect(settingsOfUrl(url)).toEqual(settings));

test.each(["a:se/cret@h/d", "a:12/secret@h/d", "a:100%secret@h/d", "a:secret/x?y=z@h/d"])(
  "a password that breaks the URL %s is not quoted",
  (rest) =>
    expect(() => settingsOfUrl(`postgres://${rest}`)).toThrow(/^the database's URL is not of the form(?!.*cret)/),
);

test("one port serves every host, and a missing host is the local socket", () => {
  expect(hostsOf({ host: "one,two", port: "7" }).map(({ port }) => port)).toEqual([7, 7]);
  expect(hostsOf({})).toEqual([{ address: expect.stringMatching(/^\//), name: "localhost", port: 5432 }]);
});

test("on Windows, libpq's files are under %APPDATA%", () => {
  vi.stubEnv("APPDATA", "/Roaming");
  expect(["sslrootcert", "passfile", "service"].map((file) => usualPathOf(file, "win32"))).toEqual(
    ["root.crt", "pgpass.conf", ".pg_service.conf"].map((name) => join("/Roaming", "postgresql", name)),
  );
});

test("a password file has escapes and wildcards, and must be private", async () => {
  const path = join(folderWith({ passwords: "# note\nother:*:*:*:no\n\\:\\:1:*:gas:a:b\\:c\\\\\r\n" }), "passwords");
  const wanted = ["::1", "5432", "gas", "a"];
  chmodSync(path, 0o644);
  await expect(passwordIn(path, wanted)).rejects.toThrow("chmod 600");
  chmodSync(path, 0o600);
  expect(await passwordIn(path, wanted)).toBe("b:c\\");
});

test("settings that are not a URL are not taken for a folder", () =>
  expect(openDatabase("service=gas")).rejects.toThrow("the database is a URL such as"));
