import type { Dialect } from "../../runtime/layout.js";
import type { FileNameLayout, Lifecycle, Match, Spec } from "../../runtime/spec.js";
import type { Problem } from "../errors.js";
import { type BaseModel, type SectionModel, type SpecModel, sectionNames } from "../model.js";
import { Context } from "./context.js";
import { fieldFinder, TEXT } from "./find-field.js";
import type { Layer } from "./layer.js";
import { mergeLayers } from "./merge.js";
import { resolveLists, soundLists } from "./resolve-lists.js";
import { checkCode } from "./resolve-rules.js";
import { resolveSection } from "./resolve-section.js";
import { parseLength } from "./resolve-type.js";

/** Undefined for a base. The model is only as sound as the context is free of problems. */
export function resolveSpec(context: Context): SpecModel | undefined {
  const { spec, chain } = context;
  const own = chain.at(-1) as Layer;
  const dialect = resolveDialect(context);
  const lists = resolveLists(context, dialect.quoting === "rfc4180" ? undefined : dialect.separator);
  if (!spec.body) return undefined;
  const widths = resolveWidths(context);
  const sections = sectionNames
    .filter((name) => spec[name])
    .map((name) => resolveSection(context, name, lists, name === "body" ? widths[0] : undefined));
  const body = sections.find((section) => section.name === "body") as SectionModel;
  checkEnvelope(context, body, widths, dialect);
  for (const section of sections) checkLiterals(context, section, dialect);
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
    lifecycle: resolveLifecycle(context, body),
    sections,
    body,
    warnings: context.warnings,
    origin: !own.builtIn ? "own" : chain.some((layer) => !layer.builtIn) ? "inherited" : "built-in",
  };
}

/** What the last file of the chain inherits. A base need not be whole, so its problems are nobody's. */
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
  const sections = sectionNames.flatMap((name) => {
    const raw = context.spec[name];
    const section =
      raw &&
      ifSound(() => resolveSection(context, name, lists, name === "body" ? resolveWidths(context)[0] : undefined));
    return section && section.fields.length === Object.keys(raw.fields ?? {}).length ? [section] : [];
  });
  return {
    id,
    base: resolveBase(bases),
    match: ifSound(() => resolveMatch(context)),
    fileName: ifSound(() => resolveFileName(context)),
    lists: soundLists(lists),
    sections,
  };
}

function resolveDialect(context: Context): Dialect {
  const { separator: written = ";", decimal = ".", columnNames = false, ...stated } = context.spec.dialect ?? {};
  const separator = written === "\\t" ? "\t" : written;
  const path = ["dialect", "separator"];
  if (!/^[\t!#-*,/:-@[-`{-~]$/.test(separator)) {
    context.report(
      `"${separator}" cannot separate fields; use one punctuation mark that numbers do not hold, such as ";", ",", "|" or "\\t"`,
      path,
    );
    return { separator: ";", decimal, columnNames };
  }
  if (separator === decimal)
    context.report("the separator is also the decimal mark; change one of the two", path, ["dialect", "decimal"]);
  return { separator, decimal, columnNames, ...stated };
}

function resolveWidths(context: Context): number[] {
  const { fields = {}, widths = [] } = context.spec.body ?? {};
  const full = Math.max(1, ...Object.keys(fields).map(Number).filter(Number.isInteger));
  for (const [index, width] of widths.entries()) {
    if (Number(width) > full)
      context.report(
        `the width ${width} is beyond the body's ${full} fields; list only narrower lines`,
        ["body", "widths", index],
        ["body", "fields"],
      );
  }
  return [...new Set([...widths.map(Number), full])].sort((a, b) => a - b);
}

function checkEnvelope(context: Context, body: SectionModel, widths: readonly number[], dialect: Dialect): void {
  const { footer } = context.spec;
  if (footer && !footer.roles?.endMark && widths.includes(Object.keys(footer.fields ?? {}).length)) {
    context.report(
      "the footer has as many fields as a record, so nothing tells them apart; name its end mark under roles, as endMark",
      ["footer"],
    );
  }
  for (const { number, label } of dialect.columnNames && dialect.quoting !== "rfc4180" ? body.fields : []) {
    if (label.includes(dialect.separator) || /[\r\n]/.test(label)) {
      context.report(
        "this label is written as a column name, so it cannot hold the separator or a line break; remove it, or declare dialect.quoting: rfc4180",
        ["body", "fields", number, "label"],
      );
    }
  }
}

function checkLiterals(context: Context, { name, fields }: SectionModel, { separator, quoting }: Dialect): void {
  for (const { number, format, dated, kind } of quoting === "rfc4180" ? [] : fields) {
    if (!(kind === "timestamp" ? ":" : dated?.template)?.includes(separator)) continue;
    context.report(
      `${format} holds the separator "${separator}"; change one of the two, or declare dialect.quoting: rfc4180`,
      [name, "fields", number, "format"],
      ["dialect", "separator"],
    );
  }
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
  const inherited = context.chain.slice(0, -1).flatMap((_, index) => {
    const base = mergeLayers(context.chain.slice(0, index + 1)).spec.match;
    const sharesOne = [base?.distributor ?? []].flat().some((code) => distributors.includes(code));
    return base?.flux === flux && sharesOne ? (base.versions ?? []) : [];
  });
  const olderVersions = [...new Set(inherited)].filter((version) => !versions.includes(version));
  return {
    flux,
    distributor,
    ...(distributors.length > 1 && { distributors }),
    versions,
    ...(olderVersions.length > 0 && { olderVersions }),
  };
}

function resolveRetention(text: string | undefined): Spec["retention"] {
  return text === undefined
    ? undefined
    : { count: Number.parseInt(text, 10), unit: text.includes("day") ? "days" : "months" };
}

function resolveFileName(context: Context): FileNameLayout | undefined {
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

function resolveLifecycle(context: Context, body: SectionModel): Lifecycle | undefined {
  if (!context.spec.lifecycle) return undefined;
  const { key, status, next } = context.spec.lifecycle;
  if (!key || !status || !next)
    return context.reportMissing("lifecycle needs key, status and next; add them", ["lifecycle"]);
  const find = fieldFinder(context, ["body"], body.fields);
  const keys = key.map((reference, index) => find(reference, ["lifecycle", "key", index])?.name ?? "");
  const field = find(status, ["lifecycle", "status"], TEXT);
  if (!field) return undefined;
  for (const [from, following] of Object.entries(next)) {
    checkCode(context, field, from, ["lifecycle", "next", from]);
    for (const [index, to] of following.entries()) checkCode(context, field, to, ["lifecycle", "next", from, index]);
  }
  return { key: keys, status: field.name, next };
}
