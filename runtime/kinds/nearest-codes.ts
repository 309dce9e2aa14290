// A message cannot give the whole of a long list, so it gives the codes that are nearest to the unknown one.

import type { Cause } from "../diagnostics/messages.js";
import type { CodeList } from "../tables/code-list.js";
import { compare } from "../text/compare.js";

const MAX_LISTED = 12;
const NEAREST = 5;
/** The nearest codes are looked for among this many, on each side of where the text would sort. */
const REACH = 60;

/** Each code in upper case, then as it is. Sorted at a list's first unknown code. */
const sortedLists = /* @__PURE__ */ new WeakMap<CodeList, [string, string][]>();

export function unknownCodeCause(text: string, list: CodeList): Cause {
  const count = list.codes.length;
  if (count <= MAX_LISTED) return { id: "unknown-code/list", params: { codes: [...list.codes] } };
  return { id: "unknown-code/long-list", params: { count, nearest: nearestCodes(text.toUpperCase(), list) } };
}

function inOrder([a]: [string, string], [b]: [string, string]): number {
  return compare(a, b);
}

function nearestCodes(upper: string, list: CodeList): string[] {
  const sorted =
    sortedLists.get(list) ?? list.codes.map((code): [string, string] => [code.toUpperCase(), code]).sort(inOrder);
  sortedLists.set(list, sorted);
  let place = 0;
  for (let end = sorted.length; place < end; ) {
    const middle = (place + end) >> 1;
    if ((sorted[middle]?.[0] as string) < upper) place = middle + 1;
    else end = middle;
  }
  return sorted
    .slice(Math.max(0, place - REACH), place + REACH)
    .map(([spelling, code]) => ({ code, gap: mismatches(spelling, upper) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, NEAREST)
    .map(({ code }) => code);
}

/** Codes are short and mostly of one length, so comparing them place by place is enough. The first place weighs most. */
function mismatches(code: string, text: string): number {
  let count = Math.abs(code.length - text.length);
  for (let index = 0; index < code.length; index++) if (code[index] !== text[index]) count += index === 0 ? 1.5 : 1;
  return count;
}
