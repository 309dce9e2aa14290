import type { Spec } from "gazflux/runtime";
import { recordTypesOf, type Values } from "gazflux/tools";
import { type RowStyle, type RowTemplate, sectionTemplate } from "../../toolkit/rows/index.js";

type TemplateOf = (record: Values) => RowTemplate;

/**
 * For each spec, a function that gives a record's template. Each is made once, as a run may have thousands of small
 * fluxes.
 */
export function templatesOf(style: RowStyle, added: readonly string[] = []): (spec: Spec) => TemplateOf {
  const bySpec = new Map<Spec, TemplateOf>();
  const make = (spec: Spec): TemplateOf => {
    const templates = new Map<unknown, RowTemplate>(
      recordTypesOf(spec).map((type) => [type.recordType, sectionTemplate(style, type, added)]),
    );
    const only = spec.recordTypes ? undefined : templates.get(undefined);
    return (record) => only ?? (templates.get(record.recordType) as RowTemplate);
  };
  return (spec) => {
    if (!bySpec.has(spec)) bySpec.set(spec, make(spec));
    return bySpec.get(spec) as TemplateOf;
  };
}
