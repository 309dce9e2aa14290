// Chooses among the specs of one flux and distributor, by the file's version and width.

import { Fatal } from "../diagnostics/finding.js";
import type { LineBuffer } from "../input/line-buffer.js";
import { partsOfName } from "../spec/file-name.js";
import type { Spec } from "../spec/spec.js";
import { compareVersions, latestOf } from "../spec/version-order.js";
import { fieldInRole } from "../tables/layout.js";
import { isScientificNotation, shorten } from "../text/characters.js";
import { cellInRole } from "./choose-spec.js";
import type { LineCodec, Row } from "./codec.js";
import type { FileState } from "./file-state.js";
import { lastLine, rowsAhead } from "./look-ahead.js";

/** The file's codec under this spec. */
export type OpenCodec = (spec: Spec) => LineCodec;

/**
 * `state` is the file as the latest spec reads it, at its service header. `alone` is true if the caller has no other
 * spec.
 */
export async function chooseVersion(
  state: FileState,
  family: readonly Spec[],
  open: OpenCodec,
  alone: boolean,
): Promise<Spec> {
  const header = (await state.peekRow()) as Row;
  const naming = (key: "versions" | "olderVersions"): Spec[] =>
    family.filter((spec) => {
      const own = versionIn(spec, header.cells).toUpperCase();
      return spec.match?.[key]?.some((version) => version.toUpperCase() === own);
    });
  const [named] = naming("versions");
  const later = naming("olderVersions").sort((a, b) => compareVersions(a.match, b.match));
  if (named && later.length === 0) return named;
  const candidates = named ? [named, ...later] : later;
  const fitting = candidates.length > 0 ? await specThatFits(state.lines, header, candidates, open) : null;
  const latest = latestOf(family);
  const version = shorten(versionIn(latest, header.cells), 20);
  if (!named && fitting === null) {
    const params = { version, spec: latest.id, known: family.flatMap(({ match }) => match?.versions ?? []) };
    throw new Fatal({ id: alone ? "version/other-module" : "version/no-spec", params }, header.line.number);
  }
  const spec = fitting ?? (candidates[0] as Spec);
  if (named && spec !== named) {
    const place = { field: fieldInRole(spec.serviceHeader, "version"), value: version, warning: true };
    state.log.add("serviceHeader", header.line.number, {
      id: "version/too-narrow",
      params: { spec: spec.id },
      ...place,
    });
  }
  return spec;
}

/**
 * A spreadsheet turns a version such as 01-0 into a date. In a header that is faulty anyway, the version comes from the
 * file name that the header holds, so that the rest of the file can still be checked.
 */
function versionIn(spec: Spec, cells: readonly string[]): string {
  const version = cellInRole(spec, cells, "version");
  const isLost =
    version === "" ? fieldInRole(spec.serviceHeader, "version")?.mandatory : cells.some(isScientificNotation);
  return (isLost && partsOfName(spec, cellInRole(spec, cells, "fileName"))?.version) || version;
}

/** Looks ahead for the first body line that fits one of the specs. Null if none does; undefined if there is no body. */
async function specThatFits(
  lines: LineBuffer,
  header: Row,
  specs: readonly Spec[],
  open: OpenCodec,
): Promise<Spec | null | undefined> {
  const latest = specs.at(-1) as Spec;
  const widths = specs.flatMap((spec) => spec.widths).sort((a, b) => a - b);
  const codecs = specs.map((spec) => open(spec));
  let pendingHeader = specs[0]?.functionalHeader;
  let verdict: null | undefined;
  for await (const row of rowsAhead(lines, open({ ...latest, widths }), lastLine(header))) {
    if (typeof codecs[0]?.identify(row) === "string") break;
    // A doubt about its quotes says nothing of its width.
    const split = { ...row, fault: undefined };
    if (pendingHeader) {
      for (const codec of codecs) codec.assignCells(pendingHeader, split);
      pendingHeader = null;
      continue;
    }
    const spec = specs[codecs.findIndex((codec) => !("id" in codec.assignCells(codec.typeOf(split), split)))];
    if (spec) return spec;
    verdict = null;
  }
  return verdict;
}
