// Gathers the lines that go by one identity, key by key.

import type { Identity } from "../spec/spec.js";
import type { Values } from "../tables/values.js";
import { earlierFirst } from "./flux-order.js";
import { groupBy } from "./group-by.js";
import { judgeKey } from "./judge-key.js";
import { actionOf, type KeptLine, textIn, variantOf } from "./kept-line.js";
import type { LineStore } from "./line-store.js";

export class LineMatcher {
  readonly identity: Identity;
  private readonly store: LineStore;
  /** The ids of each key's lines, in the order that they came. Most keys have one. */
  private readonly byKey = new Map<string, number | number[]>();
  /** The corrections and the deletions. */
  private readonly amendments = new Set<number>();

  constructor(identity: Identity, store: LineStore) {
    this.identity = identity;
    this.store = store;
  }

  add(id: number, record: Values): void {
    const { identity, byKey } = this;
    const flux = this.store.fluxAt(id);
    const parts = [flux.header.distributor];
    for (const name of identity.key) parts.push(textIn({ record, flux }, name));
    const key = parts.join("\0");
    if (actionOf(record, identity) !== "original") this.amendments.add(id);
    const known = byKey.get(key);
    if (known === undefined) return void byKey.set(key, id);
    const ids = typeof known === "number" ? [known, id] : known;
    if (ids === known) ids.push(id);
    else byKey.set(key, ids);
    this.forgetReplaced(ids);
  }

  /** The originals that have the key and the variant of another in their file. The rules compare all their values. */
  twins(): number[] {
    const { store, identity } = this;
    const found: number[] = [];
    for (const ids of this.byKey.values()) {
      if (typeof ids === "number" || !ids.some((id, index) => this.areOfOneFlux(id, ids[index - 1]))) continue;
      const originals = ids.filter((id) => !this.amendments.has(id));
      for (const ofFlux of groupBy(originals, (id) => store.fluxAt(id)).values())
        for (const alike of groupBy(ofFlux, (id) => variantOf(store.lineAt(id), identity).join("\0")).values())
          if (alike.length > 1) for (const id of alike) found.push(id);
    }
    return found;
  }

  /** Puts a 1 at the id of each line in force, and adds to the doubts in no order. */
  judge(inForce: Uint8Array, doubts: KeptLine[]): void {
    for (const ids of this.byKey.values()) {
      const latest = typeof ids === "number" ? ids : this.latestOfResent(ids);
      if (latest !== undefined && !this.amendments.has(latest)) {
        inForce[latest] = 1;
        continue;
      }
      const lines = (typeof ids === "number" ? [ids] : ids).map((id) => this.store.lineAt(id));
      for (const { id } of judgeKey(lines, this.identity)) inForce[id] = 1;
      for (const line of lines) if (line.doubt) doubts.push(line);
    }
  }

  /** Undefined unless each of these files only sends the same line again. */
  private latestOfResent(ids: readonly number[]): number | undefined {
    const isResent = (id: number, index: number): boolean =>
      this.store.areAlike(id, ids[0] as number) && !this.areOfOneFlux(id, ids[index - 1]);
    return ids.every(isResent) ? ids.reduce((latest, id) => (this.isSooner(latest, id) ? id : latest)) : undefined;
  }

  /**
   * An original that a later file sends again is neither in force nor in doubt, so its record is not needed. That holds
   * once its own file is known to have no other line of its key.
   */
  private forgetReplaced(ids: readonly number[]): void {
    const [first, id, added] = [ids[0], ids.at(-2), ids.at(-1)] as [number, number, number];
    if (this.amendments.has(id) || this.areOfOneFlux(id, added) || this.areOfOneFlux(id, ids.at(-3))) return;
    const replaces = (other: number): boolean => this.store.areAlike(id, other) && this.isSooner(id, other);
    if (replaces(added) || replaces(first)) this.store.forgetRecord(id);
  }

  private areOfOneFlux(id: number, other: number | undefined): boolean {
    return other !== undefined && this.store.fluxAt(id) === this.store.fluxAt(other);
  }

  private isSooner(id: number, other: number): boolean {
    return earlierFirst(this.store.fluxAt(id), this.store.fluxAt(other)) < 0;
  }
}
