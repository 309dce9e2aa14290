import { fieldKinds } from "../field-kinds.js";
import { isNullable, type SpecModel } from "../model.js";
import { wordsOf } from "../names.js";
import { describeField } from "./emit-section.js";
import { render } from "./template.js";

/** Columns keep the fields' names, so that JSON and CSV output load with no mapping. */
export function emitSql(spec: SpecModel): string {
  return render("table.sql", {
    id: spec.id,
    title: spec.title,
    table: wordsOf(spec.id).join("_").toLowerCase(),
    columns: spec.body.fields.map((field) => ({
      name: field.name,
      type: fieldKinds[field.kind].sql(field),
      nullable: isNullable(field),
      comment: describeField(field),
    })),
  });
}
