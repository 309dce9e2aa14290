import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pull } from "gazflux/pull";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, read, readFolder } from "../support/files.js";
import { gazflux } from "../support/run.js";
import { newKey, PASSWORD, sshd } from "./sshd.js";

beforeEach(() => {
  vi.stubEnv("HOME", folderWith());
  vi.stubEnv("SSH_AUTH_SOCK", "");
});

async function statuses({ url, knownHosts }, folder, options = { password: PASSWORD }) {
  const { files } = await pull(url, folder, { knownHosts, ...options });
  return Object.fromEntries(files.map(({ name, status, message }) => [name, message ?? status]));
}

test("with a password, it mirrors a folder as FTP does, and then fetches nothing", async () => {
  const files = { "a b/-c*.zip": "1", "empty.csv": "", "relevé.zip": "R".repeat(300_000) };
  const home = folderWith(
    Object.fromEntries(Object.entries({ ...files, ".hidden": "" }).map(([name, text]) => [`out/${name}`, text])),
  );
  symlinkSync("a b/-c*.zip", join(home, "out/latest.zip"));
  symlinkSync(".", join(home, "out/loop"));
  writeFileSync(Buffer.from(join(home, "out/latin-é.zip"), "latin1"), "2");
  const server = await sshd(home);
  const local = folderWith();
  const failures = { ".": expect.stringContaining("not UTF-8"), loop: expect.stringContaining("not followed") };
  const all = (status) => Object.fromEntries([...Object.keys(files), "latest.zip"].map((name) => [name, status]));
  expect(await statuses({ ...server, url: `${server.url}/out` }, local)).toEqual({ ...failures, ...all("fetched") });
  expect(readFolder(local)).toEqual({ ...files, "latest.zip": "1" });
  for (const path of [`/${home}/out/`, "/~/out"])
    expect(await statuses({ ...server, url: server.url + path }, local)).toEqual({ ...failures, ...all("held") });
  await expect(statuses({ ...server, url: `${server.url}/nowhere` }, local)).rejects.toThrow(
    /nowhere cannot be listed.*No such file/,
  );
  await expect(statuses(server, local, { password: "wrong" })).rejects.toThrow(
    /as supplier: the server takes neither this password nor this key$/,
  );
});

test("a key may be given, be encrypted, lie in ~/.ssh or be an agent's", async () => {
  const [plain, locked, usual, held] = [newKey("rsa"), newKey("ed25519", "open sesame"), newKey(), newKey("ecdsa")];
  const server = await sshd(folderWith({ "a.zip": "1" }), { keys: [plain, locked, usual, held] });
  const fetched = { "a.zip": "fetched" };
  await expect(statuses(server, folderWith(), {})).rejects.toThrow("no password and no key");
  expect(await statuses(server, folderWith(), { key: plain.secret })).toEqual(fetched);
  expect(await statuses(server, folderWith(), { key: locked.secret, password: "open sesame" })).toEqual(fetched);
  for (const key of [locked.secret, plain.public])
    await expect(statuses(server, folderWith(), { key })).rejects.toThrow("the key cannot be read");
  await expect(statuses(server, folderWith(), { key: newKey().secret })).rejects.toThrow("takes neither");

  const cwd = folderWith({ ".ssh/id_ed25519": usual.secret, ".ssh/known_hosts": read(server.knownHosts) });
  expect(await gazflux(["pull", server.url, "received"], { cwd, env: { HOME: cwd } })).toMatchObject({
    status: 0,
    stdout: "received/a.zip: fetched\n1 file: 1 fetched, 0 already held\n",
  });

  const socket = join(folderWith(), "agent");
  const agent = spawn("ssh-agent", ["-D", "-a", socket], { stdio: "ignore" });
  onTestFinished(() => agent.kill());
  await expect.poll(() => existsSync(socket)).toBe(true);
  vi.stubEnv("SSH_AUTH_SOCK", socket);
  execFileSync("ssh-add", ["-q", held.path]);
  expect(await statuses(server, folderWith(), {})).toEqual(fetched);
});

test("a server may ask for both a key and a password", async () => {
  const key = newKey();
  const server = await sshd(folderWith({ "a.zip": "1" }), {
    keys: [key],
    settings: ["AuthenticationMethods publickey,password"],
  });
  expect(await statuses(server, folderWith(), { key: key.secret, password: PASSWORD })).toEqual({ "a.zip": "fetched" });
});

test("an unknown, changed or revoked key is refused before any password is sent, and the advice mends it", async () => {
  const server = await sshd(folderWith({ "a.zip": "1" }));
  const [own] = server.hostKeys;
  const name = `[127.0.0.1]:${server.port}`;
  const knowing = (text) => ({ ...server, knownHosts: join(folderWith({ known: text }), "known") });
  const refusalWith = (text) => statuses(knowing(text), folderWith()).catch((error) => error.message);
  const fingerprint = execFileSync("ssh-keygen", ["-l", "-f", own.path], { encoding: "utf8" }).split(" ")[1];

  const unknown = await refusalWith(`other.example ${own.public}\n[127.0.0.*]:*,!${name} ${own.public}\n`);
  expect(unknown).toContain(`is unknown. Ask the server's operator whether its key is ssh-ed25519 ${fingerprint}.`);
  expect(await refusalWith(`# A comment\n${name} ${newKey().public}\n`)).toMatch(/has changed.*replace line 2 of/);
  expect(await refusalWith(`${name} ${own.public}\n@revoked * ${own.public}\n`)).toContain("is revoked");
  expect(server.log).not.toContain("supplier");

  const hashed = knowing(`${unknown.split(": ").at(-1)}\n`);
  execFileSync("ssh-keygen", ["-H", "-f", hashed.knownHosts], { stdio: "ignore" });
  expect(read(hashed.knownHosts)).toMatch(/^\|1\|/);
  const bySecondKey = knowing(`a.example,[127.0.0.?]:${server.port} ${server.hostKeys[1].public}\r\n`);
  for (const known of [hashed, bySecondKey])
    expect(await statuses(known, folderWith())).toEqual({ "a.zip": "fetched" });
});

test("a file that is rewritten during its transfer, a cut connection and an abort leave nothing torn", async () => {
  const [old, mended] = [randomBytes(2e6), randomBytes(2e6)];
  const home = folderWith({ "a.zip": old });
  utimesSync(join(home, "a.zip"), 0, 1e9);
  const server = await sshd(home);
  const midway = (act) => {
    const acts = [act];
    return { password: PASSWORD, onProgress: (done) => done > 1e6 && acts.pop()?.() };
  };
  const local = folderWith();
  await statuses(
    server,
    local,
    midway(() => writeFileSync(join(home, "a.zip"), mended, { flag: "r+" })),
  );
  expect([readdirSync(local), readFileSync(join(local, "a.zip")).equals(mended)]).toEqual([["a.zip"], true]);

  const descendantsOf = (pid) =>
    read(`/proc/${pid}/task/${pid}/children`)
      .split(" ")
      .filter(Boolean)
      .flatMap((child) => [child, ...descendantsOf(child)]);
  const cut = () =>
    execFileSync("sh", ["-c", `kill -9 ${descendantsOf(server.pid).join(" ")} || true`], { stdio: "ignore" });
  expect(await statuses(server, folderWith(), { ...midway(cut), retries: 0 })).toEqual({
    "a.zip": "the connection was cut",
  });
  expect(await statuses(server, folderWith(), midway(cut))).toEqual({ "a.zip": "fetched" });

  const [controller, reason, left] = [new AbortController(), new Error("enough"), folderWith()];
  await expect(
    statuses(server, left, { ...midway(() => controller.abort(reason)), signal: controller.signal }),
  ).rejects.toBe(reason);
  expect(readdirSync(left)).toEqual([]);
});

test("a silent server is given up on", async () => {
  const server = createServer(() => {}).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const url = `sftp://supplier@127.0.0.1:${server.address().port}`;
  await expect(statuses({ url }, folderWith(), { password: PASSWORD, timeout: 0.1, retries: 1 })).rejects.toThrow(
    "no answer for 0.1 s (2 tries)",
  );
});
