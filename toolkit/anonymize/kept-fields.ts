import type { Field, Spec } from "gazflux/runtime";
import { hasPersonalFields, recordTypesOf, type Section } from "../../runtime/internal.js";
import { secrecyOf } from "./secrecy.js";

/** The fields whose own values are not replaced. Any but a plain body's comes after its table, as in `footer.count`. */
export function keptFieldsOf(spec: Spec): string[] {
  const inTable = (table: Section | null, prefix: string | undefined, mayHaveMoved: boolean): string[] => {
    const isKept = (field: Field): boolean =>
      !secrecyOf(spec, table as Section, field).isSecret &&
      field.name !== table?.roles?.fileName &&
      !(mayHaveMoved && field.examples?.length === 0);
    const namesOf = (fields: readonly Field[]): string[] =>
      fields.flatMap((field) =>
        field.fields ? namesOf(field.fields).map((name) => `${field.name}.${name}`) : isKept(field) ? field.name : [],
      );
    return namesOf(table?.fields ?? []).map((name) => (prefix ? `${prefix}.${name}` : name));
  };
  const mayHaveMoved = hasPersonalFields(spec);
  return [
    ...inTable(spec.serviceHeader, "serviceHeader", false),
    ...inTable(spec.functionalHeader, "functionalHeader", false),
    ...recordTypesOf(spec).flatMap((type) => inTable(type, type.recordType, mayHaveMoved)),
    ...inTable(spec.footer, "footer", mayHaveMoved),
  ];
}
