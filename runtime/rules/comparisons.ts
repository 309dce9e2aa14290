// The comparisons of generated checks. Each is false if a field is empty.

import { compareNumbers } from "../kinds/exact-numbers.js";
import { instantOf } from "../kinds/timestamps.js";
import type { Numeric } from "../tables/formats.js";
import type { CodeGroups } from "../tables/rule-log.js";

/** For dates and times in ISO form. The two may not be equally precise. */
export function isBefore(value: string | null, other: string | null): boolean {
  return value !== null && other !== null && value < other && !other.startsWith(value);
}

/** The same for timestamps, whose offsets may differ. */
export function isInstantBefore(value: string | null, other: string | null): boolean {
  return value !== null && other !== null && instantOf(value) < instantOf(other);
}

export function isBelow(value: Numeric | null, other: Numeric | null): boolean {
  return value !== null && other !== null && compareNumbers(value, other) < 0;
}

/** Whether a code is in some of the groups, but not in that of `other`. */
export function isInOtherGroup(code: string | null, other: string | null, groups: CodeGroups): boolean {
  if (code === null || other === null) return false;
  // `Array.isArray`, because a code such as "constructor" would find a property of every object.
  const own = groups[other];
  return !(Array.isArray(own) && own.includes(code)) && groupsOf(code, groups).length > 0;
}

export function groupsOf(code: string, groups: CodeGroups): string[] {
  return Object.keys(groups).filter((name) => groups[name]?.includes(code));
}
