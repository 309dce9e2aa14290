import type { Feature } from "../codec.js";
import type { JsonFeature } from "../json.js";
import type { BodyFeature } from "../read/read-body.js";
import type { WriterFeature } from "../write/line-writer.js";
import { StructuredBody } from "./structured-body.js";
import { completer, StructuredWriter } from "./structured-writer.js";

const parts: BodyFeature & WriterFeature & JsonFeature = { Body: StructuredBody, Records: StructuredWriter, completer };

/** For a spec with record types or totals. */
export const structure: Feature = parts;
