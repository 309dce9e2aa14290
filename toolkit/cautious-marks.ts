// For what leaves the company, an anonymized file or the HTML report, a field is personal where the spec has not said.

import type { Field, Spec } from "gazflux/runtime";
import { type Catalog, recordTypesOf, type Section } from "../runtime/internal.js";

/** Whether any field of its records says `personal`, true or false. Its headers may come from another spec. */
export function hasPersonalMarks(spec: Spec): boolean {
  const isMarked = ({ personal, fields }: Field): boolean => personal !== undefined || !!fields?.some(isMarked);
  return recordTypesOf(spec).some(({ fields }) => fields.some(isMarked));
}

export function cautiousCatalog(catalog: Catalog): Catalog {
  return "id" in catalog ? withCautiousMarks(catalog) : catalog.map(withCautiousMarks);
}

/** The same spec, in which unmarked free text is personal. So is every unmarked field, if it marks none of its records'. */
export function withCautiousMarks(spec: Spec): Spec {
  const isTrusted = hasPersonalMarks(spec);
  const marked = <Table extends Section>(table: Table, isTrusted: boolean): Table => {
    // A header's version, date or count describes the file, and nobody.
    const { sender: _, contract, ...ofFile } = table.roles ?? {};
    const mark = (field: Field): Field => {
      const { name, kind, value, personal, identifier, repeat, fields } = field;
      const isFreeText = kind === "text" && !fields && value === undefined && !identifier && name !== contract;
      const isPersonal = personal === undefined && !Object.values(ofFile).includes(name) && (isFreeText || !isTrusted);
      return {
        ...field,
        ...(isPersonal && { personal: true }),
        ...(fields && { fields: fields.map(mark) }),
        ...(repeat && !isTrusted && { repeat: { ...repeat, personal: true } }),
      };
    };
    return { ...table, fields: table.fields.map(mark) };
  };
  const envelope = (table: Section | null): Section | null =>
    table && marked(table, isTrusted || table.fields.some(({ personal }) => personal !== undefined));
  const recordTypes = spec.recordTypes?.map((type) => marked(type, isTrusted));
  return {
    ...spec,
    serviceHeader: envelope(spec.serviceHeader),
    functionalHeader: envelope(spec.functionalHeader),
    body: recordTypes?.[0] ?? marked(spec.body, isTrusted),
    ...(recordTypes && { recordTypes }),
    footer: envelope(spec.footer),
  };
}
