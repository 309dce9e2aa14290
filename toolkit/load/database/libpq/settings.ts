// The settings of a connection. The URL wins over its service, and the service over the variables.

import { join } from "node:path";
import { readIfThere } from "../../../home-files.js";
import { isName, refuseUnsupported, type Settings, settingsOfVariables, spell } from "./keywords.js";
import { settingsOfUrl } from "./url.js";
import { usualPathOf } from "./user-files.js";

/** libpq has one such folder built in. These are Debian's and Red Hat's. */
const SYSTEM_FOLDERS = ["/etc/postgresql-common", "/etc/sysconfig/pgsql"];

export async function settingsOf(url: string): Promise<Settings> {
  const [inUrl, inVariables] = [settingsOfUrl(url), settingsOfVariables()];
  const service = inUrl.service ?? inVariables.service;
  const settings = { ...inVariables, ...(service !== undefined && (await settingsOfService(service))), ...inUrl };
  refuseUnsupported(settings);
  return settings;
}

async function settingsOfService(service: string): Promise<Settings> {
  const { PGSERVICEFILE, PGSYSCONFDIR } = process.env;
  const ofSystem = (PGSYSCONFDIR ? [PGSYSCONFDIR] : SYSTEM_FOLDERS).map((folder) => join(folder, "pg_service.conf"));
  const paths = [PGSERVICEFILE || usualPathOf("service") || [], ofSystem].flat();
  for (const path of paths) {
    const text = await readIfThere(path);
    if (text === undefined && path === PGSERVICEFILE)
      throw new RangeError(`PGSERVICEFILE names ${path}, which does not exist`);
    const found = text && sectionOf(text, service, path);
    if (found) return found;
  }
  throw new RangeError(`${spell("service")} names "${service}", which is not in ${paths.join(" or ")}`);
}

/** A faulty line is not quoted, as it may hold a password. */
function sectionOf(text: string, service: string, path: string): Settings | undefined {
  const lines = text.split("\n").map((line) => line.trim());
  const start = lines.findIndex((line) => line.startsWith(`[${service}]`));
  if (start < 0) return undefined;
  const settings: Settings = {};
  for (const [index, line] of [...lines.entries()].slice(start + 1)) {
    if (line.startsWith("[")) break;
    if (line === "" || line.startsWith("#")) continue;
    const [, name = "", value] = /^(\w+)=(.*)$/s.exec(line) ?? [];
    if (!isName(name) || name === "service")
      throw new RangeError(
        `${path}:${index + 1}: ${name ? `a service has no setting ${name}` : "expected NAME=VALUE, with no space around the ="}`,
      );
    settings[name] ??= value;
  }
  return settings;
}
