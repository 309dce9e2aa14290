// A spec as the data that the runtime works from.

import { isDeepStrictEqual } from "node:util";
import { RUNTIME_VERSION } from "../../runtime/internal.js";
import { bodiesOf, keyOf, type SectionModel, type SpecModel, sectionNames, sectionOf } from "../model.js";
import { type ModulePlan, tableKey } from "../place/place-modules.js";
import { REMOVED } from "./emit-patch.js";
import { type Module, PURE } from "./module.js";
import { Expression, lines, propertyLines } from "./syntax.js";

type Data = Record<string, unknown>;

export function emitDefinition(module: Module, plan: ModulePlan, spec: SpecModel): void {
  const name = module.refer("definition of spec");
  module.add(`export const ${name}: ${module.fluxType("SpecDefinition")} = ${definitionOf(module, plan, spec)};`);
}

/** A version that builds on the body of the one before gives only what differs from it. */
function definitionOf(module: Module, plan: ModulePlan, spec: SpecModel): string {
  const print = (data: Data): string => lines("{", propertyLines(data), "}");
  const old = plan.base?.spec;
  const formOf = (key: string): string => plan.sections.find(({ section }) => keyOf(section) === key)?.form ?? "whole";
  if (!old || bodiesOf(spec).every((body) => formOf(keyOf(body)) === "whole"))
    return print(asCode(module, spec, dataOf(spec)));
  const before = dataOf(old);
  const changed = Object.entries(dataOf(spec)).filter(
    ([key, value]) => formOf(key) !== "inherited" && !isDeepStrictEqual(value, before[key]),
  );
  const changes = Object.fromEntries(changed.map(([key, value]) => [key, value === undefined ? REMOVED : value]));
  const base = module.inherited("definition of spec");
  return `${PURE} ${module.flux("patchSpec")}(${base}, ${print(asCode(module, spec, changes))})`;
}

function dataOf(spec: SpecModel): Data {
  const { id, title, match, retention, dialect, fileName, widths, counts, lifecycle, identity } = spec;
  const sections = sectionNames.flatMap((name) => [
    [name, sectionOf(spec, name) ?? null],
    ...(name === "body" && spec.body.type ? [["recordTypes", bodiesOf(spec)]] : []),
  ]);
  const settings = { title, match, retention, dialect, fileName, widths, counts, lifecycle, identity };
  return { runtime: RUNTIME_VERSION, id, flux: match?.flux ?? null, ...settings, ...Object.fromEntries(sections) };
}

/** Tables, and the layout of file names, are constants of their own. */
function asCode(module: Module, spec: SpecModel, data: Data): Data {
  const codeOf = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(codeOf);
    if (value && value === spec.fileName) return new Expression(module.refer("layout of file names"));
    const isTable = spec.sections.includes(value as SectionModel);
    return isTable ? new Expression(module.refer(tableKey(value as SectionModel))) : value;
  };
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, codeOf(value)]));
}
