import { once } from "node:events";
import { readdirSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Readable } from "node:stream";
import { createServer as createTlsServer } from "node:tls";
import { pull } from "gazflux/pull";
import { expect, onTestFinished, test } from "vitest";
import { findLogin } from "../../toolkit/pull/netrc.ts";
import { folderWith, readFolder, writeFiles } from "../support/files.js";
import { certificateFor, ftpServer, PASSWORD } from "../support/ftp.js";
import { gazflux } from "../support/run.js";
import { scriptedFtp } from "../support/scripted-ftp.js";

let clock = Date.parse("2025-01-02") / 1000;

/** Each at a later time than the last. */
function publish(files, folder = folderWith()) {
  writeFiles(folder, files);
  for (const name of Object.keys(files)) utimesSync(join(folder, name), ++clock, clock);
  return folder;
}

async function statuses({ url }, folder, options) {
  const { files } = await pull(url, folder, { password: PASSWORD, ...options });
  return Object.fromEntries(files.map(({ name, status, message }) => [name, message ?? status]));
}

test("it mirrors subfolders, then fetches nothing, and deletes nothing", async () => {
  const files = { "a.zip": "A", "empty.csv": "", "rejj/2025/b c.zip": "B".repeat(300_000), "rejj/relevé.zip": "C" };
  const published = publish({ ...files, ".hidden": "x" });
  const server = await ftpServer(published);
  const local = join(folderWith(), "new/folder");
  const progress = [];
  await statuses(server, local, { onProgress: (...step) => progress.push(step) });
  expect(readFolder(local)).toEqual(files);
  expect(progress.at(-1)).toEqual([300_002, 300_002]);
  rmSync(join(published, "a.zip"));
  server.fetched.length = 0;
  expect(Object.values(await statuses(server, local))).toEqual(["held", "held", "held"]);
  expect([server.fetched, readFolder(local)]).toEqual([[], files]);
  expect(await statuses({ url: `${server.url}/rejj/2025/` }, folderWith())).toEqual({ "b c.zip": "fetched" });
});

test("a cut copy is replaced; any other that differs is kept, with the new one beside it", async () => {
  const published = publish({ "cut.zip": "123456", "same.zip": "123", "other.zip": "123", "longer.zip": "123" });
  const server = await ftpServer(published);
  const mine = { "same.zip": "123", "other.zip": "abc", "longer.zip": "1234" };
  const local = folderWith({ ...mine, "cut.zip": "123" });
  expect(await statuses(server, local)).toEqual({
    "cut.zip": "repaired",
    "same.zip": "held",
    "other.zip": "beside",
    "longer.zip": "beside",
  });
  const after = { ...mine, "cut.zip": "123456", "other~2.zip": "123", "longer~2.zip": "123" };
  expect(readFolder(local)).toEqual(after);
  server.fetched.length = 0;
  publish({ "other.zip": "456" }, published);
  await statuses(server, local);
  expect([server.fetched, readFolder(local)]).toEqual([["/other.zip"], { ...after, "other~3.zip": "456" }]);
});

test("a transfer that ends early, or goes on too long, is tried again and never shows; the other files come", async () => {
  const server = await ftpServer(
    publish({ "a.zip": "123456", "b.zip": "123456", "c.zip": "123456", "d.zip": "1", "e.zip": "ok" }),
    {
      alter: ({ read, seen }) => ({
        async read(path, options) {
          const whole = await read(path, options);
          if (path === "/d.zip") throw new Error("Permission denied");
          const isFirst = seen.fetched.filter((one) => one === path).length === 1;
          const sent = { "/a.zip": isFirst && "123", "/b.zip": "123", "/c.zip": "1234567" }[path];
          return sent ? { stream: Readable.from([sent]), clientPath: path } : whole;
        },
      }),
    },
  );
  const local = folderWith();
  expect(await statuses(server, local, { retries: 1 })).toEqual({
    "a.zip": "fetched",
    "b.zip": "the transfer ended after 3 of 6 bytes (2 tries)",
    "c.zip": expect.stringContaining("more than the 6 bytes"),
    "d.zip": 'the server says "551 Permission denied"',
    "e.zip": "fetched",
  });
  expect(readFolder(local)).toEqual({ "a.zip": "123456", "e.zip": "ok" });
});

test("no name from the server writes outside the folder", async () => {
  const names = ["../up.zip", "/root.zip", "..\\up.zip", "a/../../up.zip", "\x1b[2J.zip"];
  const server = await ftpServer(publish({ "ok.zip": "1", "link/a.zip": "1", "file.zip": "1" }), {
    alter: ({ list }) => ({
      async list(path) {
        const entries = await list(path);
        const model = entries.find(({ name }) => name === "ok.zip");
        return model ? [...entries, ...names.map((name) => Object.assign(Object.create(model), { name }))] : entries;
      },
    }),
  });
  const parent = folderWith({ "local/.keep": "", "outside/file.zip": "" });
  symlinkSync(join(parent, "outside"), join(parent, "local/link"));
  symlinkSync(join(parent, "outside/file.zip"), join(parent, "local/file.zip"));
  expect(await statuses(server, join(parent, "local"))).toEqual({
    ...Object.fromEntries(names.map((name) => [name, "its name is not safe as that of a file"])),
    "ok.zip": "fetched",
    "file.zip": "beside",
    "link/a.zip": expect.stringContaining("is a link"),
  });
  expect([readdirSync(parent), readFolder(join(parent, "outside"))]).toEqual([
    ["local", "outside"],
    { "file.zip": "" },
  ]);
});

test("a folder that holds itself has an end", async () => {
  const published = publish({ "a.zip": "1" });
  symlinkSync(".", join(published, "again"));
  const { ok, files } = await pull((await ftpServer(published)).url, folderWith(), { password: PASSWORD });
  expect([ok, files[0].message]).toEqual([false, expect.stringContaining("to a depth of 16")]);
});

test("two at once fetch each file once", async () => {
  const server = await ftpServer(publish({ "a.zip": "1", "b.zip": "2" }));
  const local = folderWith();
  await Promise.all([statuses(server, local), statuses(server, local)]);
  expect([server.fetched, readFolder(local)]).toEqual([["/a.zip", "/b.zip"], { "a.zip": "1", "b.zip": "2" }]);
});

test.each(["ftp", "ftps"])(
  "FTPS to an %s:// server verifies its certificate, before the password is sent",
  async (scheme) => {
    const serve = async (tls) => {
      const server = await ftpServer(publish({ "a.zip": "1" }), { scheme, tls });
      return Object.assign(server, { url: server.url.replace("ftp:", "ftps:") });
    };
    const [right, misnamed] = await Promise.all(["127.0.0.1", "127.0.0.2"].map(certificateFor));
    const [server, other] = [await serve(right), await serve(misnamed)];
    await expect(statuses(server, folderWith())).rejects.toThrow("certificate is not trusted");
    await expect(statuses(other, folderWith(), { ca: misnamed.cert })).rejects.toThrow("certificate is not trusted");
    expect([server.logins, other.logins]).toEqual([0, 0]);
    expect(await statuses(server, folderWith(), { ca: right.cert })).toEqual({ "a.zip": "fetched" });
  },
);

test("FTPS never falls back to plain FTP", async () => {
  const server = await ftpServer(folderWith());
  await expect(statuses({ url: server.url.replace("ftp:", "ftps:") }, folderWith())).rejects.toThrow(
    "does not offer TLS",
  );
  expect(server.logins).toBe(0);
});

test("FTPS gives the server's name, so that it can choose its certificate", async () => {
  const names = [];
  const SNICallback = (name, done) => done(new Error(String(names.push(name))));
  const server = createTlsServer({ SNICallback }).listen(0, "localhost");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const url = `ftps://supplier@LOCALHOST:${server.address().port}`;
  await expect(statuses({ url }, folderWith(), { retries: 0 })).rejects.toThrow("cannot log in");
  expect(names).toEqual(["localhost"]);
});

test("every line of a listing is read, or fails the run", async () => {
  const utf8 = (text) => Buffer.from(text).toString("latin1");
  const lines = {
    "a.zip": "-rw-r--r--    1 ftp      ftp             6 janv.  2 06:30 a.zip",
    "b c.zip": utf8("-rw-r--r--. 1 1000 1000 8 12 févr.  2024 b c.zip"),
    "d.zip": "-rw-r--r--+ 1 Domain Users Domain Users 6 ao\xfbt 12 10:30 d.zip",
    "e.zip": "-rwxrwxrwx@ 1 0 ftp 2024 Jan 05 10:30 e.zip",
    "f.zip": "-rw-r--r-- 1 ftp ftp 6 2025-01-02 06:30:00.000000000 +0100 f.zip",
    "g 1 Jan 2 2024 h": "-rw-r--r-- 1 ftp ftp 17 Mar  3  2024 g 1 Jan 2 2024 h",
    "total 3.zip": "01-02-25  06:30AM                   12 total 3.zip",
    "à €.zip": "lrwxrwxrwx 1 ftp ftp 5 mai  3 10:30 \xe0 \x80.zip -> a.zip",
  };
  const server = await scriptedFtp({
    "/": ["total 24", ...Object.values(lines), "A.ZIP;1 6/9 2-JAN-2025"].join("\r\n"),
  });
  expect(await statuses(server, folderWith())).toEqual({
    ...Object.fromEntries(Object.keys(lines).map((name) => [name, "fetched"])),
    ".": 'a line of its listing cannot be read: "A.ZIP;1 6/9 2-JAN-2025"',
  });
});

test("a greeting of 120, facts in upper case, an empty folder that is refused, and a folder in Windows-1252", async () => {
  const folders = {
    "/": ["Type=CDIR; /", "Type=DIR; relev\xe9s", "TYPE=Dir;Size=0; empty", "type=dir; locked"].join("\r\n"),
    "/relev\xe9s": "Type=File;Size=14;Modify=20250102063000.123; a.zip",
    "/empty": "550 No files found.",
    "/locked": "550 Permission denied.",
  };
  const server = await scriptedFtp(folders, { greeting: "120 Ready in 1 minute\r\n220 Hello", hasMlsd: true });
  const local = folderWith();
  expect(await statuses(server, local)).toEqual({
    "relevés/a.zip": "fetched",
    locked: 'the server says "550 Permission denied."',
  });
  expect(statSync(join(local, "relevés/a.zip")).mtime).toEqual(new Date("2025-01-02T06:30Z"));
  expect(await statuses({ url: `${server.url}/relevés` }, folderWith())).toEqual({ "a.zip": "fetched" });
});

test("a name that the server lists twice is fetched once", async () => {
  const line = "Type=File;Size=6;Modify=20250102063000; a.zip";
  const server = await scriptedFtp({ "/": `${line}\r\n${line}` }, { hasMlsd: true });
  const { files } = await pull(server.url, folderWith(), { password: PASSWORD });
  expect(files.map(({ name, status }) => [name, status])).toEqual([["a.zip", "fetched"]]);
});

test("a file that keeps changing during its transfer never shows, and an abort leaves nothing", async () => {
  const published = publish({ "a.zip": "123456" });
  const server = await ftpServer(published);
  const local = folderWith();
  expect(
    await statuses(server, local, { retries: 0, onProgress: () => publish({ "a.zip": "654321" }, published) }),
  ).toEqual({
    "a.zip": "it changed on the server while it was fetched",
  });
  const [controller, reason] = [new AbortController(), new Error("enough")];
  const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
  await expect(statuses(server, local, options)).rejects.toBe(reason);
  expect(readdirSync(local)).toEqual([]);
});

test("a silent server is given up on", async () => {
  const server = createServer(() => {}).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const url = `ftp://supplier@127.0.0.1:${server.address().port}`;
  await expect(statuses({ url }, folderWith(), { timeout: 0.1, retries: 1 })).rejects.toThrow(
    "no answer for 0.1 s (2 tries)",
  );
});

test.each([
  ["scp://u:hidden@127.0.0.1", "not of the form"],
  ["ftp://u:hidden#1@127.0.0.1", "not of the form"],
  ["ftp://127.0.0.1:1/hidden@127.0.0.1", "not of the form"],
  ["u:hidden@127.0.0.1", "not of the form"],
  ["ftp://u:hidden%0D%0ADELE@127.0.0.1", "line break"],
])("%s is refused, and not quoted", async (url, cause) => {
  const { message } = await pull(url, folderWith()).catch((error) => error);
  expect([message.includes(cause), message.includes("hidden")]).toEqual([true, false]);
});

test("a .netrc", () => {
  const netrc = `# machine h login no
macdef init
machine h login no password no

machine other login a password 1
MACHINE H # not machine other
  login a account x password "two \\" words" # the old password was wrong
machine h login b password #p#3
default login anonymous password guest`;
  const found = [["h"], ["H", "b"], ["h", "c"], ["unknown"]].map(
    ([host, user]) => findLogin(netrc, host, user)?.password,
  );
  expect(found).toEqual(['two " words', "#p#3", undefined, "guest"]);
});

test("the command takes its password from the environment or ~/.netrc, and never prints it", async () => {
  const server = await ftpServer(publish({ "a.zip": "1" }));
  const cwd = folderWith({ ".netrc": `machine 127.0.0.1 login supplier password "${PASSWORD}"` });
  const run = (url, password) =>
    gazflux(["pull", url, "received"], { cwd, env: { HOME: cwd, GAZFLUX_PASSWORD: password } });
  expect(await run(server.url, "mistyped")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/as supplier: .*530 Wrong password \*\*\*"\n$/),
  });
  expect(server.logins).toBe(1);
  expect(await run(server.url.replace("supplier@", ""), "")).toMatchObject({
    status: 0,
    stdout: "received/a.zip: fetched\n1 file: 1 fetched, 0 already held\n",
  });
});
