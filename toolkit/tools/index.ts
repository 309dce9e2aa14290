// `gazflux/tools`: for programs that work on any spec, from its tables.

export { type Batch, recordTypesOf, unpackEach, type Values, type ZipEntry, zipFiles } from "../../runtime/internal.js";
export { brokenRules } from "./broken-rules.js";
export { encodeJsonRecords } from "./encode-json.js";
export { type FluxScan, type LineCells, type ScannedLine, scanEach } from "./flux-scan.js";
