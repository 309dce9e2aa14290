import { fieldKinds } from "../field-kinds.js";
import { describeField, isNullable, type SpecModel } from "../model.js";
import { columnName, tableName } from "./sql-names.js";
import { render } from "./template.js";

/** Columns keep the fields' names and order wherever PostgreSQL allows, so that output loads with no mapping. */
export function emitSql(spec: SpecModel, ids: readonly string[]): string {
  const names = spec.body.fields.map(({ name }) => name);
  return render("table.sql", {
    id: spec.id,
    title: spec.title,
    table: tableName(spec.id, ids),
    columns: spec.body.fields.map((field) => {
      const name = columnName(field.name, names);
      return {
        name,
        field: name === field.name ? undefined : field.name,
        type: fieldKinds[field.kind].sql(field),
        nullable: isNullable(field),
        comment: describeField(field),
      };
    }),
  });
}
