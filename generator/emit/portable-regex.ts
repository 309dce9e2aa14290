// JSON Schema promises only a small part of JavaScript's regular expressions to validators in other languages.

import { type AST, RegExpParser } from "@eslint-community/regexpp";

const SETS: Record<string, string> = {
  digit: "0-9",
  word: "A-Za-z0-9_",
  space: "\t-\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff",
};

/** RE2, which Go's validators use, refuses to count further, even by one repeat inside another. */
export const MAX_REPEATS = 1000;

class NotPortable extends Error {}

/**
 * The same expression in that part. Undefined where it needs more: lookarounds, back-references, Unicode properties,
 * long repeats.
 */
export function portableRegex(source: string): string | undefined {
  try {
    return print(new RegExpParser().parsePattern(source, 0, source.length, { unicode: true }));
  } catch (error) {
    if (error instanceof NotPortable) return undefined;
    throw error;
  }
}

function print(node: AST.Node): string {
  switch (node.type) {
    case "Pattern":
      return node.alternatives.map(print).join("|");
    case "Group":
    case "CapturingGroup":
      if (node.type === "Group" && node.modifiers) break;
      return `(${node.alternatives.map(print).join("|")})`;
    case "Alternative":
      return node.elements.map(print).join("");
    case "Quantifier":
      if (repeatsOf(node) > MAX_REPEATS) break;
      return print(node.element) + node.raw.slice(node.element.raw.length);
    case "Assertion":
      if (node.kind === "start" || node.kind === "end") return node.raw;
      break;
    case "CharacterClass":
      if (node.elements.length === 0) break;
      return `[${node.negate ? "^" : ""}${node.elements.map(printInClass).join("")}]`;
    case "CharacterSet":
      if (node.kind === "any") return ".";
      if (node.kind === "property") break;
      return `[${node.negate ? "^" : ""}${SETS[node.kind]}]`;
    case "Character":
      return String.fromCodePoint(node.value).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
  }
  throw new NotPortable();
}

/** Its count, times those of the repeats around it. */
function repeatsOf(node: AST.Node): number {
  const own = node.type === "Quantifier" ? Math.max(1, Number.isFinite(node.max) ? node.max : node.min) : 1;
  return own * (node.parent ? repeatsOf(node.parent) : 1);
}

function printInClass(node: AST.Node): string {
  if (node.type === "Character") return String.fromCodePoint(node.value).replace(/[-[\\\]^]/, "\\$&");
  if (node.type === "CharacterClassRange") return `${printInClass(node.min)}-${printInClass(node.max)}`;
  const members = node.type === "CharacterSet" && node.kind !== "any" && !node.negate && SETS[node.kind];
  if (!members) throw new NotPortable();
  return members;
}
