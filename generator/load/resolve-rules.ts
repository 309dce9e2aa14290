import { isNumeral, spellExact, toExact } from "../../runtime/internal.js";
import type { FieldModel, RuleModel } from "../model.js";
import type { Context } from "./context.js";
import { type FieldFinder, type KindDemand, NUMBER, TEXT } from "./find-field.js";
import { type Lists, lookUp } from "./resolve-lists.js";
import { boundOf } from "./resolve-values.js";
import { type RawRule, ruleKinds } from "./schema.js";
import { suggest } from "./suggest.js";
import type { Path } from "./yaml-file.js";

const DATE: KindDemand = {
  kinds: ["date", "dateTime", "month", "year", "time", "timestamp"],
  noun: "a date or a time",
};

type RuleKey = keyof RawRule;

/** Beyond `kind`, `field`, `when` and `severity`: the keys that each kind needs, and those that it also takes. */
const kindKeys: Record<(typeof ruleKinds)[number], { needs: RuleKey[]; takes?: RuleKey[]; field?: KindDemand }> = {
  required: { needs: [] },
  empty: { needs: [] },
  together: { needs: ["other"] },
  notBefore: { needs: ["other"], field: DATE },
  notBelow: { needs: ["other"], field: NUMBER },
  unique: { needs: [], takes: ["with"] },
  belongs: { needs: ["other", "groups"], field: TEXT },
  pattern: { needs: ["pattern"], field: TEXT },
  difference: { needs: ["of"], takes: ["tolerance", "rollover"], field: NUMBER },
  product: { needs: ["of"], takes: ["tolerance", "uncertainty", "times"], field: NUMBER },
  sum: { needs: ["of"], takes: ["tolerance"], field: NUMBER },
};

interface RuleScope {
  context: Context;
  find: FieldFinder;
  lists: Lists;
  at: Path;
}

export function resolveRules(context: Context, table: Path, find: FieldFinder, lists: Lists): RuleModel[] {
  return Object.entries(context.table(table).rules ?? {}).flatMap(
    ([name, raw]) => resolveRule({ context, find, lists, at: [...table, "rules", name] }, name, raw) ?? [],
  );
}

function resolveRule(scope: RuleScope, name: string, raw: RawRule): RuleModel | undefined {
  const { context, find, at } = scope;
  if (!/^[A-Za-z]\w*$/.test(name))
    context.report(`"${name}" cannot name a rule; use letters and digits, starting with a letter`, at);
  if (!raw.kind) return context.reportMissing(`the rule has no kind; use one of ${ruleKinds.join(", ")}`, at);
  const { needs, takes = [], field: demand } = kindKeys[raw.kind];
  const known: string[] = ["kind", "field", "when", "severity", ...needs, ...takes];
  for (const key of Object.keys(raw))
    if (!known.includes(key)) context.report(`a ${raw.kind} rule takes no ${key}; remove it`, [...at, key]);
  const missing = ["field" as const, ...needs].filter((key) => raw[key] === undefined);
  if (missing.length > 0) return context.reportMissing(`a ${raw.kind} rule needs ${missing.join(" and ")}; add it`, at);
  if ([raw.tolerance, ...(raw.uncertainty ?? [])].some((figure) => Number(figure) < 0))
    context.report("a tolerance cannot be negative; remove its sign", at);
  for (const key of ["tolerance", "times"] as const)
    if (raw[key] !== undefined && typeof boundOf(raw[key]) === "string")
      context.report(`${key} has too many digits to be kept exactly; use 15 at most`, [...at, key]);

  const field = find(raw.field ?? "", [...at, "field"], demand);
  const conditions = Object.entries(raw.when ?? {}).flatMap(([reference, texts]) => {
    const found = [texts].flat().flatMap((text) => resolveCondition(context, find, [...at, "when", reference], text));
    const values = found.map(([, value]) => value);
    return found[0] ? [[found[0][0], values.length > 1 ? values : values[0]]] : [];
  });
  if (raw.kind === "empty" && field?.mandatory)
    context.report(`"${field.name}" is mandatory, and so never empty; give it mandatory: N, or remove the rule`, [
      ...at,
      "field",
    ]);
  const particulars = resolveParticulars(scope, raw, field);
  if (!field || !particulars) return undefined;
  return {
    name,
    kind: raw.kind,
    field: field.name,
    ...particulars,
    ...(conditions.length > 0 && { when: Object.fromEntries(conditions) }),
    ...(raw.severity === "error" && { severity: raw.severity }),
  } as RuleModel;
}

function resolveParticulars(scope: RuleScope, raw: RawRule, field: FieldModel | undefined): object | undefined {
  const { context, find, lists, at } = scope;
  if (raw.pattern !== undefined) {
    const pattern = lookUp(context, lists.patterns, "patterns", raw.pattern, [...at, "pattern"]);
    return pattern && { pattern };
  }
  if (raw.kind === "unique") {
    if (at[0] !== "body")
      return context.report("a header or a footer is one line, so nothing in it can repeat; remove the rule", at);
    const others = (raw.with ?? []).map((reference, index) => find(reference, [...at, "with", index])?.name);
    return others.includes(undefined) ? undefined : { with: others };
  }
  if (raw.of) return resolveArithmetic(scope, raw, raw.of, field);
  if (raw.other === undefined) return {};
  const sameKind = field && { kinds: [field.kind], noun: `a field of kind ${field.kind}` };
  const other = find(
    raw.other,
    [...at, "other"],
    raw.kind === "notBefore" ? sameKind : raw.kind && kindKeys[raw.kind].field,
  );
  if (!other || !field) return undefined;
  if (!raw.groups) return { other: other.name };
  const owners: Record<string, string[]> = Object.create(null);
  for (const [owner, codes] of Object.entries(raw.groups)) {
    checkCode(context, other, owner, [...at, "groups", owner]);
    for (const [index, code] of codes.entries()) {
      checkCode(context, field, code, [...at, "groups", owner, index]);
      owners[code] = [...(owners[code] ?? []), owner];
    }
  }
  return { other: other.name, owners };
}

function resolveArithmetic(
  { context, find, at }: RuleScope,
  { kind, tolerance = "0", uncertainty = ["0", "0"], rollover, times }: RawRule,
  operands: readonly string[],
  field: FieldModel | undefined,
): object | undefined {
  if (kind !== "sum" && operands.length !== 2)
    return context.report(`a ${kind} is of two fields, as in [a, b]; to add up any number, use kind: sum`, [
      ...at,
      "of",
    ]);
  const of = operands.map((term, index) => {
    const reference = kind === "sum" ? term.replace(/^- */, "") : term;
    const name = find(reference, [...at, "of", index], NUMBER)?.name;
    if (kind === "sum" && name !== undefined && name === field?.name)
      return context.report(`${name} cannot be a term of its own sum; remove it`, [...at, "of", index]);
    return name && (reference === term ? name : `-${name}`);
  });
  if (rollover && rollover.wheels === undefined)
    context.reportMissing("rollover needs wheels; name the field that holds the index's number of digits", [
      ...at,
      "rollover",
    ]);
  const wheels =
    rollover?.wheels &&
    find(rollover.wheels, [...at, "rollover", "wheels"], { kinds: ["integer"], noun: "a whole number" })?.name;
  const flag =
    rollover?.flag && find(rollover.flag, [...at, "rollover", "flag"], { kinds: ["flag"], noun: "a flag" })?.name;
  if (of.includes(undefined)) return undefined;
  const rest =
    kind === "product"
      ? { uncertainty: uncertainty.map(Number), ...(times && { times: Number(times) }) }
      : wheels && { rollover: { wheels, flag } };
  return { of, tolerance: Number(tolerance), ...rest };
}

/** The path ends with the field that has to be `text`. */
export function resolveCondition(
  context: Context,
  find: FieldFinder,
  path: Path,
  text: string,
): [string, string | number | boolean][] {
  const reference = String(path.at(-1));
  const field = find(reference, path, {
    kinds: [...TEXT.kinds, ...NUMBER.kinds, "flag"],
    noun: "a text, a code, a flag or a number",
  });
  if (!field) return [];
  if (field.kind === "exact") {
    if (isNumeral(text)) return [[field.name, spellExact(toExact(text))]];
    return context.report(`"${field.name}" can never be "${text}"; write a number, such as -7.5`, path) ?? [];
  }
  if (field.numeric) {
    const fits = field.kind === "decimal" ? Number.isFinite(Number(text)) : Number.isSafeInteger(Number(text));
    if (!fits) context.report(`"${field.name}" can never be "${text}"; write a number that it can hold`, path);
    return [[field.name, Number(text)]];
  }
  checkCode(context, field, text, path);
  return [[field.name, field.kind === "flag" ? text === (field.codes?.trueCode ?? "O") : text]];
}

/** An inherited rule may still name a code that the spec deleted from an inherited list. That is not a fault. */
export function checkCode(context: Context, { name, codes }: FieldModel, code: string, path: Path): void {
  const known = codes?.values.map((value) => value.code) ?? [];
  if (!codes || codes.open || known.includes(code) || (context.isInherited(path) && !path.includes("when"))) return;
  context.report(`"${code}" is not a code of "${name}"; ${suggest(code, known)}`, path);
}
