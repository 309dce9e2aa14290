// `gazflux/tools`: for programs that work on any spec, from its tables. The command line and the toolkit are two.

export {
  type ArchiveEntry,
  allowableCodes,
  archiveEntryOf,
  type Batch,
  type DocumentOf,
  distributorsOf,
  encodings,
  type FluxInput,
  fieldInRole,
  findSpec,
  type HeadInput,
  isError,
  isFileError,
  type Role,
  recordTypesOf,
  requireSpec,
  type SampleHint,
  type SectionName,
  type Values,
  type WriteOptions,
  type ZipEntry,
  zipFiles,
} from "../../runtime/internal.js";
export { brokenRules } from "./broken-rules.js";
export { readBytes, unpackEach } from "./bytes.js";
export { encodeJsonRecords } from "./encode-json.js";
export { type FluxScan, type LineCells, type ScannedLine, scanEach } from "./flux-scan.js";
export { typeOfRecord } from "./type-of-record.js";
