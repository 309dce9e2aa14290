import type { Operand, Pattern } from "./formats.js";
import type { Conditions } from "./rule.js";

/** For each code of one field, the codes of another that go with it. */
export type CodeGroups = Readonly<Record<string, readonly string[]>>;

/** A rule that a line breaks, in the words of its spec, with the figures that its check worked out. */
export type BrokenRule = { field: string; severity?: "error" } & (
  | { kind: "required" | "empty"; when?: Conditions | undefined }
  | { kind: "together" | "notBefore" | "notBelow"; other: string }
  | { kind: "belongs"; other: string; groups: CodeGroups }
  | { kind: "pattern"; pattern: Pattern }
  | {
      kind: "difference" | "product" | "sum";
      of: readonly string[];
      expected: Operand;
      tolerance: Operand;
      times?: number;
      /** What was added for an index that passed zero. */
      rollover?: bigint | null;
      /** The field that says whether it did. */
      flag?: string | undefined;
    }
);

/** Where a generated check says which rules a line breaks. */
export interface RuleLog {
  broken(rule: BrokenRule): void;
}
