// What only a real server shows: TLS, passwords, its settings, its encoding, and readers at the same time.

import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { specs as builtInSpecs } from "gazflux";
import { load, openDatabase } from "gazflux/load";
import { sample } from "gazflux/sample";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { statusesOf } from "../support/database.js";
import { folderWith, read, root } from "../support/files.js";
import { edited, NOTF_LINE, notf, rejj } from "../support/fluxes.js";
import { certificateFor } from "../support/ftp.js";
import { cli, run, spawnGazflux } from "../support/run.js";
import { generated } from "../support/specs.js";
import { freePort } from "./listening.js";

const SERVER = process.env.GAZFLUX_TEST_DATABASE;
const RIGHT = process.env.GAZFLUX_TEST_CERTIFICATE;
const WRONG = join(folderWith({ "ca.pem": (await certificateFor("127.0.0.1")).cert }), "ca.pem");

const psql = (url, ...commands) =>
  execFileSync("psql", ["-XqAt", "-v", "ON_ERROR_STOP=1", url, ...commands.flatMap((sql) => ["-c", sql])], {
    encoding: "utf8",
  }).trim();

let count = 0;
function newDatabase(how = "", ...settings) {
  const name = `made_up_${process.pid}_${count++}`;
  psql(SERVER, `CREATE DATABASE ${name} ${how}`, ...settings.map((setting) => `ALTER DATABASE ${name} SET ${setting}`));
  onTestFinished(() => void psql(SERVER, `DROP DATABASE ${name} WITH (FORCE)`));
  return Object.assign(new URL(SERVER), { pathname: name }).href;
}

async function connected(url) {
  const database = await openDatabase(url);
  onTestFinished(() => database.close());
  return database;
}

beforeEach(() => void vi.stubEnv("HOME", folderWith()));

const USES_TLS = "SELECT ssl::text FROM pg_stat_ssl WHERE pid = pg_backend_pid()";

async function outcomes(url) {
  const { status, stdout } = spawnSync("psql", ["-XqAt", url, "-c", USES_TLS], { encoding: "utf8" });
  const ours = await openDatabase(url).then(
    (database) => database.query(USES_TLS).then(([{ ssl }]) => database.close().then(() => ssl)),
    () => "refused",
  );
  return [ours, status === 0 ? stdout.trim() : "refused"];
}

test.each(["on", "off"])("with ssl %s, every mode connects as psql does", async (ssl) => {
  psql(SERVER, `ALTER SYSTEM SET ssl = ${ssl}`, "SELECT pg_reload_conf()", "SELECT pg_sleep(0.2)");
  onTestFinished(() => void psql(SERVER, "ALTER SYSTEM RESET ssl", "SELECT pg_reload_conf()", "SELECT pg_sleep(0.2)"));
  const seen = new Set();
  const compare = async (url) => {
    const [ours, theirs] = await outcomes(url);
    expect(ours, `${url} ${process.env.PGSSLROOTCERT}`).toBe(theirs);
    seen.add(ours);
  };
  for (const certificate of ["", RIGHT, WRONG, "/nowhere"]) {
    vi.stubEnv("PGSSLROOTCERT", certificate);
    for (const mode of ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "wrong"])
      for (const host of ["127.0.0.1", "localhost"])
        await compare(`${SERVER.replace("127.0.0.1", host)}?sslmode=${mode}`);
  }
  vi.stubEnv("PGSSLROOTCERT", "");
  for (const mode of ["disable", "prefer"])
    for (const binding of ["disable", "prefer", "require", "wrong"])
      await compare(`${SERVER}?sslmode=${mode}&channel_binding=${binding}`);
  await compare(SERVER);
  await compare(`${SERVER}?sslmode=verify-ca&sslrootcert=${RIGHT}`);
  vi.stubEnv("PGSSLMODE", "require");
  await compare(SERVER).finally(() => vi.stubEnv("PGSSLMODE", undefined));
  expect([...seen].sort()).toEqual(ssl === "on" ? ["false", "refused", "true"] : ["false", "refused"]);
});

test.each([
  ["sslmode=verify-full", /certificate is not trusted.*sslrootcert/],
  ["sslmode=verify-ca", /verify-ca needs the certificates/],
  ["sslmode=disable&channel_binding=require", /channel_binding=require needs TLS/],
  ["gssencmode=require", /^gssencmode/],
  ["sslmod=verify-full", /has the parameter sslmod, which libpq does not have/],
  ["service=none", /^service .* names "none", which is not in .*pg_service.conf/],
  ["target_session_attrs=standby", /^target_session_attrs .* must be one of any, read-write, primary/],
  ["client_encoding=LATIN1", /^client_encoding/],
  ["tcp_user_timeout=5000", /^tcp_user_timeout/],
  ["replication=database", /^replication/],
  ["require_auth=md5", /^require_auth .* is not supported/],
])("%s is refused by name", (query, cause) => expect(openDatabase(`${SERVER}?${query}`)).rejects.toThrow(cause));

const WHERE_AM_I = `SELECT concat_ws(' ', current_database(), current_user, (${USES_TLS}),
  current_setting('application_name') = 'billing', current_setting('TimeZone'), current_setting('work_mem')) AS place`;

test("a URL, a service and the variables lead where they lead psql", async () => {
  const { port } = new URL(SERVER);
  const [gas, other] = [newDatabase(), newDatabase()].map((url) => new URL(url).pathname.slice(1));
  const password = process.env.PGPASSWORD;
  const folder = folderWith({
    "a+b/root.crt": read(RIGHT),
    "a+b/wrong.crt": read(WRONG),
    ".pg_service.conf": `# Made up\n[gas]\nhost=127.0.0.1\n  port=${port}\nuser=gazflux\ndbname=${gas}\n\n[bad]\ndbnme=x\n`,
    "system/pg_service.conf": `[shared]\r\ndbname=${other}\r\nsslmode=disable\r\n`,
    passwords: `localhost:1:*:*:wrong\nlocalhost:${port}:${gas}:gazflux:${password}\n`,
  });
  chmodSync(join(folder, "passwords"), 0o600);
  const [at, dead] = [`gazflux@127.0.0.1:${port}`, await freePort()];
  const ours = (url) =>
    openDatabase(url).then(
      (database) => database.query(WHERE_AM_I).then(([{ place }]) => database.close().then(() => place)),
      () => "refused",
    );
  const cases = [
    [`${at}/${other}?dbname=${gas}`, {}, gas],
    [`?service=gas`, {}, gas],
    ["", { PGSERVICE: "gas", PGDATABASE: other }, gas],
    [`/${other}?service=gas`, {}, other],
    [`${at}?service=shared`, { PGSYSCONFDIR: join(folder, "system") }, `${other} gazflux false`],
    [at, { PGSERVICE: "shared", PGSERVICEFILE: join(folder, "system/pg_service.conf") }, other],
    [at, { PGDATABASE: gas, PGAPPNAME: "billing", PGTZ: "Asia/Tokyo" }, "t Asia/Tokyo"],
    [`/${gas}?host=127.0.0.1&port=${port}&user=gazflux&options=-c%20work_mem%3D7MB`, {}, "7MB"],
    [`${at}/${gas}?ssl=true`, {}, "true"],
    [`${at}/${gas}?ssl=true&sslmode=disable`, {}, "false"],
    [`${at}/${gas}?requiressl=1&connect_timeout=5&keepalives=0&application_name=billing`, {}, "true t"],
    [`${at}/${gas}?sslmode=verify-ca&sslrootcert=${folder}/a+b/root.crt`, {}, "true"],
    [`${at}/${gas}?sslmode=require&sslrootcert=${folder}/a+b/wrong.crt`, {}, "refused"],
    [`gazflux@127.0.0.1:${dead},127.0.0.1:${port}/${gas}`, {}, gas],
    [`gazflux@localhost:${port}/${gas}?hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=${RIGHT}`, {}, "true"],
    [`gazflux@other.invalid:${port}/${gas}?hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=${RIGHT}`, {}, "refused"],
    [`gazflux@localhost:${port}/${gas}?passfile=${folder}/passwords`, { PGPASSWORD: undefined }, gas],
    [`gazflux@localhost:${port}/${other}?passfile=${folder}/passwords`, { PGPASSWORD: undefined }, "refused"],
    [`gazflux:${password.replace("-", "%2D")}@127.0.0.1:${port}/${gas}`, { PGPASSWORD: "wrong" }, gas],
    [`${at}/${gas}?target_session_attrs=read-write`, {}, gas],
    [`${at}/${gas}?target_session_attrs=read-write`, { PGOPTIONS: "-c default_transaction_read_only=on" }, "refused"],
    ...["sslmod=verify-full", "service=none", "service=bad", "ssl=1", "sslmode=", "sslmode", "port=x"].map((query) => [
      `${at}/${gas}?${query}`,
      {},
      "refused",
    ]),
  ];
  for (const [rest, variables, expected] of cases) {
    vi.unstubAllEnvs();
    // psql finds the home folder by the account, and not by HOME.
    const all = { HOME: folder, PGSERVICEFILE: join(folder, ".pg_service.conf"), ...variables };
    for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
    const url = `postgres://${rest}`;
    const { status, stdout } = spawnSync("psql", ["-XqAtw", url, "-c", WHERE_AM_I], { encoding: "utf8" });
    const place = await ours(url);
    expect([place, place], url).toEqual([status === 0 ? stdout.trim() : "refused", expect.stringContaining(expected)]);
  }
  vi.unstubAllEnvs();
  vi.stubEnv("HOME", folder);
  expect(await ours("postgres://?service=gas")).toContain(gas);
  vi.unstubAllEnvs();
});

test("each host that fails is named, with its cause", async () => {
  const [first, second] = [await freePort(), await freePort()];
  await expect(openDatabase(`postgres://gazflux@127.0.0.1:${first},127.0.0.1:${second}/gas`)).rejects.toThrow(
    new RegExp(`at 127.0.0.1:${first}: .*ECONNREFUSED.*; nor at 127.0.0.1:${second}: .*ECONNREFUSED`),
  );
});

test("every setting of the installed libpq is known", async () => {
  const names = `service host hostaddr port dbname user password passfile channel_binding connect_timeout client_encoding
    options application_name fallback_application_name keepalives keepalives_idle keepalives_interval keepalives_count
    tcp_user_timeout replication gssencmode sslmode requiressl sslcompression sslcert sslkey sslpassword sslrootcert sslcrl
    sslcrldir sslsni requirepeer ssl_min_protocol_version ssl_max_protocol_version krbsrvname gsslib target_session_attrs`;
  for (const name of names.split(/\s+/)) {
    // The second parameter stops both before they connect.
    const url = `${SERVER}?${name}=1&madeup=1`;
    expect(spawnSync("psql", ["-Xw", url], { encoding: "utf8" }).stderr).toContain('"madeup"');
    await expect(openDatabase(url)).rejects.toThrow("the parameter madeup");
  }
});

test("a session that is idle while its source is slow is not ended", async () => {
  async function* slow() {
    await sleep(1000);
    yield notf();
  }
  expect(statusesOf(await load(slow(), { database: newDatabase("", "idle_session_timeout = 300") }))).toEqual([
    "loaded",
  ]);
});

test("~/.pgpass gives the password, with no warning", async () => {
  const cwd = folderWith({ ".pgpass": `127.0.0.1:*:*:gazflux:${process.env.PGPASSWORD}\n`, "a.csv": notf() });
  chmodSync(join(cwd, ".pgpass"), 0o600);
  const loadAs = (HOME) =>
    spawnGazflux(["load", "a.csv", "--database", newDatabase()], { cwd, env: { HOME, PGPASSWORD: undefined } });
  expect(await loadAs(cwd)).toMatchObject({ status: 0, stderr: "" });
  expect((await loadAs(folderWith())).stderr).toMatch(
    /it asks for a password; give it in PGPASSWORD or in \S+\/.pgpass\n$/,
  );
});

test("an account that has no name and no home can load, with specs of its own", async () => {
  const cwd = folderWith({
    "spec/stbg/notf/01-0.yaml": "extends: stbg/notf/01-0\n",
    "a.csv": notf(),
    passwd: "",
    group: "",
  });
  const env = { LD_PRELOAD: "libnss_wrapper.so", NSS_WRAPPER_PASSWD: "passwd", NSS_WRAPPER_GROUP: "group" };
  const bare = ["-u", "HOME", "-u", "USER", "-u", "GAZFLUX_CACHE", "-u", "XDG_CACHE_HOME", process.execPath];
  expect((await run("env", [...bare, "-e", "os.userInfo()"], { cwd, env })).status).toBe(1);
  const loadInto = (url) =>
    run("env", [...bare, cli, "load", "a.csv", "--spec", "spec", "--database", url], { cwd, env });
  expect(await loadInto(newDatabase())).toMatchObject({ status: 0, stderr: "" });
  expect((await loadInto(SERVER.replace("gazflux@", ""))).stderr).toContain("give the database's user in its URL");
});

test("a server's style of dates and its timeouts change nothing", async () => {
  const limits = ["statement_timeout = 100", "idle_in_transaction_session_timeout = 100", "lock_timeout = 10"];
  const url = newDatabase("", "DateStyle = 'SQL, MDY'", ...limits);
  const [database, other] = [await connected(url), await connected(SERVER.replace(/\/\w+$/, new URL(url).pathname))];
  await load([], { database });
  await other.query("SET idle_in_transaction_session_timeout = 0");
  await other.query("BEGIN");
  await other.query("LOCK gazflux.notf");
  setTimeout(() => other.query("COMMIT"), 500);
  async function* slow() {
    const text = notf(Array(3000).fill(NOTF_LINE));
    yield text.slice(0, -100);
    await sleep(300);
    yield text.slice(-100);
  }
  expect(statusesOf(await load(slow(), { database }))).toEqual(["loaded"]);
  expect(await database.query("SELECT DISTINCT date_perte, created FROM gazflux.notf, gazflux.flux_file")).toEqual([
    { date_perte: "2024-03-18", created: "2025-01-02 06:30:00" },
  ]);
  expect(await database.query("SHOW statement_timeout")).toEqual([{ statement_timeout: "100ms" }]);
});

test("a database in LATIN1 takes every flux, and refuses only a value that it cannot hold", async () => {
  const url = newDatabase("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");
  const own = "extends: gdfd/notf/01-0\nbody: { fields: { 2: { label: L’œuvre → 中 } } }";
  const patched = (await generated({ "gdfd/notf/01-0.yaml": own })).specs;
  const specs = [...patched, ...builtInSpecs.filter(({ id }) => id !== "gdfd/notf/01-0")];
  const folder = folderWith({
    "l’un.csv": notf([edited(NOTF_LINE, { 2: "Façade côté rue" }), "l’autre\0"]),
    "refused.csv": notf([edited(NOTF_LINE, { 2: "L’été" })], { sequence: 2 }),
  });
  const samples = ["stbg/rejj/01-3", "stbg/sdem/01-0"].map((id) => sample(id));
  const { fluxes } = await load([folder, ...samples], { database: url, specs, skipInvalid: true });
  expect(statusesOf({ fluxes })).toEqual(["loaded", "refused", "loaded", "loaded"]);
  expect(fluxes[1].message).toMatch(/line 3.*LATIN1.*only a database in UTF8/);
  const database = await connected(url);
  const sql = `SELECT commentaire_fournisseur, text, name, col_description('gazflux.notf'::regclass, 5) AS label
    FROM gazflux.notf, gazflux.flux_reject r JOIN gazflux.flux_file ON id = r.file_id`;
  expect((await database.query(sql)).map(Object.values)).toEqual([
    ["Façade côté rue", "l<U+2019>autre<U+2400>", "l<U+2019>un.csv", "L'oeuvre <U+2192> <U+4E2D>"],
  ]);
  expect(await load(join(folder, "l’un.csv"), { database, specs })).toMatchObject({
    migrations: [],
    fluxes: [{ status: "unchanged" }],
  });
  for (const { id } of builtInSpecs)
    await run("psql", ["-Xq", url, "-f", "-"], {
      input: read(root, `generated/${id}.sql`),
      env: { PGCLIENTENCODING: "UTF8" },
    }).then(({ stderr }) => expect(stderr, id).toBe(""));
});

test("migrations go through among readers, and fail none of them", async () => {
  const url = newDatabase();
  await load(folderWith({ "a.csv": rejj() }), { database: url });
  let isDone = false;
  const queries = [
    ["SELECT *, pg_sleep(0.05) FROM gazflux.rejj_current"],
    ["SELECT *, pg_sleep(0.3) FROM gazflux.rejj_current"],
    ["SELECT * FROM gazflux.rejj_doubt"],
    [
      "BEGIN",
      "SELECT * FROM gazflux.rejj",
      "SELECT pg_sleep(0.05)",
      "SELECT * FROM gazflux.rejj_current",
      "COMMIT",
      "SELECT pg_sleep(0.2)",
    ],
  ];
  const readers = Promise.all(
    queries.map(async (statements) => {
      const reader = await connected(url);
      while (!isDone) for (const sql of statements) await reader.query(sql);
    }),
  );
  const fields = [];
  for (let number = 62; number < 67; number++) {
    fields.push(`${number}: { name: new${number}, label: N, type: AN }`);
    const next = `extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\nbody: { fields: { ${fields.join(", ")} } }`;
    const specs = [...(await generated({ "next.yaml": next })).specs, ...builtInSpecs];
    expect((await load([], { database: url, specs })).migrations).toMatchObject([
      { message: `column new${number} added` },
    ]);
  }
  isDone = true;
  await readers;
});

test("a migration waits for an open transaction and says so; an abort ends any wait", async () => {
  const url = newDatabase();
  const [database, reader] = [await connected(url), await connected(url)];
  await load([], { database });
  const patch = "extends: stbg/notf/01-0\nbody: { fields: { 10: { name: extra, label: E, type: AN } } }";
  const { specs } = await generated({ "stbg/notf/01-0.yaml": patch });
  await reader.query("BEGIN");
  await reader.query("SELECT * FROM gazflux.notf");
  expect((await load([], { database, specs, onWait: () => reader.query("COMMIT") })).ok).toBe(true);

  await reader.query("BEGIN");
  await reader.query("LOCK gazflux.rejj");
  for (const target of [database, url]) {
    const signal = AbortSignal.timeout(500);
    const error = await load(folderWith({ "a.csv": rejj() }), {
      database: target,
      specs: builtInSpecs.filter(({ flux }) => flux === "REJJ"),
      signal,
    }).catch((thrown) => thrown);
    expect(error).toBe(signal.reason);
  }
  await reader.query("COMMIT");
  expect(await database.query("SELECT count(*) FROM gazflux.flux_file")).toEqual([{ count: "0" }]);
});
