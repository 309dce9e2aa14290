// What the built-in specs already know of a guide's fields. One thing has one name, so a label that they have keeps it.

import type { SectionName } from "../../../runtime/tables/field.js";
import type { Role } from "../../../runtime/tables/layout.js";
import { type BaseModel, type FieldModel, type SpecModel, sectionOf } from "../../model.js";
import type { FieldRow } from "../guide.js";
import { plain } from "../plain.js";
import { exampleCode } from "../write/flux-facts.js";

export type RowsBySection = ReadonlyMap<SectionName, readonly FieldRow[]>;

export class Envelope {
  /** The built-in base that the guide's envelope is, if it is one. */
  readonly base: string | undefined;
  /** As the service header's examples give them. */
  readonly flux: string | undefined;
  readonly distributor: string | undefined;
  readonly hasVersion: boolean;
  /** Those of the same flux first. */
  private known: SpecModel[];
  private byLabel: Map<string, FieldModel>;

  constructor(builtIn: readonly SpecModel[], sections: RowsBySection) {
    this.known = [...builtIn];
    this.byLabel = fieldsByLabel(builtIn);
    const alike = builtIn.find((spec) => hasEnvelopeOf(spec, sections));
    this.base = alike && envelopeBaseOf(alike).id;
    const rowOf = (role: Role): FieldRow | undefined =>
      sections.get("serviceHeader")?.find((row, index) => this.roleOf("serviceHeader", row, index) === role);
    this.flux = exampleCode(rowOf("flux"));
    this.distributor = exampleCode(rowOf("distributor"));
    this.hasVersion = rowOf("version") !== undefined;
    const kinship = ({ match }: SpecModel): number =>
      (match?.flux === this.flux ? 2 : 0) + Number(match?.distributors[0] === this.distributor);
    this.known = builtIn.toSorted((a, b) => kinship(b) - kinship(a));
    this.byLabel = fieldsByLabel(this.known);
  }

  /** In a known envelope a field is known by its place, whatever the guide calls it. */
  fieldFor(section: SectionName, row: FieldRow, index: number): FieldModel | undefined {
    const [first] = this.known;
    const isFixed = this.base && first && (section === "serviceHeader" || section === "footer");
    return (isFixed && sectionOf(first, section)?.fields[index]) || this.byLabel.get(keyOf(section, row.label));
  }

  roleOf(section: SectionName, row: FieldRow, index: number): Role | undefined {
    if (section === "body") return undefined;
    const name = this.fieldFor(section, row, index)?.name;
    const roles = this.known.flatMap((spec) => Object.entries(sectionOf(spec, section)?.roles ?? {}));
    return roles.find(([, holder]) => holder === name)?.[0] as Role | undefined;
  }
}

function keyOf(section: SectionName, label: string): string {
  return `${section} ${plain(label)}`;
}

/** The first to have a label keeps it. */
function fieldsByLabel(specs: readonly SpecModel[]): Map<string, FieldModel> {
  const all = specs.flatMap(({ sections }) =>
    sections.flatMap(({ name, fields }) => fields.map((field) => [keyOf(name, field.label), field] as const)),
  );
  return new Map(all.reverse());
}

/** The furthest of its bases that has a service header. */
function envelopeBaseOf(model: BaseModel): BaseModel {
  return model.base && sectionOf(model.base, "serviceHeader") ? envelopeBaseOf(model.base) : model;
}

/** The same number of fields in the service header and the footer, nearly all under the same labels. */
function hasEnvelopeOf(spec: SpecModel, sections: RowsBySection): boolean {
  const byLabel = fieldsByLabel([spec]);
  return (["serviceHeader", "footer"] as const).every((name) => {
    const { length } = sectionOf(spec, name)?.fields ?? [];
    const numbers = sections.get(name)?.map(({ label }) => byLabel.get(keyOf(name, label))?.number) ?? [];
    const isInPlace = numbers.every((number, index) => (number ?? index + 1) === index + 1);
    return isInPlace && numbers.length === length && numbers.filter(Boolean).length >= length * 0.7;
  });
}
