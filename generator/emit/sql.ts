import { outerTypesOf, sqlTypeOf } from "../../runtime/internal.js";
import { describeField } from "../describe.js";
import { bodiesOf, type FieldModel, isNullable, type SectionModel, type SpecModel } from "../model.js";
import { columnName, tableName } from "./sql-names.js";
import { render } from "./template.js";

/** What each of a spec's tables is named after. */
export function tableIdsOf(spec: SpecModel): string[] {
  return bodiesOf(spec).map(({ type }) => (type ? `${spec.id}:${type.recordType.replace(/[A-Z]/g, "-$&")}` : spec.id));
}

/** Columns keep the fields' names and order wherever PostgreSQL allows, so that output loads with no mapping. */
export function emitSql(spec: SpecModel, ids: readonly string[]): string {
  const ownIds = tableIdsOf(spec);
  const tables = bodiesOf(spec).map((section, index) => ({
    table: tableName(ownIds[index] as string, ids),
    title: section.type ? `${spec.title}: ${section.type.recordType}` : spec.title,
    columns: [...columnsOf(section), ...linkColumns(section)],
  }));
  return render("table.sql", { id: spec.id, tables });
}

function columnsOf({ fields }: SectionModel): object[] {
  const names = fields.map(({ name }) => name);
  return fields.map((field) => {
    const name = columnName(field.name, names);
    return {
      name,
      field: name === field.name ? undefined : field.name,
      type: columnTypeOf(field),
      nullable: isNullable(field),
      comment: `${field.number}. ${describeField(field)}`,
    };
  });
}

/** A repeat is an array, or `jsonb` if it is of objects. */
function columnTypeOf(field: FieldModel): string {
  const type = sqlTypeOf(field);
  return field.fields ? "jsonb" : `${type}${type === "numeric" ? precisionOf(field) : ""}${field.repeat ? "[]" : ""}`;
}

/** PostgreSQL takes no precision over 1,000, but has no limit without one. */
function precisionOf({ numeric, impliedDecimals }: FieldModel): string {
  const { free, digits = 0, decimals = 0 } = numeric ?? {};
  if (free || impliedDecimals || digits + decimals > 1000) return "";
  return `(${digits + decimals}${decimals > 0 ? `, ${decimals}` : ""})`;
}

/**
 * Columns that link each record to its line and its parent, as in the CSV of each type. Without them, separate tables
 * would lose the file's order and its groups.
 */
function linkColumns(section: SectionModel): object[] {
  if (!section.type) return [];
  const parent = outerTypesOf(section.type).join(" or ");
  return [
    { name: "_file", type: "text", comment: "The file that it comes from." },
    { name: "_line", type: "bigint", comment: "Its line in that file." },
    ...(parent ? [{ name: "_parent", type: "bigint", comment: `The _line of its ${parent}.` }] : []),
  ].map((column) => ({ ...column, nullable: true }));
}
