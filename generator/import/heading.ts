// What a guide says about its flux as a whole: title, service header values, version, retention.

import { basename } from "node:path";
import type { Match } from "../../runtime/spec.js";
import type { SpecModel } from "../model.js";
import { plain, type Row } from "./rows.js";
import type { FieldRow } from "./tables.js";

/** The last word in capitals of a row's example: `Code GRD : ABCD` gives ABCD. */
export function exampleCode(row: FieldRow | undefined): string | undefined {
  return [row?.value, row?.format, row?.comment]
    .map((text) => text?.match(/\b(?!X+\b)[A-Z][A-Z0-9]+\b/g)?.at(-1))
    .find(Boolean);
}

export function findTitle(prose: readonly Row[]): string | undefined {
  const lines = prose.slice(0, 12).map(({ cells }) => cells.filter(Boolean).join(" "));
  return lines.find((line) => /^\p{Lu}[^\p{Ll}]{4,}$/u.test(line) && !plain(line).includes("guide"));
}

export function findRetention(prose: readonly Row[]): string | undefined {
  const text = prose.map(({ cells }) => plain(cells.join(" "))).join("\n");
  const [, count, unit] = /(?:disponible|telechargeable|conserve).* ([1-9]\d{0,2}) (jours|mois)/.exec(text) ?? [];
  return count && `${count} ${unit === "mois" ? "months" : "days"}`;
}

/** The output's own name if it is a version; else the last entry of the guide's history, where 1.3 is 01-3. */
export function findVersion(prose: readonly Row[], out: string | undefined): { version: string; guess?: string } {
  const named = /^(\d\d-\d)\.ya?ml$/.exec(basename(out ?? ""))?.[1];
  if (named) return { version: named };
  const history = prose
    .filter(({ cells }) => /\b\d{4}$/.test(cells[1] ?? ""))
    .map(({ cells }) => /^v?(\d{1,2})[.-](\d)(\.\d+)?$/i.exec(cells[0] ?? ""));
  const last = history.flatMap((found) => (found ? `${found[1]?.padStart(2, "0")}-${found[2]}` : [])).at(-1);
  return last
    ? { version: last, guess: "the version is the last of the guide's history" }
    : { version: "01-0", guess: "the guide names no version; taken for 01-0" };
}

/** The built-in spec that matches the same header, unless the output will replace it by having its id. */
export function specWithHeader(
  { flux, distributor, versions }: Match,
  builtIn: readonly SpecModel[],
  out: string | undefined,
): SpecModel | undefined {
  const sameHeader = builtIn.find(
    ({ match }) =>
      match?.flux === flux &&
      match.distributor === distributor &&
      match.versions.some((version) => versions.includes(version)),
  );
  return `/${out}`.replaceAll("\\", "/").endsWith(`/spec/${sameHeader?.id}.yaml`) ? undefined : sameHeader;
}
