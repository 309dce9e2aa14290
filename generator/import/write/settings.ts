// The keys of a spec that stand above its tables.

import type { Base } from "../extend/base.js";
import { mayBeTitle, sectionOfTitle, titleAmong } from "../find/titles.js";
import { isOfFields } from "../guide.js";
import type { Imported } from "../interpret.js";
import type { Draft } from "./draft.js";
import { findRetention, findTitle, findVersion, specWithHeader } from "./flux-facts.js";

/** With a base, only those that differ. */
export function writeSettings(draft: Draft, imported: Imported, base: Base | undefined, out: string | undefined): void {
  const { guide, envelope, parts } = imported;
  const retention = findRetention(guide.prose);
  draft.set(["extends"], base?.id ?? envelope.base);
  if (!base?.spec.title) draft.set(["title"], titleOf(imported));
  writeMatch(draft, imported, base, out);
  if (retention !== base?.spec.retention) draft.set(["retention"], retention);
  writeDialect(draft, imported, base);
  if (!base && envelope.base && !parts.some(({ section }) => section === "functionalHeader"))
    draft.set(["functionalHeader"], null);
}

/** One table out of several is a file of its own, which the guide's title does not name. */
function titleOf({ guide, parts }: Imported): string | undefined {
  const isOneOfSeveral = parts.length === 1 && guide.tables.filter(isOfFields).length > 1;
  const own = isOneOfSeveral ? titleAmong(parts[0]?.table.titles ?? []) : undefined;
  return own && mayBeTitle(own) && !sectionOfTitle(own) ? own : findTitle(guide.prose);
}

function writeMatch(
  draft: Draft,
  { guide, envelope, parts, builtIn, place }: Imported,
  base: Base | undefined,
  out: string | undefined,
): void {
  const old = base?.spec.match;
  const oldDistributors = [old?.distributor ?? []].flat();
  const flux = envelope.flux ?? old?.flux;
  const distributor = envelope.distributor ?? oldDistributors[0];
  if (!flux || !distributor || !(old || envelope.hasVersion)) {
    const guesses = ["the header's flux, distributor or version is not given; add match, or read the files with --as"];
    if (parts.some(({ section }) => section === "serviceHeader")) draft.report({ subject: "match", place, guesses });
    return;
  }
  const { version, guess } = findVersion(guide.prose, out, old?.versions?.at(-1));
  const isSameFlux = flux === old?.flux && oldDistributors.includes(distributor);
  const sameHeader = specWithHeader({ flux, distributors: [distributor], versions: [version] }, builtIn, out);
  const isTaken = isSameFlux && old.versions?.includes(version) && base?.ownFiles.some(({ id }) => id === base.id);
  const guesses = [
    guess ?? [],
    sameHeader ? `the built-in ${sameHeader.id} matches this header too; this spec is preferred` : [],
    isTaken ? `your ${base?.id} has this version already; correct it here, or generate will refuse the two` : [],
  ].flat();
  const match = {
    flux: flux === old?.flux ? undefined : flux,
    distributor: oldDistributors.includes(distributor) ? undefined : distributor,
    versions: [version],
    preferred: sameHeader && true,
  };
  draft.setRow(["match"], match, { subject: "match", place, guesses });
}

function writeDialect(
  draft: Draft,
  { dialect, dialectGuess, envelope, place }: Imported,
  base: Base | undefined,
): void {
  const old = { separator: ";", fixedWidth: false, ...base?.spec.dialect };
  const stated = { ...dialect, ...(dialect.separator !== undefined && old.fixedWidth && { fixedWidth: false }) };
  const changes = Object.entries(stated).filter(([key, value]) => value !== old[key as keyof typeof old]);
  const isUnknown = !base && !envelope.base && !dialect.fixedWidth && dialect.separator === undefined;
  const guesses = isUnknown ? ['the guide names no separator; taken for ";"'] : dialectGuess ? [dialectGuess] : [];
  // With no base to say it, even the default separator is written, so that its guess has a line.
  const isOwn = !base && !envelope.base && !dialect.fixedWidth;
  if (isOwn || changes.length > 0)
    draft.setRow(["dialect"], Object.fromEntries(isOwn ? [["separator", ";"], ...changes] : changes), {
      subject: "dialect",
      place,
      guesses,
    });
}
