// What a spec says about one thing from file to file: its lifecycle, and its identity.

import type { Identity, Lifecycle } from "../../runtime/spec/spec.js";
import type { Problem } from "../errors.js";
import { pathOf, type SectionModel } from "../model.js";
import { Context } from "./context.js";
import { type FieldFinder, fieldFinder, type KindDemand, NUMBER, TEXT } from "./find-field.js";
import { checkCode } from "./resolve-rules.js";

export const IDENTITY_DROPPED = "the inherited identity is dropped, as ";

const BOUND: KindDemand = { kinds: [...NUMBER.kinds, "date", "dateTime", "timestamp"], noun: "a number or a date" };
const ACTION: KindDemand = { kinds: [...TEXT.kinds, "flag"], noun: "a text, a code or a flag" };

/** The record type that has these fields. Failing that, the one that has the first, so that the others are reported. */
function holderOf(
  context: Context,
  bodies: readonly SectionModel[],
  subject: "lifecycle" | "identity",
  names: readonly string[],
): SectionModel | undefined {
  const has = ({ fields }: SectionModel, name: string | undefined): boolean =>
    fields.some((field) => field.name === name);
  const holders = bodies.filter((body) => names.every((name) => has(body, name)));
  if (holders.length > 1)
    return context.report(`several record types have the ${subject}'s fields; rename them in all but one`, [subject]);
  return holders[0] ?? bodies.find((body) => has(body, names[0])) ?? bodies[0];
}

export function resolveLifecycle(context: Context, bodies: readonly SectionModel[]): Lifecycle | undefined {
  if (!context.spec.lifecycle) return undefined;
  const { key, status, next } = context.spec.lifecycle;
  if (!key || !status || !next)
    return context.reportMissing("lifecycle needs key, status and next; add them", ["lifecycle"]);
  const body = holderOf(context, bodies, "lifecycle", [status, ...key]);
  if (!body) return undefined;
  const find = fieldFinder(context, pathOf(body), body.fields);
  const keys = key.map((reference, index) => find(reference, ["lifecycle", "key", index])?.name ?? "");
  const field = find(status, ["lifecycle", "status"], TEXT);
  if (!field) return undefined;
  for (const [from, following] of Object.entries(next)) {
    checkCode(context, field, from, ["lifecycle", "next", from]);
    for (const [index, to] of following.entries()) checkCode(context, field, to, ["lifecycle", "next", from, index]);
  }
  return { ...(body.type && { recordType: body.type.recordType }), key: keys, status: field.name, next };
}

/**
 * A user's spec may be older than its built-in base's identity, and must still generate. So breaking what it inherits
 * from that identity is only a warning.
 */
export function resolveIdentity(context: Context, bodies: readonly SectionModel[]): Identity | undefined {
  const { chain, spec } = context;
  if (!spec.identity) return undefined;
  const written = (key: string): boolean =>
    chain.some(({ builtIn, data }) => !builtIn && key in (data?.identity ?? {}));
  const own = { ...spec.identity };
  for (const key of ["variant", "span"] as const) if (!written(key)) delete own[key];
  const isOwn = Object.keys(own).some(written) || written("variant") || written("span");
  if (chain.every(({ builtIn }) => builtIn)) return checkedIdentity(context, bodies, spec.identity);
  const problems: Problem[] = [];
  const trial = new Context(chain, problems);
  const identity = checkedIdentity(trial, bodies, spec.identity);
  context.warnings.push(...(problems.length > 0 ? [] : trial.warnings));
  if (!problems[0]) return identity;
  const cause = problems[0].message.replace(/(, so|;) .*/, "");
  if (isOwn) context.warn(`the inherited variant and span are dropped, as ${cause}; write your own`, ["identity"]);
  else context.warn(`${IDENTITY_DROPPED}${cause}; write one that holds, or set identity to null`, ["extends"]);
  return isOwn ? checkedIdentity(context, bodies, own) : undefined;
}

type RawIdentity = NonNullable<Context["spec"]["identity"]>;

function checkedIdentity(context: Context, bodies: readonly SectionModel[], raw: RawIdentity): Identity | undefined {
  const { key, variant = [], span, action, corrections = [], deletions = [] } = raw;
  if (!key) return context.reportMissing("identity needs a key; list the fields that identify a record", ["identity"]);
  const hasMarks = corrections.length + deletions.length > 0;
  if (hasMarks && !action)
    return context.reportMissing("corrections and deletions need an action; name the field that holds them", [
      "identity",
    ]);
  if (action && !hasMarks)
    return context.reportMissing("action needs corrections or deletions; list the values that mark them", ["identity"]);
  const body = holderOf(context, bodies, "identity", [key, variant, action ?? [], Object.values(span ?? {})].flat());
  if (!body) return undefined;
  const find = fieldFinder(context, pathOf(body), body.fields);
  const used = new Set<string>();
  const once = (reference: string, path: (string | number)[], demand?: KindDemand): ReturnType<typeof find> => {
    const field = find(reference, ["identity", ...path], demand);
    if (field && used.has(field.name))
      context.report(`identity names "${field.name}" twice; a field has one part in it`, ["identity", ...path]);
    if (field) used.add(field.name);
    return field;
  };
  const keys = key.map((reference, index) => once(reference, ["key", index])?.name ?? "");
  // A key that is written over an inherited variant may take one of its fields.
  const isKeyLater = (context.layerOf(["identity", "key"]) ?? 0) > (context.layerOf(["identity", "variant"]) ?? 0);
  const variants = [variant].flat().flatMap((reference, index) => {
    const path = Array.isArray(variant) ? ["variant", index] : ["variant"];
    if (isKeyLater && keys.includes(find(reference, ["identity", ...path])?.name ?? "")) return [];
    return once(reference, path)?.name ?? [];
  });
  const actionField = action === undefined ? undefined : once(action, ["action"], ACTION);
  const values = (list: "corrections" | "deletions", codes: readonly string[]): (string | boolean)[] | undefined => {
    if (!actionField || codes.length === 0) return undefined;
    return codes.map((code, index) => {
      checkCode(context, actionField, code, ["identity", list, index]);
      return actionField.kind === "flag" ? code === (actionField.codes?.trueCode ?? "O") : code;
    });
  };
  const both = deletions.findIndex((code) => corrections.includes(code));
  if (both >= 0)
    context.report(`"${deletions[both]}" marks both a correction and a deletion; keep it in one list`, [
      "identity",
      "deletions",
      both,
    ]);
  return {
    recordType: body.type?.recordType,
    key: keys,
    variant: variants.length > 0 ? variants : undefined,
    span: span && checkedSpan(context, find, span),
    action: actionField?.name,
    corrections: values("corrections", corrections),
    deletions: values("deletions", deletions),
  };
}

function checkedSpan(context: Context, find: FieldFinder, raw: NonNullable<RawIdentity["span"]>): Identity["span"] {
  const path = ["identity", "span"];
  if (!raw.from || !raw.to)
    return context.reportMissing("span needs from and to; name the fields that hold them", path);
  const of = raw.of === undefined ? undefined : find(raw.of, [...path, "of"]);
  const from = find(raw.from, [...path, "from"], BOUND);
  const like = from && (from.numeric ? NUMBER : { kinds: [from.kind], noun: `a field of the kind of ${from.name}` });
  const to = find(raw.to, [...path, "to"], like ?? BOUND);
  return from && to && { of: of?.name, from: from.name, to: to.name };
}
