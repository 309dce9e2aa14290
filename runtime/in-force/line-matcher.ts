// Gathers the lines that go by one identity, key by key.

import type { Identity } from "../spec/spec.js";
import { addTo } from "./group-by.js";
import { judgeKey } from "./judge-key.js";
import { actionOf, earlierLineFirst, type KeptLine, textIn, variantOf } from "./kept-line.js";
import { fieldsOf } from "./versions.js";

export class LineMatcher {
  private readonly identity: Identity;
  private readonly byKey = new Map<string, KeptLine[]>();

  constructor(identity: Identity) {
    this.identity = identity;
  }

  add(line: KeptLine): void {
    const key = [line.flux.header.distributor, ...this.identity.key.map((name) => textIn(line, name))].join("\0");
    const lines = addTo(this.byKey, key, line);
    if (lines.length > 1) this.forgetReplaced(lines);
  }

  /** Adds to both lists, in no order. */
  judge(inForce: KeptLine[], doubts: KeptLine[]): void {
    for (const lines of this.byKey.values()) {
      for (const line of judgeKey(lines, this.identity)) inForce.push(line);
      for (const line of lines) if (line.doubt) doubts.push(line);
    }
  }

  /**
   * An original that a later file sends again is neither in force nor in doubt, so only what the rules read of it is
   * kept. That holds once its own file is known to have no other line of its key.
   */
  private forgetReplaced(lines: readonly KeptLine[]): void {
    const { identity } = this;
    const [first, line, added] = [lines[0], lines.at(-2), lines.at(-1)] as [KeptLine, KeptLine, KeptLine];
    if (added.flux === line.flux || lines.at(-3)?.flux === line.flux) return;
    const variantIfOriginal = (one: KeptLine): string | undefined =>
      actionOf(one.record, identity) === "original" ? variantOf(one, identity).join("\0") : undefined;
    const variant = variantIfOriginal(line);
    const replaces = (other: KeptLine): boolean =>
      earlierLineFirst(line, other) < 0 && variantIfOriginal(other) === variant;
    if (variant !== undefined && (replaces(added) || replaces(first)))
      line.record = Object.fromEntries(fieldsOf({ ...identity, key: [] }).map((name) => [name, line.record[name]]));
  }
}
