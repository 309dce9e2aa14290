// Chooses among the specs of one flux and distributor, by the file's version and width.

import { Fatal } from "../diagnostics/finding.js";
import type { LineBuffer } from "../input/line-buffer.js";
import { fieldInRole } from "../spec/layout.js";
import type { Spec } from "../spec/spec.js";
import { shorten } from "../text/characters.js";
import { cellInRole, headerSays } from "./choose-spec.js";
import type { LineCodec, Row } from "./codec.js";
import type { FileState } from "./file-state.js";
import { lastLine, rowsAhead } from "./look-ahead.js";

/** The file's codec under this spec. */
export type OpenCodec = (spec: Spec) => LineCodec;

export function latestOf(family: readonly Spec[]): Spec {
  return family.reduce((latest, spec) =>
    versionRank(spec.match?.versions) > versionRank(latest.match?.versions) ? spec : latest,
  );
}

/** Runs of digits compare as numbers: 01-10 comes after 01-9. */
export function versionRank(versions: readonly string[] | undefined): string {
  return versions?.at(-1)?.replace(/\d+/g, (digits) => digits.padStart(9, "0")) ?? "";
}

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
  const latest = latestOf(family);
  const among = (key: "versions" | "olderVersions"): Spec | undefined =>
    family.find((spec) => spec.match?.[key]?.some((version) => headerSays(spec, header.cells, "version", version)));
  const named = among("versions") ?? among("olderVersions");
  const version = cellInRole(latest, header.cells, "version");
  const fitting = (...specs: Spec[]): Promise<Spec | null | undefined> =>
    specThatFits(state.lines, header, specs, open);
  const warn = (id: "version/unknown" | "version/too-narrow"): Spec => {
    const field = fieldInRole(latest.serviceHeader, "version");
    state.log.add("serviceHeader", header.line.number, { id, params: { spec: latest.id }, field, value: version });
    return latest;
  };
  if (alone && !latest.match?.versions.includes(version) && (await fitting(latest)) === null) {
    const params = { version: shorten(version, 20), spec: latest.id, widths: latest.widths };
    throw new Fatal({ id: "unknown-flux/version", params }, header.line.number);
  }
  if (!named) return warn("version/unknown");
  if (named === latest || (await fitting(named, latest)) !== latest) return named;
  return warn("version/too-narrow");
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
