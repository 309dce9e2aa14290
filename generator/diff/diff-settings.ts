// What differs between two specs outside their tables.

import { quoteOf } from "../../runtime/internal.js";
import type { Identity } from "../../runtime/spec/spec.js";
import type { SpecModel } from "../model.js";
import { breaking, changed, type Difference, FILES, MEANING, NOTHING } from "./change.js";
import type { Rename } from "./diff-checks.js";

/** `renameIn` gives the new names of the fields of an old record type, or of the old body. */
export function diffSettings(old: SpecModel, spec: SpecModel, renameIn: (recordType?: string) => Rename): Difference[] {
  const compare = (subject: string, value: (model: SpecModel) => unknown, breaks = NOTHING): Difference[] => {
    const text = (found: unknown): string | undefined =>
      found === undefined ? undefined : typeof found === "object" ? JSON.stringify(found) : String(found);
    return changed(subject, text(value(old)), text(value(spec)), breaks);
  };
  // A spec with another id is a new version. The old spec goes on reading its own files, so no version is lost.
  const versionLost =
    old.id === spec.id && old.match?.versions.some((version) => !spec.match?.versions.includes(version));
  const distributorLost = old.match?.distributors.some((code) => !spec.match?.distributors.includes(code));
  const rename = renameIn(old.lifecycle?.recordType);
  const lifecycleOf = ({ lifecycle }: SpecModel): unknown =>
    lifecycle && lifecycle === old.lifecycle
      ? { ...lifecycle, key: lifecycle.key.map(rename), status: rename(lifecycle.status) }
      : lifecycle;
  const framingOf = ({ dialect }: SpecModel): string =>
    dialect.fixedWidth ? "fixed width" : JSON.stringify(dialect.separator);
  return [
    ...compare("title", (model) => `"${model.title}"`),
    ...compare("flux", (model) => model.match?.flux, breaking(!!old.match, true)),
    ...compare(
      "distributor",
      (model) => model.match?.distributors.join(", ") || undefined,
      distributorLost ? FILES : NOTHING,
    ),
    ...compare("versions", (model) => model.match?.versions.join(", "), versionLost ? FILES : NOTHING),
    ...compare("preferred to a built-in spec", (model) => model.preferred, MEANING),
    ...compare("retention", (model) => model.retention && `${model.retention.count} ${model.retention.unit}`),
    ...compare("separator", framingOf, FILES),
    // A file without them is still read, with a warning.
    ...compare(
      "trailing separator",
      (model) => model.dialect.trailingSeparator ?? false,
      old.dialect.trailingSeparator ? FILES : NOTHING,
    ),
    ...compare("trimmed lines", (model) => model.dialect.trimmed ?? false, old.dialect.trimmed ? FILES : MEANING),
    // Besides what is refused, a text then keeps or loses its spaces.
    ...compare(
      "tolerant",
      ({ dialect }) => dialect.tolerant ?? true,
      breaking(spec.dialect.tolerant === false, false, true),
    ),
    ...compare("decimal mark", (model) => `"${model.dialect.decimal}"`, FILES),
    // A mark that was read as a decimal one may now group thousands.
    ...compare(
      "thousands mark",
      ({ dialect }) => dialect.thousands && `"${dialect.thousands}"`,
      breaking(
        !!old.dialect.thousands || /[.,]/.test(spec.dialect.thousands ?? ""),
        false,
        /[.,]/.test(spec.dialect.thousands ?? ""),
      ),
    ),
    ...compare("quote", ({ dialect }) => quoteOf(dialect), breaking(true, false, true)),
    ...diffSkip(old.dialect.skip ?? [], spec.dialect.skip ?? []),
    ...compare("quoting", (model) => model.dialect.quoting, FILES),
    ...compare("encoding", (model) => model.dialect.encoding, FILES),
    ...compare("line of column names", (model) => model.dialect.columnNames, FILES),
    ...compare("the footer counts", (model) => model.counts ?? "records", FILES),
    ...compare(
      "file name",
      (model) => model.fileName?.parts.map(({ role, size }) => `${role}(${size})`).join(model.fileName.separator),
      old.fileName ? MEANING : NOTHING,
    ),
    ...compare("lifecycle", lifecycleOf, old.lifecycle ? MEANING : NOTHING),
    ...diffIdentity(old.identity, spec.identity, renameIn(old.identity?.recordType)),
  ];
}

/** A line that is now skipped may have been a record, and one that no longer is will be refused. */
function diffSkip(old: readonly string[], skip: readonly string[]): Difference[] {
  const onlyIn = (some: readonly string[], others: readonly string[]): string[] =>
    some.filter((one) => !others.includes(one));
  return [
    ...onlyIn(skip, old).map((source): Difference => [`skip ${source} added`, breaking(true, false, true)]),
    ...onlyIn(old, skip).map((source): Difference => [`skip ${source} removed`, FILES]),
  ];
}

/**
 * Another identity puts other lines in force, and so changes what is billed. The order within a list does not matter.
 */
function diffIdentity(old: Identity | undefined, identity: Identity | undefined, rename: Rename): Difference[] {
  const partsOf = (own: Identity | undefined, name: Rename): Record<string, string | undefined> => ({
    key: own?.key.map(name).sort().join(", "),
    variant: own?.variant?.map(name).sort().join(", "),
    span: own?.span && [own.span.of ?? [], own.span.from, own.span.to].flat().map(name).join(", "),
    action: own?.action && name(own.action),
    corrections: own?.corrections?.toSorted().join(", "),
    deletions: own?.deletions?.toSorted().join(", "),
  });
  const after = partsOf(identity, String);
  return Object.entries(partsOf(old, rename)).flatMap(([part, before]) =>
    changed(`identity's ${part}`, before, after[part], old ? MEANING : NOTHING),
  );
}
