// Looks fields up for rules, roles, the lifecycle and the identity, and reports those that are unknown or of the wrong kind.

import { fieldKinds } from "../field-kinds.js";
import type { FieldModel } from "../model.js";
import type { Context } from "./context.js";
import { tableOf } from "./merge.js";
import { suggest } from "./suggest.js";
import type { FieldHistory } from "./table-history.js";
import type { Path } from "./yaml-file.js";

/** `reference` is a name or a number, which stands at `path`. */
export type FieldFinder = (reference: string, path: Path, kinds?: KindDemand) => FieldModel | undefined;

export interface KindDemand {
  kinds: readonly FieldModel["kind"][];
  /** As in "needs a number". */
  noun: string;
  /** A repeat will do too. */
  takesRepeats?: boolean;
}

export const ANY_ROW: KindDemand = {
  kinds: Object.keys(fieldKinds) as FieldModel["kind"][],
  noun: "a field",
  takesRepeats: true,
};

export const NUMBER: KindDemand = { kinds: ["integer", "bigint", "decimal", "exact"], noun: "a number" };
export const TEXT: KindDemand = { kinds: ["text", "code", "openCode"], noun: "a text or a code" };

export function fieldFinder(context: Context, table: Path, fields: readonly FieldModel[]): FieldFinder {
  return (reference, path, demand) => {
    const history = historyOf(context, table, reference, path);
    const user = userOf(path);
    if (!history?.number) return reportUnknown(context, table, reference, path, history);
    const field = fields.find(({ number }) => String(number) === history.number);
    const at = [...table, "fields", history.number];
    if (context.table(table).fields?.[history.number]?.filler)
      return context.report(`${user} names a filler, which is never read; name another field`, path, [...at, "filler"]);
    if (!field) return undefined;
    if (field.repeat && !demand?.takesRepeats)
      return context.report(`${user} needs one value, but "${field.name}" is a repeat; name another field`, path, [
        ...at,
        "repeat",
      ]);
    if (demand && !demand.kinds.includes(field.kind)) {
      return context.report(
        `${user} needs ${demand.noun}, but "${field.name}" is of kind ${field.kind}; name another field, or set ${user} to null`,
        path,
        at,
      );
    }
    const former = replacedName(history, reference, context.layerOf(path) ?? context.chain.length);
    if (former && field.name !== reference && /\.(rules|totals)\.|^identity/.test(user)) {
      const key = path.slice(0, user === "identity" ? 2 : tableOf(path).length + 3).join(".");
      context.warn(
        `${field.name} replaces ${former}, and so takes its place in the inherited ${user}; to keep that, write ${field.name} for ${reference} in ${key}; to drop it, set ${user} to null`,
        at,
      );
    }
    return field;
  };
}

/** A field's history, so that what a base says about it still applies after it is renamed or moved. */
export function historyOf(context: Context, table: Path, reference: string, path: Path): FieldHistory | undefined {
  const { fields: raws = {} } = context.table(table);
  const fields = context.historyOf(table)?.fields ?? [];
  const layer = context.layerOf(path) ?? context.chain.length - 1;
  return (
    fields.find(({ number }) => number && raws[number]?.name === reference) ??
    fields.findLast(({ names }) => names.includes(reference)) ??
    fields.find(({ numbers }) => numbers[layer] === reference) ??
    fields.find(({ number }) => number === reference)
  );
}

/** The name that a field had for the file that refers to it, if a later file put another in its place. */
function replacedName({ replacedIn, names }: FieldHistory, reference: string, layer: number): string | undefined {
  const candidates = names.includes(reference) ? [reference] : names;
  return candidates.findLast((name) => (replacedIn.get(name) ?? 0) > layer);
}

/** The rule or the role that a path leads into. */
function userOf(path: Path): string {
  if (path[0] === "identity") return "identity";
  // A key of a field, such as its `sign`.
  if (path[tableOf(path).length] === "fields") return path.join(".");
  return path.slice(0, path[0] === "lifecycle" ? 2 : tableOf(path).length + 2).join(".");
}

function reportUnknown(context: Context, table: Path, reference: string, path: Path, gone?: FieldHistory): undefined {
  const user = userOf(path);
  const mayBeMisspelled = (dropped: Path): boolean => {
    const [key, , property = "name"] = dropped.slice(table.length);
    return tableOf(dropped).join() === table.join() && (key === "fields" || key === "insert") && property === "name";
  };
  if (context.chain.some((layer) => layer.dropped.some(mayBeMisspelled))) return undefined;
  if (gone) {
    const message = `${user} names the field "${gone.names.at(-1)}", which was deleted, so set ${user} to null too, or name another field`;
    return context.report(message, path, ...(gone.paths.at(-1) ?? []));
  }
  const names = Object.values(context.table(table).fields ?? {}).flatMap((raw) => raw.name ?? []);
  return context.report(`${user} names the unknown field "${reference}"; ${suggest(reference, names)}`, path);
}
