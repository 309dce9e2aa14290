import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load, openDatabase } from "gazflux/load";
import { pull } from "gazflux/pull";
import { sample } from "gazflux/sample";
import { expect, test, vi } from "vitest";
import { checkRehearsal, newProject, runPage, unpackedCopy } from "../support/docs.js";
import { folderWith, read, readFolder, root } from "../support/files.js";
import { certificateFor } from "../support/ftp.js";
import { cli, run, spawnGazflux, start } from "../support/run.js";
import { PASSWORD, vsftpd } from "./vsftpd.js";

const DATABASE = process.env.GAZFLUX_TEST_DATABASE;
const tls = await certificateFor("127.0.0.1");

async function query(sql) {
  const database = await openDatabase(DATABASE);
  return database.query(sql).finally(() => database.close());
}

/** Once a part of a file has come, and nothing of it shows. */
function midway(folder, name) {
  return vi.waitFor(
    () => {
      expect(statSync(join(folder, ".gazflux-download")).size).toBeGreaterThan(0);
      expect(readdirSync(folder)).not.toContain(name);
    },
    { timeout: 30_000, interval: 10 },
  );
}

/** Kills the processes that serve vsftpd's clients. */
function cutTransfers({ pid }) {
  for (const child of read(`/proc/${pid}/task/${pid}/children`).trim().split(" "))
    process.kill(Number(child), "SIGKILL");
}

test("the page's job over FTPS, then a day whose transfer is cut midway", async () => {
  await query("DROP SCHEMA IF EXISTS gazflux CASCADE");
  const { project, env } = newProject(await unpackedCopy());
  mkdirSync(join(project, "month"));
  writeFileSync(join(project, "ca.pem"), tls.cert);
  const server = await vsftpd(join(project, "month"), { tls, anon_max_rate: 200_000 });
  Object.assign(env, { FLUX_URL: server.url, GAZFLUX_PASSWORD: PASSWORD, DATABASE, NODE_EXTRA_CA_CERTS: "ca.pem" });
  await runPage(read(root, "docs/daily-job.md"), project, env);
  await checkRehearsal(project, DATABASE);

  await spawnGazflux(
    "sample stbg/rejj/01-3 --records 10000 --date 2025-02-03 --sequence 33 --out month/large.zip".split(" "),
    { cwd: project },
  );
  const job = run("sh", ["daily-job.sh", "2025-02-03"], { cwd: project, env });
  await midway(join(project, "received"), "large.zip");
  cutTransfers(server);
  expect((await job).stdout).toContain(
    "36 files: 1 fetched, 35 already held\nreceived/large.zip: loaded: 10,000 records",
  );
});

test("a pull that is cut on either side shows nothing, and the next one mends it", async () => {
  const content = randomBytes(400_000);
  const server = await vsftpd(folderWith({ "a.zip": content }), { anon_max_rate: 200_000 });
  const local = folderWith();
  const cut = pull(server.url, local, { password: PASSWORD, retries: 0 });
  await midway(local, "a.zip");
  cutTransfers(server);
  expect([(await cut).files[0].message, readdirSync(local)]).toEqual(["the connection was cut", []]);

  const child = start(process.execPath, [cli, "pull", server.url, local], { env: { GAZFLUX_PASSWORD: PASSWORD } });
  await midway(local, "a.zip");
  child.kill("SIGKILL");
  await once(child, "close");
  await pull(server.url, local, { password: PASSWORD });
  expect([readdirSync(local), readFileSync(join(local, "a.zip")).equals(content)]).toEqual([["a.zip"], true]);
});

test("a file that is rewritten in place during its transfer is fetched again", async () => {
  const mended = randomBytes(400_000);
  const published = folderWith({ "a.zip": randomBytes(400_000) });
  const server = await vsftpd(published, { anon_max_rate: 200_000 });
  const local = folderWith();
  const pulling = pull(server.url, local, { password: PASSWORD });
  await midway(local, "a.zip");
  writeFileSync(join(published, "a.zip"), mended, { flag: "r+" });
  expect((await pulling).ok).toBe(true);
  expect([readdirSync(local), readFileSync(join(local, "a.zip")).equals(mended)]).toEqual([["a.zip"], true]);
});

test("implicit TLS, a name in Windows-1252, links, and a server that demands TLS", async () => {
  const published = folderWith({ "a b/-c*.zip": "1", "empty.csv": "" });
  writeFileSync(Buffer.from(join(published, "relevé \x9c\x92.zip"), "latin1"), "2");
  symlinkSync("a b/-c*.zip", join(published, "latest.zip"));
  symlinkSync(".", join(published, "loop"));
  const options = { password: PASSWORD, ca: tls.cert };
  const local = folderWith();
  const { files } = await pull((await vsftpd(published, { tls, implicit_ssl: "YES" })).url, local, options);
  expect(readFolder(local)).toEqual({ "a b/-c*.zip": "1", "empty.csv": "", "latest.zip": "1", "relevé œ’.zip": "2" });
  expect(files.filter(({ status }) => status === "failed")).toMatchObject([{ name: "loop" }]);
  const { url } = await vsftpd(published, { tls });
  await expect(pull(url.replace("ftps", "ftp"), local, { password: PASSWORD })).rejects.toThrow("try ftps://");
});

test("psql reads the views, and a role that owns nothing can load", async () => {
  await query("DROP SCHEMA IF EXISTS gazflux CASCADE");
  await load([], { database: DATABASE });
  const role = `loader_${process.pid}`;
  const psql = (sql) => execFileSync("psql", ["-XqAt", DATABASE, "-c", sql], { encoding: "utf8" });
  psql(`CREATE ROLE ${role} LOGIN PASSWORD 'other'; GRANT USAGE ON SCHEMA gazflux TO ${role};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA gazflux TO ${role};
    GRANT USAGE ON ALL SEQUENCES IN SCHEMA gazflux TO ${role}`);
  const database = Object.assign(new URL(DATABASE), { username: role, password: "other" }).href;
  expect((await load(sample("stbg/sdem/01-0"), { database })).ok).toBe(true);
  expect(psql("SELECT count(*) FROM gazflux.sdem_current")).toBe("10\n");
  await expect(load([], { database: database.replace("other", "wrong") })).rejects.toThrow(
    /^cannot connect .* password authentication failed/,
  );
});

test("a connection that is lost midway is one clear error, and leaves nothing", async () => {
  await query("DROP SCHEMA IF EXISTS gazflux CASCADE");
  async function* cutting() {
    let size = 0;
    for await (const chunk of sample("stbg/rejj/01-3", { records: 30_000 })) {
      yield chunk;
      if (size < 3e6 && size + chunk.length >= 3e6)
        await query(
          "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'gazflux' AND pid <> pg_backend_pid()",
        );
      size += chunk.length;
    }
  }
  await expect(load(cutting(), { database: DATABASE })).rejects.toThrow("the connection to the database was lost");
  expect(await query("SELECT count(*) FROM gazflux.rejj")).toEqual([{ count: "0" }]);
});
