import { rowsOf } from "../../runtime/internal.js";
import type { FileNameFormat, Match, Spec } from "../../runtime/spec/spec.js";
import type { SectionName } from "../../runtime/tables/field.js";
import type { Problem } from "../errors.js";
import { ancestriesOf, type BaseModel, pathOf, type SectionModel, type SpecModel } from "../model.js";
import { checkTies } from "./check-ties.js";
import { Context } from "./context.js";
import type { Layer } from "./layer.js";
import { resolveIdentity, resolveLifecycle } from "./resolve-across-files.js";
import { checkTables, resolveDialect } from "./resolve-dialect.js";
import { checkNumbering, withLinks } from "./resolve-links.js";
import { type Lists, resolveLists, soundLists } from "./resolve-lists.js";
import { resolveRecords } from "./resolve-records.js";
import { resolveSection, resolveWidths } from "./resolve-section.js";
import { withSelectors } from "./resolve-selectors.js";
import { withTotals } from "./resolve-totals.js";
import { parseLength } from "./resolve-type.js";

/** Undefined for a base. The model can be trusted only if the context has no problems. */
export function resolveSpec(context: Context): SpecModel | undefined {
  const { spec, chain } = context;
  const own = chain.at(-1) as Layer;
  const dialect = resolveDialect(context);
  const lists = resolveLists(context, dialect.quoting === "rfc4180" ? undefined : dialect.separator);
  if (!spec.body) return undefined;
  const widths = resolveBodyWidths(context);
  const sections = resolveSections(context, lists, dialect.separator, widths);
  const bodies = sections.filter(({ name }) => name === "body");
  const [body] = bodies;
  if (!body) return undefined;
  checkTables(context, sections, widths, dialect);
  return {
    id: own.id,
    title: spec.title ?? own.id,
    note: spec.note,
    match: resolveMatch(context),
    retention: resolveRetention(spec.retention),
    dialect,
    fileName: resolveFileName(context),
    base: resolveBase(chain),
    lists: soundLists(lists),
    widths,
    counts: spec.footer?.counts,
    lifecycle: resolveLifecycle(context, bodies),
    identity: resolveIdentity(context, bodies),
    sections,
    body,
    preferred: spec.match?.preferred ?? false,
    warnings: context.warnings,
    origin: !own.builtIn ? "own" : chain.some((layer) => !layer.builtIn) ? "inherited" : "built-in",
    hasBuiltInId: chain.some(({ id, builtIn }) => builtIn && id === own.id),
  };
}

/** Each part may refer to those before it. `attempt` resolves one part, and may leave it out. */
function resolveSections(
  context: Context,
  lists: Lists,
  separator: string,
  widths: readonly number[],
  attempt = (resolve: () => SectionModel[]): SectionModel[] => resolve(),
): SectionModel[] {
  const headers: SectionModel[] = [];
  const envelope = (name: SectionName, bodies: readonly SectionModel[] = []): SectionModel[] => {
    if (!context.spec[name]) return [];
    return attempt(() => {
      const section = withLinks({ context, section: resolveSection(context, [name], lists), headers, bodies });
      return [withTotals(context, section, bodies)];
    });
  };
  headers.push(...envelope("serviceHeader"));
  headers.push(...envelope("functionalHeader"));
  const bodies = context.spec.body ? attempt(() => resolveBodies(context, lists, separator, widths, headers)) : [];
  return [...headers, ...bodies, ...envelope("footer", bodies)];
}

function resolveBodies(
  context: Context,
  lists: Lists,
  separator: string,
  widths: readonly number[],
  headers: readonly SectionModel[],
): SectionModel[] {
  const hasTypes = context.spec.body?.records !== undefined;
  const bodies = hasTypes
    ? resolveRecords(context, lists, separator)
    : [resolveSection(context, ["body"], lists, widths[0])];
  // Outer types come first, so that a field inherits what the one it equals has inherited.
  const depthOf = (section: SectionModel): number =>
    Math.max(...ancestriesOf(section, bodies).map(({ length }) => length));
  for (const section of bodies.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    const linked = withLinks({ context, section, headers, bodies });
    bodies[bodies.indexOf(section)] = withSelectors({ context, section: linked, headers, bodies });
  }
  checkNumbering(context, bodies);
  if (!hasTypes) return bodies;
  checkTies(context, bodies);
  return bodies.map((type) => withTotals(context, type, bodies));
}

/** What the last file of the chain inherits. A base may be incomplete, so its own problems are not reported. */
function resolveBase(chain: readonly Layer[]): BaseModel | undefined {
  const bases = chain.slice(0, chain.findLastIndex(({ id }) => id !== chain.at(-1)?.id) + 1);
  const id = bases.at(-1)?.id;
  if (id === undefined) return undefined;
  const problems: Problem[] = [];
  const context = new Context(bases, problems);
  const ifSound = <Part>(resolve: () => Part): Part | undefined => {
    const before = problems.length;
    const part = resolve();
    return problems.length === before ? part : undefined;
  };
  const lists = resolveLists(context);
  const ifWhole = (resolve: () => SectionModel[]): SectionModel[] => {
    const sections = ifSound(resolve) ?? [];
    const isWhole = (section: SectionModel): boolean =>
      rowsOf(section).length === Object.keys(context.table(pathOf(section)).fields ?? {}).length;
    return sections.every(isWhole) ? sections : [];
  };
  const { separator } = resolveDialect(context);
  const sections = resolveSections(context, lists, separator, resolveBodyWidths(context), ifWhole);
  return {
    id,
    base: resolveBase(bases),
    match: ifSound(() => resolveMatch(context)),
    fileName: ifSound(() => resolveFileName(context)),
    lists: soundLists(lists),
    sections,
  };
}

function resolveBodyWidths(context: Context): number[] {
  const { records } = context.spec.body ?? {};
  if (!records) return resolveWidths(context, ["body"]);
  return [Math.max(1, ...Object.values(records).map((type) => Object.keys(type.fields ?? {}).length))];
}

function resolveMatch(context: Context): Match | undefined {
  const { match, serviceHeader } = context.spec;
  if (!match) return undefined;
  const { flux, versions } = match;
  const distributors = [...new Set([match.distributor ?? []].flat())];
  const [distributor] = distributors;
  if (!flux || !distributor || !versions) {
    return context.reportMissing(
      "match needs flux, distributor and versions, as in { flux: ABCD, distributor: GRD1, versions: [01-0] }",
      ["match"],
    );
  }
  if (!serviceHeader?.roles?.flux || !serviceHeader.roles.distributor || !serviceHeader.roles.version) {
    return context.reportMissing(
      "match needs a serviceHeader whose roles name its flux, distributor and version fields; add them, extend gtg/envelope, or remove match",
      ["match"],
    );
  }
  return { flux, distributors, versions };
}

function resolveRetention(text: string | undefined): Spec["retention"] {
  return text === undefined
    ? undefined
    : { count: Number.parseInt(text, 10), unit: text.includes("day") ? "days" : "months" };
}

function resolveFileName(context: Context): FileNameFormat | undefined {
  if (!context.spec.fileName) return undefined;
  const { separator, parts } = context.spec.fileName;
  if (!separator || !parts)
    return context.reportMissing("fileName needs a separator and parts; add them", ["fileName"]);
  if (!/^[\w-]+$/.test(separator))
    context.report(`"${separator}" cannot stand in a file name; use _ or -`, ["fileName", "separator"]);
  return {
    separator,
    parts: parts.map(({ role, length }, index) => {
      const size =
        parseLength(length)?.size ??
        context.report(`"${length}" is not a length; write X(n) or 9(n)`, ["fileName", "parts", index, "length"]);
      return { role, size: size ?? 0 };
    }),
  };
}
