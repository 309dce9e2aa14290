import type { Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import { fluxOf, scalarsOf } from "../../../runtime/internal.js";
import type { Database } from "../database/database.js";
import { storableJson, storableLabel } from "../sql.js";
import { isBuiltIn, listOf } from "./shapes.js";

type Labels = Map<string, string>;

/** The labels of each list by its name in `code_label`, and that name by flux and by the list's own. */
export interface CodeLabels {
  lists: Map<string, Labels>;
  nameOf(flux: string, list: string): string;
  /** The lists' own names, by flux. */
  byFlux: ReadonlyMap<string, ReadonlyMap<string, unknown>>;
}

/** Two fluxes may give the same name to different lists. The list of the user's flux is then named `FLUX.List`. */
export function codeLabelsOf(specs: readonly Spec[]): CodeLabels {
  const builtInFirst = specs.toSorted(
    (a, b) => Number(isBuiltIn(b.id)) - Number(isBuiltIn(a.id)) || a.id.localeCompare(b.id, "en"),
  );
  const byFlux = new Map<string, Map<string, Labels>>();
  for (const spec of builtInFirst) {
    const own = byFlux.get(fluxOf(spec)) ?? new Map<string, Labels>();
    byFlux.set(fluxOf(spec), own);
    for (const field of recordTypesOf(spec).flatMap(scalarsOf)) {
      const list = listOf(field);
      const labels = field.codes?.codes.map((code): [string, string] => [code, field.codes?.labelOf(code) ?? ""]) ?? [];
      if (list) own.set(list, new Map([...(own.get(list) ?? []), ...labels]));
    }
  }
  const lists = new Map<string, Labels>();
  for (const [flux, own] of byFlux)
    for (const [list, labels] of own) {
      const clashes = [...labels].some(([code, label]) => (lists.get(list)?.get(code) ?? label) !== label);
      const name = clashes ? `${flux}.${list}` : list;
      lists.set(name, new Map([...(lists.get(name) ?? []), ...labels]));
    }
  return { lists, byFlux, nameOf: (flux, list) => (lists.has(`${flux}.${list}`) ? `${flux}.${list}` : list) };
}

/** A code that leaves its list keeps its label, as older lines may have it. */
export async function storeCodeLabels(
  database: Database,
  { lists, byFlux, nameOf }: CodeLabels,
  isTaken: (flux: string) => boolean,
): Promise<void> {
  const names = [...byFlux].flatMap(([flux, own]) =>
    isTaken(flux) ? [...own.keys()].map((list) => nameOf(flux, list)) : [],
  );
  const rows = [...new Set(names)].flatMap((list) =>
    [...(lists.get(list) ?? [])].map(([code, label]) => ({ list, code, label: storableLabel(label, database.lacks) })),
  );
  await database.query(
    `INSERT INTO gazflux.code_label
     SELECT * FROM json_to_recordset($1::text::json) AS wanted (list text, code text, label text)
     EXCEPT SELECT list, code, label FROM gazflux.code_label
     ON CONFLICT (list, code) DO UPDATE SET label = excluded.label`,
    [storableJson(rows, database.lacks)],
  );
}
