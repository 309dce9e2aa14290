// The public functions: each binds one of the runtime's to a spec, or to all the specs of the folder.

import { StructureKind } from "ts-morph";
import { docs, type Module, RUNTIME } from "./module.js";

export interface LibraryTypes {
  /** The constant that the functions are bound to. */
  catalog: "spec" | "specs";
  document: string;
  input: string;
  record: string;
}

interface Binding {
  name: string;
  doc: string;
  calls: string;
  /** By name; one that ends in `?` is optional. */
  parameters: Record<string, string>;
  returns: string;
  typeParameter?: { name: string; constraint: string; default: string };
}

const REEXPORTED_TYPES = [
  "AllowableCode",
  "Diagnostic",
  "DiagnosticCode",
  "EncodeOptions",
  "Entry",
  "Field",
  "FileNameParts",
  "Input",
  "IsoDate",
  "IsoDateTime",
  "IsoMonth",
  "IsoTime",
  "IsoYear",
  "Reader",
  "ReadOptions",
  "Reject",
  "Report",
  "Source",
  "Spec",
  "ValidateOptions",
];

export function emitLibrary(module: Module, types: LibraryTypes): void {
  module.reexport(RUNTIME, "FluxError", "toJson", ...REEXPORTED_TYPES.map((name) => `type ${name}`));
  const all = [
    ...readers(module, types),
    ...writers(module, types),
    ...(types.catalog === "spec" ? lineFunctions(module, types) : []),
    ...converters(module, types),
  ];
  for (const { name, doc, calls, parameters, returns, typeParameter } of all) {
    const declared = Object.entries(parameters).map(([key, type]) => ({
      name: key.replace("?", ""),
      type,
      hasQuestionToken: key.endsWith("?"),
    }));
    module.add({
      kind: StructureKind.Function,
      isExported: true,
      name,
      docs: docs(doc),
      typeParameters: typeParameter ? [typeParameter] : [],
      parameters: declared,
      returnType: returns,
      statements: `return ${module.value(calls).text}(${[types.catalog, ...declared.map((parameter) => parameter.name)].join(", ")});`,
    });
  }
}

function readers(module: Module, { document }: LibraryTypes): Binding[] {
  const source = module.type("Source");
  const parameters = { source, "options?": module.type("ReadOptions") };
  const reader = `${module.type("Reader")}<${document}>`;
  return [
    {
      name: "decode",
      doc: "Reads a whole flux. Throws a `FluxError` on any error that `onReject` does not take.",
      calls: "decodeFlux",
      parameters,
      returns: `Promise<${document}>`,
    },
    {
      name: "decodeEach",
      doc: "As `decode`, for each flux of an archive in turn.",
      calls: "decodeEachFlux",
      parameters,
      returns: `AsyncGenerator<${document}, void>`,
    },
    {
      name: "open",
      doc: "Reads the headers, and streams the records in flat memory.",
      calls: "openFlux",
      parameters,
      returns: `Promise<${reader}>`,
    },
    {
      name: "openEach",
      doc: "As `open`, for each flux of an archive in turn.",
      calls: "openEachFlux",
      parameters,
      returns: `AsyncGenerator<${reader}, void>`,
    },
    {
      name: "validate",
      doc: "Reports every fault. Bad content never throws.",
      calls: "validateFlux",
      parameters: { source, "options?": module.type("ValidateOptions") },
      returns: `Promise<${module.type("Report")}>`,
    },
  ];
}

function writers(module: Module, { input }: LibraryTypes): Binding[] {
  const options = module.type("EncodeOptions");
  return [
    {
      name: "encode",
      doc: "Writes a flux. Throws a `FluxError` on any value that would not read back the same.",
      calls: "encodeFlux",
      parameters: { input, "options?": options },
      returns: "Promise<Uint8Array<ArrayBuffer>>",
    },
    {
      name: "encodeStream",
      doc: "As `encode`, in flat memory, for records that arrive over time.",
      calls: "encodeFluxStream",
      parameters: { input: `${module.type("Streamed")}<${input}>`, "options?": options },
      returns: "AsyncGenerator<Uint8Array, void>",
    },
  ];
}

function lineFunctions(module: Module, { record }: LibraryTypes): Binding[] {
  return [
    {
      name: "decodeRecord",
      doc: "Reads one body line, such as a rejected one once it is mended.",
      calls: "decodeFluxRecord",
      parameters: { text: "string", "options?": module.type("DecodeRecordOptions") },
      returns: record,
    },
    {
      name: "encodeRecord",
      doc: "Writes one body line, with no line end.",
      calls: "encodeFluxRecord",
      parameters: { record: `${module.type("Input")}<${record}>`, "options?": module.type("EncodeRecordOptions") },
      returns: "string",
    },
  ];
}

function converters(module: Module, { catalog, document, input, record }: LibraryTypes): Binding[] {
  return [
    {
      name: "fromJson",
      doc: `The reverse of \`toJson\`, for a document or a record${catalog === "specs" ? ", which needs its spec's id" : ""}.`,
      calls: "fluxFromJson",
      typeParameter: { name: "Result", constraint: `${document} | ${record}`, default: document },
      parameters: catalog === "specs" ? { json: "unknown", "recordSpec?": "SpecId" } : { json: "unknown" },
      returns: "Result",
    },
    {
      name: "fileNameOf",
      doc: "The guide's name for a document's ZIP.",
      calls: "fluxFileName",
      parameters: { input: `${module.type("Streamed")}<${input}>` },
      returns: "string",
    },
    {
      name: "parseFileName",
      doc: "The parts of a file's name, or null if it does not have the guide's shape.",
      calls: "parseFluxFileName",
      parameters: { name: "string" },
      returns: `${module.type("FileNameParts")} | null`,
    },
    {
      name: "formatFileName",
      doc: "The reverse of `parseFileName`.",
      calls: "formatFluxFileName",
      parameters: { parts: module.type("FileNameInput") },
      returns: "string",
    },
  ];
}
