// The columns of a flux's records. They are those of all its versions, so that its files read as one table.

import type { Field, Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import {
  compareVersions,
  type FieldAcross,
  fieldsAcross,
  fluxOf,
  outerTypesOf,
  type RecordType,
  SAFE_DIGITS,
  type Section,
} from "../../runtime/internal.js";
import { fieldKinds } from "../field-kinds.js";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DIGITS_IN_8_BYTES,
  DIGITS_IN_16_BYTES,
  DOUBLE,
  decimalType,
  TIMESTAMP,
  TIMESTAMPTZ,
  VARCHAR,
  type ValueType,
} from "./value-types.js";

export interface Column {
  name: string;
  /** Its field's name, if the column needs another. */
  field?: string;
  label: string;
  unit?: string | undefined;
  isList?: boolean;
  /** In a list, that of each item. For objects, it is their members. */
  type: ValueType | readonly Column[];
}

/** A field, in one version's table. */
interface Version {
  name: string;
  field: Field;
  /** The members of a repeat of objects. */
  fields: Version[] | undefined;
  siblings: readonly Field[];
  /** It is in the spec that the records are read with. */
  isOwn: boolean;
  match: Spec["match"];
}

const FIXED_TYPES = { VARCHAR, BOOLEAN, DATE, TIMESTAMP, TIMESTAMPTZ };
const SOURCE_COLUMNS: readonly Column[] = [
  { name: "_file", label: "File", type: VARCHAR },
  { name: "_line", label: "Line", type: BIGINT },
];
const PARENT_COLUMN: Column = { name: "_parent", label: "Parent's line", type: BIGINT };

/** No field's name can start with an underscore. */
export function isSourceColumn({ name }: Column): boolean {
  return name.startsWith("_");
}

/** `section` is the body of `spec`, or one of its record types. The order does not depend on which version that is. */
export function columnsOf(specs: readonly Spec[], spec: Spec | undefined, section: Section | undefined): Column[] {
  const sections = specs
    .filter((other) => spec && fluxOf(other) === fluxOf(spec))
    .sort((a, b) => (a.id < b.id ? 1 : -1))
    .flatMap((other) => recordTypesOf(other).filter(({ recordType }) => recordType === section?.recordType))
    .sort((a, b) => b.fields.length - a.fields.length);
  const matchOf = (one: Section): Spec["match"] => specs.find((other) => recordTypesOf(other).includes(one))?.match;
  const isNested = sections.some((one) => outerTypesOf(one as RecordType).length > 0);
  return [
    ...merge(fieldsAcross(sections.map((one) => versionsIn(one.fields, one === section, matchOf(one))))),
    ...SOURCE_COLUMNS,
    ...(isNested ? [PARENT_COLUMN] : []),
  ];
}

function versionsIn(fields: readonly Field[], isOwn: boolean, match: Spec["match"]): Version[] {
  return fields.map((field) => ({
    name: field.name,
    field,
    fields: field.fields && versionsIn(field.fields, isOwn, match),
    siblings: fields,
    isOwn,
    match,
  }));
}

/**
 * Engines ignore letter case, so a name that differs from another only by it gets a number. The older field keeps its
 * name, so that a new version renames no column.
 */
function columnNames(all: readonly Version[]): Map<string, string> {
  const oldestFirst = all.toSorted((a, b) => compareVersions(a.match, b.match));
  const names = new Map<string, string>();
  const taken = new Set<string>();
  for (const name of new Set(oldestFirst.map(({ field }) => field.name))) {
    let free = name;
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${name}_${count}`;
    names.set(name, free);
    taken.add(free.toLowerCase());
  }
  return names;
}

function merge(all: readonly FieldAcross<Version>[]): Column[] {
  const names = columnNames(all.flatMap(({ versions }) => versions));
  return all.map(({ name, versions, members }) => {
    const own = versions.find(({ isOwn }) => isOwn)?.field;
    const units = new Set(versions.flatMap(({ field }) => field.unit ?? []));
    const { label, repeat, fields } = own ?? (versions[0] as Version).field;
    const column = names.get(name) as string;
    const words = {
      name: column,
      ...(column !== name && { field: name }),
      label,
      unit: units.size === 1 ? [...units][0] : own?.unit,
    };
    if (!versions.every(({ field }) => !field.repeat === !repeat && !field.fields === !fields))
      return { ...words, type: VARCHAR };
    return { ...words, isList: !!repeat, type: members ? merge(members) : commonType(versions) };
  });
}

/** Text, where the versions have no other type in common. */
function commonType(versions: readonly Version[]): ValueType {
  const [name = "VARCHAR", ...others] = new Set(versions.map(({ field }) => fieldKinds[field.kind].parquetType));
  if (others.length > 0) return VARCHAR;
  return name === "number" ? numberType(versions) : FIXED_TYPES[name];
}

/** It has all the digits that its bytes can hold, so that a field can grow and its older files still fit with it. */
function numberType(versions: readonly Version[]): ValueType {
  const scale = Math.max(...versions.map(decimalsOf));
  const digits = scale + Math.max(...versions.map(wholeDigitsOf));
  const hasKind = (kind: Field["kind"]): boolean => versions.some(({ field }) => field.kind === kind);
  if (digits <= DIGITS_IN_8_BYTES)
    return hasKind("decimal") || hasKind("exact") ? decimalType(DIGITS_IN_8_BYTES, scale) : BIGINT;
  if (digits <= DIGITS_IN_16_BYTES) return decimalType(DIGITS_IN_16_BYTES, scale);
  return hasKind("bigint") || hasKind("exact") ? VARCHAR : DOUBLE;
}

function wholeDigitsOf({ field: { kind, numeric } }: Version): number {
  const digits = numeric?.digits ?? 0;
  // Whatever its length, the reader refuses an integer that a `number` cannot hold.
  return kind === "integer" ? Math.min(digits, SAFE_DIGITS + 1) : digits;
}

function decimalsOf({ field, siblings }: Version): number {
  const holder = siblings.find(({ name }) => name === field.impliedDecimals);
  if (!holder) return field.impliedDecimals ? SAFE_DIGITS : (field.numeric?.decimals ?? 0);
  return Math.min(SAFE_DIGITS, 10 ** (holder.numeric?.digits ?? 2) - 1);
}
