// What the user says of columns, as `--column LNG=length` does.

import { suggest } from "../../load/suggest.js";
import { columnNames, meaningsOf, type Role } from "../headings.js";
import { plain, squashed } from "../plain.js";
import type { Roles } from "./columns.js";
import type { Heading } from "./heading.js";

const ROLES: readonly Role[] = [...columnNames, "code", "meaning", "ignore"];

/** A column is named by its whole heading or, if none is that, by some words of it or by its rank. */
export function saidColumns(
  said: Readonly<Record<string, string>>,
  headings: readonly Heading[],
): (heading: Heading) => Roles {
  const texts = [...new Set(headings.flatMap(({ cells }) => cells.map(({ text }) => text.replaceAll("\n", " "))))];
  const rules = Object.entries(said).map(([name, word]) => {
    const tests = [
      (text: string) => keyOf(text) === keyOf(name),
      (_: string, index: number) => name === String(index + 1),
      (text: string) => plain(name) !== "" && ` ${plain(text)} `.includes(` ${plain(name)} `),
    ];
    const role = roleOf(name, word);
    const test = tests.find((one) => headings.some(({ cells }) => cells.some(({ text }, index) => one(text, index))));
    if (test) return { test, role };
    const advice = texts.some(Boolean) ? suggest(name, texts.filter(Boolean)) : "give its rank, from 1";
    throw new RangeError(`no column of the guide is headed "${name}"; ${advice}`);
  });
  return ({ cells }) => cells.map(({ text }, index) => rules.findLast(({ test }) => test(text, index))?.role);
}

function keyOf(heading: string): string {
  return squashed(heading) || heading.replace(/\s/g, "").toLowerCase();
}

/** A word that could head such a column will do, as "start" does for `from`. */
function roleOf(name: string, word: string): Role {
  const role = ROLES.find((one) => one === word) ?? meaningsOf(word)[0];
  if (!role) throw new RangeError(`the column "${name}" cannot mean "${word}"; ${suggest(word, ROLES)}`);
  return role;
}
