import { isDeepStrictEqual } from "node:util";
import type { CodeListModel } from "../model.js";
import type { PlacedList } from "../place/place-lists.js";
import { listExportsOf, listKey } from "../place/place-modules.js";
import { documented, type Module, PURE, union } from "./module.js";
import { call, filled, fitsOnLine, lines, literal, propertyKey, quote } from "./syntax.js";

/** A code list's type, its labels, its codes as a tuple, and the list as readers take it. */
export function emitList(module: Module, list: CodeListModel, inherited: CodeListModel | undefined): void {
  const name = (part: Parameters<typeof listKey>[0]): string => module.symbols.nameOf(listKey(part, list));
  const known = name(list.open ? "known" : "type");
  const codes = list.values.map(({ code }) => quote(code));
  const labels = isExtensionOf(list, inherited)
    ? [`...${module.inherited(listKey("labels", list))}`, ...labelMembers(list, inherited)]
    : labelMembers(list);
  module.add(documented(list.note, union(known, codes)));
  if (list.open)
    module.add(
      documented(
        "An open list: a file may hold other codes.",
        union(name("type"), [module.fluxType("OpenCode", known)]),
      ),
    );
  module.add(`export const ${name("labels")}: ${module.fluxType("Labels", known)} = ${lines("{", labels, "}")};`);
  const trueCode = list.trueCode === undefined ? "undefined" : quote(list.trueCode);
  const rest = list.spellings ? [trueCode, literal(list.spellings)] : list.trueCode === undefined ? [] : [trueCode];
  const args = [quote(list.name), name("labels"), ...rest];
  const declared = `export const ${name("codes")}: ${module.fluxType("CodeList", known)} = `;
  const labeller = (): string => `${PURE} ${module.flux("labeller")}(${name("codes")})`;
  module.add(
    tuple(name("values"), codes),
    `${declared}${call(`${PURE} ${module.flux("codeList")}`, args, declared.length)};`,
    ...(list.open ? [`export const ${name("label")}: ${module.fluxType("LabelOf", known)} = ${labeller()};`] : []),
  );
}

/** In a module that covers several specs. A list that one of them has whole is only exported again. */
export function emitMergedLists(module: Module, lists: readonly PlacedList[]): void {
  module.add(
    ...lists.flatMap(({ list, from }) => {
      if (!from) return [];
      const names = listExportsOf(list).map(([part]) => {
        const name = from.plan.symbols.nameOf(listKey(part, from.list));
        const alias = module.symbols.nameOf(listKey(part, list));
        return `${part === "type" || part === "known" ? "type " : ""}${name === alias ? name : `${name} as ${alias}`}`;
      });
      return `export { ${names.join(", ")} } from ${quote(module.pathTo(from.plan.tablesId))};`;
    }),
  );
  for (const { list, from } of lists) if (!from) emitMergedList(module, list);
}

function emitMergedList(module: Module, list: CodeListModel): void {
  const name = (part: Parameters<typeof listKey>[0]): string => module.symbols.nameOf(listKey(part, list));
  const codes = list.values.map(({ code }) => quote(code));
  const labels = labelMembers(list);
  const known = name(list.open ? "known" : "type");
  const doc = "The codes of every spec that has a list of this name. Each spec's module has its own list and labels.";
  module.add(documented(doc, union(known, codes)));
  if (list.open) module.add(union(name("type"), [module.fluxType("OpenCode", known)]));
  module.add(`export const ${name("labels")}: ${module.fluxType("Labels", known)} = ${lines("{", labels, "}")};`);
  module.add(tuple(name("values"), codes));
  if (!list.open) return;
  const labeller = `${PURE} ${module.flux("labeller")}(${PURE} ${module.flux("codeList")}(${quote(list.name)}, ${name("labels")}))`;
  module.add(`export const ${name("label")}: ${module.fluxType("LabelOf", known)} = ${labeller};`);
}

/** Whether its labels, in their order, are the inherited ones with some changed or added. */
function isExtensionOf({ values }: CodeListModel, inherited: CodeListModel | undefined): boolean {
  if (!inherited) return false;
  const spread = Object.fromEntries([...inherited.values, ...values].map(({ code, label }) => [code, label]));
  return isDeepStrictEqual(
    Object.keys(spread),
    values.map(({ code }) => code),
  );
}

/** Less those that `inherited` already has. */
function labelMembers({ values }: CodeListModel, inherited?: CodeListModel): string[] {
  const known = new Map(inherited?.values.map(({ code, label }) => [code, label]));
  return values.flatMap(({ code, label }) =>
    known.get(code) === label ? [] : `${propertyKey(code)}: ${quote(label)}`,
  );
}

/** The type stays on one line: in a declaration file, the compiler would give each code its own. */
function tuple(name: string, codes: readonly string[]): string {
  const items = `[${codes.join(", ")}]`;
  const lead = `export const ${name}: readonly ${items} = `;
  return fitsOnLine(`${lead}${items};`)
    ? `${lead}${items};`
    : `// biome-ignore format: several codes per line\n${lead}${lines("[", filled(codes), "]")};`;
}
