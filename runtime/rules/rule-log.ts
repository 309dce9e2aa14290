import type { Pattern } from "../spec/formats.js";
import type { Figure } from "./arithmetic.js";

/** For each code of one field, the codes of another that go with it. */
export type CodeGroups = Readonly<Record<string, readonly string[]>>;

/** A rule that a line breaks, in the words of its spec, with the figures that its check worked out. */
export type BrokenRule = { field: string; severity?: "error" } & (
  | { kind: "required"; when?: Readonly<Record<string, string | number | boolean>> | undefined }
  | { kind: "together" | "notBefore" | "notBelow"; other: string }
  | { kind: "belongs"; other: string; groups: CodeGroups }
  | { kind: "pattern"; pattern: Pattern }
  | {
      kind: "difference" | "product";
      of: readonly [string, string];
      expected: Figure;
      tolerance: number;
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
