// Looks up `type.field`, in a header or in a record that encloses another.

import { ancestriesOf, type FieldModel, nameOf, pathOf, type SectionModel, sectionNames } from "../model.js";
import type { Context } from "./context.js";
import { fieldFinder, type KindDemand } from "./find-field.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

/** A section, and those that it may refer to. */
export interface Surroundings {
  context: Context;
  section: SectionModel;
  headers: readonly SectionModel[];
  bodies: readonly SectionModel[];
}

/** The headers above a section, and the types in whose groups it always stands. */
export function enclosersOf({ section, headers, bodies }: Surroundings): SectionModel[] {
  const [chain = [], ...others] = ancestriesOf(section, bodies);
  const above = headers.filter(({ name }) => sectionNames.indexOf(name) < sectionNames.indexOf(section.name));
  return [...above, ...chain.filter((type) => others.every((other) => other.includes(type)))];
}

/** Undefined, once reported, unless `name` is one of the candidates. */
export function findEncloser(
  scope: Surroundings,
  name: string,
  path: Path,
  candidates = enclosersOf(scope),
): SectionModel | undefined {
  const { context, section, bodies } = scope;
  const found = candidates.findLast((candidate) => nameOf(candidate) === name);
  const { parent, closes } = context.table(pathOf(section));
  // A place that is faulty has its own message.
  if (found || ((parent ?? closes) && !section.type?.parents && !section.type?.closes)) return found;
  const names = candidates.map(nameOf);
  if (!bodies.some((type) => nameOf(type) === name) && !(name in context.spec))
    return context.report(
      `there is no record type or header "${name}"; ${names.length > 0 ? suggest(name, names) : "remove this key"}`,
      path,
    );
  const isSometimes = ancestriesOf(section, bodies)
    .flat()
    .some((type) => nameOf(type) === name);
  const fix =
    names.length > 0
      ? `name one that does: ${names.join(", ")}`
      : `give ${nameOf(section)} a parent, or remove this key`;
  return context.report(`${name} does not ${isSometimes ? "always " : ""}enclose ${nameOf(section)}; ${fix}`, path);
}

export function findEnclosing(
  scope: Surroundings,
  reference: string,
  path: Path,
  demand?: KindDemand,
  candidates?: SectionModel[],
): { of: string; field: FieldModel } | undefined {
  const dot = reference.indexOf(".");
  if (dot < 0) {
    const example = nameOf(enclosersOf(scope).at(-1) ?? scope.section);
    return scope.context.report(
      `"${reference}" does not say whose field it is; write it as in ${example}.${reference}`,
      path,
    );
  }
  const of = reference.slice(0, dot);
  const owner = findEncloser(scope, of, path, candidates);
  const field =
    owner && fieldFinder(scope.context, pathOf(owner), owner.fields)(reference.slice(dot + 1), path, demand);
  return field && { of, field };
}
