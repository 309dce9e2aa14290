import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pull } from "gazflux/pull";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { readPrivateKey } from "../../toolkit/pull/sftp/private-key.ts";
import { folderWith, read, readFolder } from "../support/files.js";
import { spawnGazflux } from "../support/run.js";
import { newKey, PASSWORD, sshd } from "./sshd.js";

beforeEach(() => {
  vi.stubEnv("HOME", folderWith());
  vi.stubEnv("SSH_AUTH_SOCK", "");
});

async function statuses({ url, knownHosts }, folder, options = { password: PASSWORD }) {
  const { files } = await pull(url, folder, { knownHosts, ...options });
  return Object.fromEntries(files.map(({ name, status, message }) => [name, message ?? status]));
}

async function agentWith(keys) {
  const socket = join(folderWith(), "agent");
  const agent = spawn("ssh-agent", ["-D", "-a", socket], { stdio: "ignore" });
  onTestFinished(() => agent.kill());
  await expect.poll(() => existsSync(socket)).toBe(true);
  vi.stubEnv("SSH_AUTH_SOCK", socket);
  execFileSync("ssh-add", ["-q", ...keys.map(({ path }) => path)]);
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
  expect(await spawnGazflux(["pull", server.url, "received"], { cwd, env: { HOME: cwd } })).toMatchObject({
    status: 0,
    stdout: "received/a.zip: fetched\n1 file: 1 fetched, 0 already held\n",
  });

  await agentWith([held]);
  expect(await statuses(server, folderWith(), {})).toEqual(fetched);
});

const FETCHED = { "a.zip": "fetched" };

test.each(["publickey,password", "password,publickey"])(
  "a server may ask for %s, with any kind of key",
  async (order) => {
    const [plain, rsa, locked, held] = [newKey(), newKey("rsa"), newKey("ed25519", "open sesame"), newKey("rsa")];
    const server = await sshd(folderWith({ "a.zip": "1" }), {
      keys: [plain, rsa, locked, held],
      settings: [`AuthenticationMethods ${order}`],
    });
    const logIn = (options) => statuses(server, folderWith(), { password: PASSWORD, ...options });
    for (const { secret } of [plain, rsa]) expect(await logIn({ key: secret })).toEqual(FETCHED);
    expect(await logIn({ key: locked.secret, passphrase: "open sesame" })).toEqual(FETCHED);
    // A passphrase that is given as the password is never sent.
    await expect(logIn({ key: locked.secret, password: "open sesame" })).rejects.toThrow(
      /asks for a password; give it in GAZFLUX_PASSWORD, and a key's passphrase in GAZFLUX_PASSPHRASE$/,
    );
    expect(server.log).not.toContain("Failed password");
    await expect(logIn({ key: plain.secret, password: "wrong" })).rejects.toThrow(
      /refuses the password$|takes neither/,
    );

    const cwd = folderWith({ ".ssh/id_ed25519": locked.secret, ".ssh/known_hosts": read(server.knownHosts) });
    const env = { HOME: cwd, GAZFLUX_PASSWORD: PASSWORD, GAZFLUX_PASSPHRASE: "open sesame" };
    expect(await spawnGazflux(["pull", server.url, "received"], { cwd, env })).toMatchObject({ status: 0, stderr: "" });

    // The keys after the right one would use up the server's six tries.
    await agentWith([newKey(), held, ...Array.from({ length: 6 }, () => newKey())]);
    expect(await logIn({})).toEqual(FETCHED);
  },
);

test.each([
  ["RSA", []],
  ["EC", ["-pkeyopt", "ec_paramgen_curve:P-256"]],
  ["ED25519", []],
])("a PKCS#8 key of %s logs in, encrypted or not", async (algorithm, options) => {
  const openssl = (args, input) => execFileSync("openssl", args, { input, encoding: "utf8", stdio: "pipe" });
  const key = openssl(["genpkey", "-algorithm", algorithm, ...options]);
  const locked = openssl(["pkey", "-aes256", "-passout", "pass:open sesame"], key);
  const parsed = readPrivateKey(key);
  const keys = [{ public: `${parsed.type} ${parsed.getPublicSSH().toString("base64")}` }];
  const server = await sshd(folderWith({ "a.zip": "1" }), { keys });
  expect(await statuses(server, folderWith(), { key })).toEqual(FETCHED);
  expect(await statuses(server, folderWith(), { key: locked, passphrase: "open sesame" })).toEqual(FETCHED);
  await expect(statuses(server, folderWith(), { key: locked })).rejects.toThrow("it is encrypted; give its passphrase");
});

test("an expired password is named, and is not tried again", async () => {
  const server = await sshd(folderWith({ "a.zip": "1" }), { isExpired: true });
  await expect(statuses(server, folderWith())).rejects.toThrow(
    /as supplier: .*the password may have expired(?!.*tries)/,
  );
  expect(server.log.match(/Accepted password/g)).toHaveLength(1);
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
  const ofSeveralTypes = [newKey("rsa"), newKey("ecdsa"), newKey()].map((key) => `${name} ${key.public}\n`);
  expect(await refusalWith(ofSeveralTypes.join(""))).toMatch(/has changed.*replace line 3 of.*ssh-ed25519/);
  expect(await refusalWith(ofSeveralTypes[0])).toMatch(/not of a type that is listed.*add this line there/);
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
