// Code lists, patterns and number formats: the constants that readers and writers are given.

import type { NumberFormat } from "../../runtime/field.js";
import type { CodeListModel, PatternModel } from "../model.js";
import { lowerFirst } from "../names.js";
import type { Module } from "./module.js";
import type { Modules } from "./modules.js";
import { Expression, literal, objectLines, propertyKey, quote, writeLines } from "./syntax.js";

export function labelsName(list: CodeListModel): string {
  return `${lowerFirst(list.name)}Labels`;
}

/** Declares the list in its home module, and returns its value as `user` can name it. */
export function useCodeList(modules: Modules, user: Module, list: CodeListModel): Expression {
  const home = modules.home(list.homes);
  const name = `${lowerFirst(list.name)}Codes`;
  if (home.claim(name)) {
    const known = list.open ? `${list.name}Known` : list.name;
    home.union(
      known,
      list.values.map(({ code }) => quote(code)),
      list.note,
    );
    if (list.open)
      home.union(list.name, [`${home.type("OpenCode")}<${known}>`], "An open list: a file may hold other codes.");
    home.constant(labelsName(list), {
      isExported: true,
      type: `Readonly<Record<${known}, string>>`,
      initializer: (writer) =>
        writeLines(
          writer,
          "{",
          list.values.map(({ code, label }) => `${propertyKey(code)}: ${quote(label)}`),
          "}",
        ),
    });
    home.constant(name, {
      isExported: true,
      type: `CodeList<${known}>`,
      initializer: `/* @__PURE__ */ new ${home.value("CodeList").text}(${labelsName(list)})`,
    });
  }
  return user.value(name, home.id);
}

export function usePattern(module: Module, { name, regex, expected, hints }: PatternModel): Expression {
  const constant = `${lowerFirst(name)}Pattern`;
  const asLiteral = (source: string): Expression => new Expression(String(new RegExp(source, "u")));
  if (!module.claim(constant)) return new Expression(constant);
  const causes =
    hints.length > 0 ? hints.map((hint) => ({ regex: asLiteral(hint.regex), cause: hint.cause })) : undefined;
  return module.constant(constant, {
    type: module.type("Pattern"),
    initializer: objectLines({ regex: asLiteral(regex), expected, hints: causes }),
  });
}

export function useNumberFormat(module: Module, format: NumberFormat): Expression {
  const { digits, decimals, characters, signed, padded } = format;
  const shape = characters
    ? `characters${characters}Decimals${decimals}`
    : `digits${digits}${decimals ? `Decimals${decimals}` : ""}`;
  const name = `${shape}${signed ? "Signed" : ""}${padded ? "Padded" : ""}`;
  return module.claim(name)
    ? module.constant(name, { type: module.type("NumberFormat"), initializer: literal(format) })
    : new Expression(name);
}
