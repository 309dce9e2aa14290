// `gazflux/parquet`: records as typed columns, for DuckDB, Spark or a warehouse. Node only.

export { type ParquetFolderOptions, type ParquetFolderResult, type ParquetInput, parquetFolder } from "./folder.js";
export { type ParquetOptions, parquet } from "./one-file.js";
export type { ConvertedFlux } from "./settle-flux.js";
