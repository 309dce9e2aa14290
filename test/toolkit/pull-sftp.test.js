// What the protocol allows and OpenSSH never does, from a server that is scripted with ssh2.

import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { pull } from "gazflux/pull";
import ssh2 from "ssh2";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, readFolder } from "../support/files.js";

const { STATUS_CODE } = ssh2.utils.sftp;
const FILES = { "/a.zip": "1".repeat(100_000), "/old/b.zip": "2", "/empty.csv": "" };
const FOLDERS = { "/": ["a.zip", "empty.csv", "old"], "/old": ["b.zip"] };

beforeEach(() => {
  vi.stubEnv("HOME", folderWith());
  vi.stubEnv("SSH_AUTH_SOCK", "");
});

/** It gives no size, time or permission. `onOpen` may end the connection instead of opening a file. */
function serveFiles(sftp, { hasLongNames, onOpen }, client) {
  const pathOf = (text) => String(text).replace("//", "/");
  const listed = new Set();
  const entryOf = (folder) => (filename) => {
    const letter = pathOf(`${folder}/${filename}`) in FOLDERS ? "d" : "-";
    return { filename, longname: hasLongNames ? `${letter}rw-r--r-- 1 a a ${filename}` : filename, attrs: {} };
  };
  sftp
    .on("REALPATH", (id) => sftp.name(id, [{ filename: "/", longname: "/", attrs: {} }]))
    .on("STAT", (id) => sftp.attrs(id, {}))
    .on("OPENDIR", (id, path) => {
      listed.delete(pathOf(path));
      return pathOf(path) in FOLDERS
        ? sftp.handle(id, Buffer.from(pathOf(path)))
        : sftp.status(id, STATUS_CODE.FAILURE);
    })
    .on("READDIR", (id, handle) => {
      if (listed.has(String(handle))) return sftp.status(id, STATUS_CODE.EOF);
      listed.add(String(handle));
      return sftp.name(id, FOLDERS[handle].map(entryOf(handle)));
    })
    .on("OPEN", (id, path) => onOpen?.(client) || sftp.handle(id, Buffer.from(pathOf(path))))
    .on("READ", (id, handle, offset, length) => {
      const text = FILES[handle].slice(offset, offset + length);
      return text ? sftp.data(id, text) : sftp.status(id, STATUS_CODE.EOF);
    })
    .on("CLOSE", (id) => sftp.status(id, STATUS_CODE.OK));
}

async function pullFrom(script, folder = folderWith()) {
  const key = ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 });
  const { logIn = (context) => context.accept(), options } = script;
  const server = new ssh2.Server({ hostKeys: [key.private] }, (client) =>
    client
      .on("error", () => {})
      .on("authentication", logIn)
      .on("session", (accept) => accept().on("sftp", (open) => serveFiles(open(), script, client))),
  ).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const knownHosts = join(folderWith({ known: `127.0.0.1 ${key.public}\n` }), "known");
  const url = `sftp://supplier@127.0.0.1:${server.address().port}`;
  const { files } = await pull(url, folder, { password: "made up", knownHosts, timeout: 5, ...options });
  return files.map(({ status, message }) => message ?? status);
}

test.each([true, false])("sizes and permissions may be missing (long names: %s)", async (hasLongNames) => {
  const folder = folderWith();
  expect(await pullFrom({ hasLongNames }, folder)).toEqual(["fetched", "fetched", "fetched"]);
  expect(readFolder(folder)).toEqual({ "a.zip": FILES["/a.zip"], "empty.csv": "", "old/b.zip": "2" });
  expect(await pullFrom({ hasLongNames }, folder)).toEqual(["held", "held", "held"]);
});

// The reasons 2, 3 and 8 are also SFTP's codes for a missing, a denied and an unsupported file.
test.each([2, 3, 8])("a disconnection for the reason %i is tried again", async (reason) => {
  const ends = [(client) => client._protocol.disconnect(reason) ?? true];
  expect(await pullFrom({ onOpen: (client) => ends.pop()?.(client) })).toEqual(["fetched", "fetched", "fetched"]);
  expect(ends).toEqual([]);
});

test("a request to change the password is named", async () => {
  const logIn = (context) =>
    context.method === "password" ? context.requestChange("Expired", () => {}) : context.reject(["password"]);
  await expect(pullFrom({ logIn })).rejects.toThrow(/as supplier: the password has expired; [^(]*$/);
});

test("the password is never given as a new one", async () => {
  const answers = [];
  const ask = (context, [question, ...others]) =>
    context.prompt([{ prompt: question, echo: false }], (given) => {
      if (Array.isArray(given) && answers.push(...given)) ask(context, others);
    });
  const logIn = (context) =>
    context.method === "keyboard-interactive"
      ? ask(context, ["Password: ", "New password: "])
      : context.reject(["keyboard-interactive"]);
  await expect(pullFrom({ logIn })).rejects.toThrow(/the password has expired.*also asks "New password:"/);
  expect(answers).toEqual(["made up"]);
});

test("a silent ssh-agent does not hold up a password, and times out where a key is needed", async () => {
  const socket = join(folderWith(), "agent");
  const agent = createServer((asker) => onTestFinished(() => asker.destroy())).listen(socket);
  onTestFinished(() => agent.close());
  await once(agent, "listening");
  vi.stubEnv("SSH_AUTH_SOCK", socket);
  const byPassword = (context) =>
    context.method === "password" ? context.accept() : context.reject(["publickey", "password"]);
  expect(await pullFrom({ logIn: byPassword })).toEqual(["fetched", "fetched", "fetched"]);
  const byKey = (context) => context.reject(["publickey"]);
  await expect(pullFrom({ logIn: byKey, options: { timeout: 0.2, retries: 0 } })).rejects.toThrow(
    /no answer for 0.2 s/,
  );
});
