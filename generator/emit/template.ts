import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { MARK } from "../output.js";
import { packageRoot } from "../package-files.js";

const oneLine = (text: unknown): string => String(text ?? "").replace(/[\s\p{Cc}\p{Cf}]+/gu, " ");

export function markdownText(text: unknown): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~#]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** The E form means the same whatever the server's setting for backslashes. */
function sqlString(text: unknown): string {
  const quoted = `'${oneLine(text).replaceAll("'", "''")}'`;
  return quoted.includes("\\") ? `E${quoted.replaceAll("\\", "\\\\")}` : quoted;
}

/** Renders `generator/templates/NAME.hbs`. None is HTML, so a spec's text goes through `md` or `sql` instead. */
export function render(name: string, data: object): string {
  const source = readFileSync(join(packageRoot, "generator", "templates", `${name}.hbs`), "utf8");
  return Handlebars.compile(source, { noEscape: true })(
    { mark: MARK, ...data },
    { helpers: { md: markdownText, sql: sqlString } },
  );
}
