// What a guide says about its flux as a whole: title, service header values, version, retention.

import { basename } from "node:path";
import type { Match } from "../../../runtime/spec/spec.js";
import type { SpecModel } from "../../model.js";
import type { FieldRow, Guide } from "../guide.js";
import { plain } from "../plain.js";

type Prose = Guide["prose"];

/** The last word in capitals of a row's example: `Code GRD : ABCD` gives ABCD. */
export function exampleCode(row: FieldRow | undefined): string | undefined {
  return [row?.value, row?.example, row?.format, row?.comment]
    .map((text) => text?.match(/\b(?!X+\b)[A-Z][A-Z0-9]+\b/g)?.at(-1))
    .find(Boolean);
}

export function findTitle(prose: Prose): string | undefined {
  const lines = prose.slice(0, 12).map((cells) => cells.filter(Boolean).join(" "));
  return lines.find((line) => /^\p{Lu}[^\p{Ll}]{4,}$/u.test(line) && !plain(line).includes("guide"));
}

export function findRetention(prose: Prose): string | undefined {
  const text = prose.map((cells) => plain(cells.join(" "))).join("\n");
  const [, count, unit] = /(?:disponible|telechargeable|conserve).* ([1-9]\d{0,2}) (jours|mois)/.exec(text) ?? [];
  return count && `${count} ${unit === "mois" ? "months" : "days"}`;
}

/** The output's own name if it is a version; else the newest entry of the guide's history, where 1.3 is 01-3. */
export function findVersion(
  prose: Prose,
  out: string | undefined,
  fallback = "01-0",
): { version: string; guess?: string } {
  const named = /^(\d\d-\d)\.ya?ml$/.exec(basename(out ?? ""))?.[1];
  if (named) return { version: named };
  const history = prose.flatMap(([version = "", date = ""]) => {
    const [, major, minor] = /^v?(\d{1,2})[.-](\d)(\.\d+)?$/i.exec(version.replace(/\s/g, "")) ?? [];
    const year = /\b\d{4}$|^\d{4}(?=-\d\d-\d\d$)/.exec(date.replace(/(?<=\d)\s(?=\d)/g, ""))?.[0];
    return major && year ? [{ version: `${major.padStart(2, "0")}-${minor}`, year }] : [];
  });
  const [top, bottom] = [history[0], history.at(-1)];
  const isNewestFirst =
    top && bottom && (top.year > bottom.year || (top.year === bottom.year && top.version > bottom.version));
  const last = (isNewestFirst ? top : bottom)?.version;
  return last
    ? { version: last, guess: "the version is the last of the guide's history" }
    : { version: fallback, guess: `the guide names no version; taken for ${fallback}` };
}

/** The built-in spec that matches the same header, unless the output will replace it by having its id. */
export function specWithHeader(
  { flux, distributors, versions }: Match,
  builtIn: readonly SpecModel[],
  out: string | undefined,
): SpecModel | undefined {
  const sameHeader = builtIn.find(
    ({ match }) =>
      match?.flux === flux &&
      match.distributors.some((code) => distributors.includes(code)) &&
      match.versions.some((version) => versions.includes(version)),
  );
  return sameHeader && isFileOf(sameHeader, out) ? undefined : sameHeader;
}

/** The built-in spec whose id the output will have, or else the latest of the same flux and distributor. */
export function replacedSpec(
  envelope: { flux: string | undefined; distributor: string | undefined },
  builtIn: readonly SpecModel[],
  out: string | undefined,
): SpecModel | undefined {
  const isOfFlux = ({ match }: SpecModel): boolean =>
    match !== undefined && match.flux === envelope.flux && match.distributors.includes(envelope.distributor ?? "");
  return builtIn.find((spec) => isFileOf(spec, out)) ?? builtIn.findLast(isOfFlux);
}

function isFileOf({ id }: SpecModel, out: string | undefined): boolean {
  return `/${out}`.replaceAll("\\", "/").endsWith(`/spec/${id}.yaml`);
}
