import { distance } from "fastest-levenshtein";

const MAX_LISTED = 16;

/** The end of a message about an unknown name: the nearest known one, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const gap = (candidate: string): number => distance(name.toLowerCase(), candidate.toLowerCase());
  const [nearest] = known.toSorted((a, b) => gap(a) - gap(b));
  if (nearest === undefined) return "define it there";
  const near = gap(nearest) <= Math.max(2, name.length / 3) && gap(nearest) < name.length;
  return near || known.length > MAX_LISTED ? `did you mean "${nearest}"?` : `use one of ${known.join(", ")}`;
}
