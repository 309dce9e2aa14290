// One statement on one thread, in a process that loads nothing else: node run-duckdb.cjs FOLDER SQL ROWS

const [folder, sql, rows] = process.argv.slice(2);
const { DuckDBInstance } = require(require.resolve("@duckdb/node-api", { paths: [folder] }));

async function run() {
  const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
  const { rowsChanged } = await (await instance.connect()).run(sql);
  if (rowsChanged !== Number(rows)) throw new Error(`DuckDB wrote ${rowsChanged} rows of ${rows}`);
}

run();
