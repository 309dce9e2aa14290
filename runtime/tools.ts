// `gazflux/tools`: for programs that work on any spec, from its tables. The command line and the toolkit are two.

export { findSpec, requireSpec } from "./catalog.js";
export { allowableCodes, isError, isFileError } from "./diagnostics/diagnostic.js";
export type { FluxInput, Values } from "./document.js";
export { encodings } from "./encodings.js";
export type { SectionName } from "./field.js";
export { fieldInRole, type Role, recordTypesOf } from "./layout.js";
export type { Batch } from "./read/batch.js";
export type { SampleHint } from "./sample-hint.js";
export { type DocumentOf, distributorsOf } from "./spec.js";
export { brokenRules } from "./tools/broken-rules.js";
export { readBytes, unpackEach, zipFiles } from "./tools/bytes.js";
export { encodeJsonRecords } from "./tools/encode-json.js";
export { type FluxScan, type LineCells, type ScannedLine, scanEach } from "./tools/flux-scan.js";
export { typeOfRecord } from "./tools/type-of-record.js";
export { type ArchiveEntry, archiveEntryOf, type HeadInput, type ZipEntry } from "./write/envelope.js";
export type { WriteOptions } from "./write/line-writer.js";
