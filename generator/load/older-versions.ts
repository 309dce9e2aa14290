// Which older versions a spec can read. It can only if it gives each of their values the same name and meaning.

import { isDeepStrictEqual } from "node:util";
import { compareVersions, rowsOf } from "../../runtime/internal.js";
import { type FieldModel, keyOf, type SectionModel, type SpecModel } from "../model.js";

export function withOlderVersions(spec: SpecModel, all: readonly SpecModel[]): SpecModel {
  const { match } = spec;
  if (!match) return spec;
  const isOlder = (other: SpecModel): boolean =>
    other.match?.flux === match.flux &&
    other.match?.distributors.some((code) => spec.match?.distributors.includes(code)) &&
    compareVersions(other.match, match) < 0;
  const older = all.filter(isOlder);
  const versionsOf = (specs: SpecModel[]): string[] => specs.flatMap((other) => other.match?.versions ?? []);
  // Two distributors may have different layouts under one version number.
  const excluded = [...match.versions, ...versionsOf(older.filter((other) => !onlyAppends(other, spec)))];
  const olderVersions = [...new Set(versionsOf(older))].filter((version) => !excluded.includes(version)).sort();
  return olderVersions.length > 0 ? { ...spec, match: { ...match, olderVersions } } : spec;
}

function onlyAppends(old: SpecModel, spec: SpecModel): boolean {
  const sectionsOf = ({ sections }: SpecModel): string[] => [...new Set(sections.map(({ name }) => name))];
  return (
    isDeepStrictEqual([old.dialect, sectionsOf(old)], [spec.dialect, sectionsOf(spec)]) &&
    old.sections.every((before) => spec.sections.some((section) => continues(before, section)))
  );
}

function continues(old: SectionModel, section: SectionModel): boolean {
  const [before, after] = [rowsOf(old), rowsOf(section)];
  // A header is read before the spec is chosen. And a field that follows an open repeat would take its last item.
  const canGrow = old.name === "body" && !before.some(({ repeat }) => repeat?.max !== undefined);
  const meaningOf = (one: SectionModel, rows: readonly FieldModel[]): unknown[] => [
    [keyOf(one), one.roles, one.type?.tag, one.type?.when],
    rows.map(meaningOfRow),
  ];
  return isDeepStrictEqual(meaningOf(old, before), meaningOf(section, canGrow ? after.slice(0, before.length) : after));
}

/** What decides the value that a cell gives. Lengths, lists and bounds only decide whether it is refused. */
function meaningOfRow(row: FieldModel): unknown[] {
  const { name, filler, kind, unit, room, dated, numeric, sign, impliedDecimals, missing, repeat, codes, align } = row;
  return [
    [name, filler, kind, unit, room, dated, sign, impliedDecimals, missing, repeat, codes?.trueCode, align, row.column],
    [numeric?.implied && numeric.decimals, numeric?.overpunch, numeric?.trailingSign, numeric?.marks, codes?.spellings],
    rowsOf(row).map(meaningOfRow),
  ];
}
