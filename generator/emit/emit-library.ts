// The public functions, a line each: the runtime binds them to a spec, to the versions of a flux, or to all the specs.

import { type Module, PURE } from "./module.js";

/** Its name, the runtime's function that makes it, and its type. */
export type Binding = [name: string, maker: string, type: string];

/** `catalog` is the constant that they are bound to. `more` are those that not every module has, or has alike. */
export function emitLibrary(
  module: Module,
  catalog: string,
  { document, input }: { document: string; input: string },
  more: readonly Binding[],
): void {
  const bindings: Binding[] = [
    ["decode", "decoder", module.fluxType("Decode", document)],
    ["decodeEach", "eachDecoder", module.fluxType("DecodeEach", document)],
    ["open", "opener", module.fluxType("Open", document)],
    ["openEach", "eachOpener", module.fluxType("OpenEach", document)],
    ["validate", "validator", module.fluxType("Validate")],
    ["encode", "encoder", module.fluxType("Encode", input)],
    ["encodeStream", "streamEncoder", module.fluxType("EncodeStream", input)],
    ...more,
    ["fileNameOf", "fileNamer", module.fluxType("FileNameOf", input)],
    ["parseFileName", "fileNameParser", module.fluxType("ParseFileName")],
    ["formatFileName", "fileNameFormatter", module.fluxType("FormatFileName")],
  ];
  module.add(
    ...bindings.map(
      ([name, maker, type]) => `export const ${name}: ${type} = ${PURE} ${module.flux(maker)}(${catalog});`,
    ),
  );
}
