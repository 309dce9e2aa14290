import type { CodeList } from "../tables/code-list.js";
import type { OpenCode } from "../tables/field-kind.js";

export interface LabelOf<Known extends string> {
  /** The label of a code of an open list. Undefined for an empty field, or a code that the list lacks. */
  (code: OpenCode<Known> | null): string | undefined;
}

export function labeller<Known extends string>(list: CodeList<Known>): LabelOf<Known> {
  return (code) => (code === null ? undefined : list.labelOf(code));
}
