import type { Spec } from "gazflux/runtime";
import { isSkipped } from "../../runtime/internal.js";

/**
 * A skipped line may hold anything, and has to be skipped in the anonymized file too. So it keeps only the characters
 * that its pattern cannot do without. `made` is the whole line, scrambled.
 */
export function stillSkipped(dialect: Spec["dialect"], real: string, made: string): string {
  let line = real;
  const replace = (start: number, end: number): void => {
    const tried = line.slice(0, start) + made.slice(start, end) + line.slice(end);
    if (isSkipped(dialect, tried)) line = tried;
    else if (end - start > 1) {
      const middle = (start + end) >> 1;
      replace(start, middle);
      replace(middle, end);
    }
  };
  replace(0, real.length);
  return line;
}
