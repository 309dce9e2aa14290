// SQL, in a process that loads nothing else: node run-duckdb.cjs SQL ROWS

const { DuckDBInstance } = require("@duckdb/node-api");

const [sql, rows] = process.argv.slice(2);

async function run() {
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const { rowsChanged } = await (await instance.connect()).run(sql);
  if (rowsChanged !== Number(rows)) throw new Error(`DuckDB wrote ${rowsChanged} rows of ${rows}`);
}

run();
