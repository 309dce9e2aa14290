import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { ModuleFormat } from "../emit/typescript.js";
import { ConfigError, describeProblems } from "../errors.js";
import { readYamlFile, type YamlFile } from "../load/yaml-file.js";
import { configFile } from "./config-schema.js";
import { defaultSpecFolder, findConfig } from "./find-config.js";

/** A project's settings, with paths that are ready to use from the current folder. */
export interface Config {
  /** The path of the file itself. */
  file: string;
  spec?: string | undefined;
  out: string;
  package?: string | undefined;
  module?: ModuleFormat | undefined;
  withBuiltIns?: boolean | undefined;
  database?: string | undefined;
}

type Settings = Partial<Omit<Config, "file">>;

/** The nearest `gazflux.yaml`, in this folder or above it. Its faults throw one `GeneratorError`. */
export function readConfig(from = "."): Config | undefined {
  const file = findConfig(from);
  if (file === undefined) return undefined;
  const { settings, yaml } = parseConfig(file, readFileSync(file, "utf8"));
  const { spec, out = "generated", database, withBuiltIns } = settings;
  const config = {
    ...settings,
    file,
    spec: spec === undefined ? defaultSpecFolder(dirname(file), withBuiltIns) : besideConfig(file, spec),
    out: besideConfig(file, out),
    // A URL, or what was meant for one, is left for `load` to judge.
    database: database && (/^[^/\\]*[:=]/.test(database) ? database : besideConfig(file, database)),
  };
  const faults = faultsOf(config).map(([key, message]) => ({ ...yaml.locate([key]).position, message }));
  if (faults.length > 0) throw new ConfigError(describeProblems(faults));
  return config;
}

/** The settings as they are written. */
export function parseConfig(file: string, source: string): { settings: Settings; yaml: YamlFile<Settings> } {
  const yaml = readYamlFile(file, source, { schema: configFile, ifEmpty: "remove the key" });
  if (!yaml.data || yaml.problems.length > 0) throw new ConfigError(describeProblems(yaml.problems));
  return { settings: yaml.data, yaml };
}

export function besideConfig(file: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

function faultsOf({ file, spec, module, package: name }: Config): [key: keyof Settings, message: string][] {
  const faults: ReturnType<typeof faultsOf> = [];
  if (module && !name) faults.push(["module", "only a package has a kind of module; add package, or remove module"]);
  if (spec === undefined) return faults;
  if (!statSync(spec, { throwIfNoEntry: false })?.isDirectory())
    faults.push(["spec", `there is no folder ${spec}; make it, or correct the path, which starts from this file`]);
  else if (resolve(file).startsWith(resolve(spec) + sep))
    faults.push(["spec", "this file would be taken for a spec; keep the specs in a folder of their own"]);
  return faults;
}
