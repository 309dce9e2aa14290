// The shape of gazflux.yaml: one definition for its checks and for editors' JSON Schema.

import { z } from "zod";
import { flag } from "../load/schema.js";
import { PACKAGE_NAME } from "../names.js";

const text = z.string().min(1);
const place = text.regex(/^(?![$~])/, "no variable or ~ is expanded here; write the value, or give it as a flag");

export const configFile = z.strictObject({
  spec: place.optional().describe("The folder of your specs. Default: spec, if there is one."),
  out: place.optional().describe("Where `gazflux generate` writes. Default: generated."),
  package: text
    .regex(PACKAGE_NAME, "use an npm name in lower case, such as fluxes or @acme/fluxes")
    .optional()
    .describe("Generate a package of this name, in place of TypeScript sources."),
  module: z.enum(["esm", "commonjs"]).optional().describe("The package's kind of modules. Default: esm."),
  withBuiltIns: flag.optional().describe("Generate the built-in specs too, as yours patch them. Default: false."),
  database: place.optional().describe("For `gazflux load`: a postgres:// URL, or the folder of an embedded database."),
});

export function configJsonSchema(): Record<string, unknown> {
  return z.toJSONSchema(configFile, { io: "input", target: "draft-7" });
}
