// `gazflux/runtime/common`: what every generated module exports beside its own names.

export type {
  AllowableCode,
  Diagnostic,
  DiagnosticCode,
  EncodeOptions,
  Entry,
  Field,
  FileNameParts,
  Input,
  IsoDate,
  IsoDateTime,
  IsoMonth,
  IsoTime,
  IsoTimestamp,
  IsoYear,
  Json,
  Reader,
  ReadOptions,
  Reject,
  Report,
  Source,
  Spec,
  ValidateOptions,
} from "./index.js";
export { FluxError, SourceError, toJson } from "./index.js";
