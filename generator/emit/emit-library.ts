// The public functions, a line each: the runtime binds them to a spec, or to all the specs of the folder.

import { type Module, PURE } from "./module.js";

export interface LibraryTypes {
  /** The constant that the functions are bound to. */
  catalog: "runtimeSpec" | "runtimeSpecs";
  document: string;
  input: string;
  record: string;
  /** The type of a record to write, in a body of several record types. */
  recordInput?: string | undefined;
}

/** Its name, the runtime's function that makes it, then its type and that type's parameter. */
type Binding = [name: string, maker: string, type: string, ...parameter: string[]];

export function emitLibrary(module: Module, { catalog, document, input, record, recordInput }: LibraryTypes): void {
  const ofOneRecord: Binding[] = [
    ["decodeRecord", "recordDecoder", "DecodeRecord", record],
    ["encodeRecord", "recordEncoder", "EncodeRecord", record, ...(recordInput ? [recordInput] : [])],
    ["recordSchema", "recordChecker", "RecordSchema", record],
  ];
  const bindings: Binding[] = [
    ["decode", "decoder", "Decode", document],
    ["decodeEach", "eachDecoder", "DecodeEach", document],
    ["open", "opener", "Open", document],
    ["openEach", "eachOpener", "OpenEach", document],
    ["validate", "validator", "Validate"],
    ["encode", "encoder", "Encode", input],
    ["encodeStream", "streamEncoder", "EncodeStream", input],
    ...(catalog === "runtimeSpec"
      ? ofOneRecord
      : [["inForce", "anyInForceReader", "InForceOfAny", document] satisfies Binding]),
    ["fromJson", "jsonReader", catalog === "runtimeSpec" ? "FromJson" : "FromAnyJson", document],
    ["fileNameOf", "fileNamer", "FileNameOf", input],
    ["parseFileName", "fileNameParser", "ParseFileName"],
    ["formatFileName", "fileNameFormatter", "FormatFileName"],
  ];
  module.add(
    ...bindings.map(
      ([name, maker, ...type]) =>
        `export const ${name}: ${module.fluxType(...type)} = ${PURE} ${module.flux(maker)}(${catalog});`,
    ),
  );
}
