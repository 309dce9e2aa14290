import { distance } from "fastest-levenshtein";

const MAX_LISTED = 32;

/** The end of a message about an unknown name: a known one that is near it, or else all of them, if they are few. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "define it there";
  const [nearest] = known.filter((other) => isNear(name, other)).sort((a, b) => gap(name, a) - gap(name, b));
  if (nearest !== undefined) return `did you mean "${nearest}"?`;
  return known.length > MAX_LISTED
    ? `none of the ${known.length} known ones is near it`
    : `use one of ${known.join(", ")}`;
}

/** Whether a slip could explain the difference: up to one letter in three, or two letters swapped. */
export function isNear(typed: string, known: string): boolean {
  const sorted = (text: string): string => [...text.toLowerCase()].sort().join("");
  const allowed = sorted(typed) === sorted(known) ? 2 : Math.min(1, typed.length - 1);
  return gap(typed, known) <= Math.max(allowed, Math.min(3, typed.length / 3));
}

function gap(a: string, b: string): number {
  return distance(a.toLowerCase(), b.toLowerCase());
}
