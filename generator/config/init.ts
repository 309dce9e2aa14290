import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_NAME } from "./find-config.js";

const CONFIG = `# yaml-language-server: $schema=node_modules/gazflux/generated/config.schema.json
# Every gazflux command reads this file. Paths start from its folder, and a flag wins over it.
spec: spec # your YAML specs
out: fluxes # what gazflux generate writes; commit it
package: fluxes # remove this line to get TypeScript sources
withBuiltIns: true # the gas distributors' fluxes, beside your own
# module: commonjs # for require and Jest
# database: postgres://billing@localhost/gas # for gazflux load; give the password in PGPASSWORD
`;

/** Starts a project: `gazflux.yaml`, and a folder for its specs. It overwrites nothing, and returns what it wrote. */
export function init(folder = "."): string[] {
  const config = join(folder, CONFIG_NAME);
  if (existsSync(config)) return [];
  const specs = join(folder, "spec");
  mkdirSync(specs, { recursive: true });
  const files = new Map([[config, CONFIG]]);
  // Git keeps no empty folder, and a clone needs this one.
  if (readdirSync(specs).length === 0) files.set(join(specs, ".gitkeep"), "");
  for (const [path, text] of files) writeFileSync(path, text, { flag: "wx" });
  return [...files.keys()];
}
