// Takes in fluxes, in any order, and then says which of their lines are in force.

import type { Cause } from "../diagnostics/messages.js";
import { toJson } from "../json/to-json.js";
import type { Batch } from "../read/batch.js";
import type { Scan } from "../read/scan.js";
import { listSpecs } from "../spec/catalog.js";
import type { Values } from "../spec/document.js";
import { recordTypesOf } from "../spec/layout.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { ContentDigest } from "./content-digest.js";
import { hasHeader, keyPartsOf, sortKeyOf } from "./flux-order.js";
import { earlierLineFirst, type KeptLine, LineMatcher, type ReadFlux } from "./line-matcher.js";
import { disagreementOf, fluxOf, newerFirst, rulingVersion, type TableVersion, tableVersionOf } from "./versions.js";

/** By record type. Null for a version that has no identity while another has: all of its lines are in force. */
type Matchers = Map<unknown, LineMatcher | null>;

export class Ledger {
  /** How many of the fluxes were copies of an earlier one. */
  repeatCount = 0;
  private readonly specs: readonly Spec[];
  private readonly specsMet = new Set<string>();
  private readonly copies = new Map<string, { file: string | null; digest: string }>();
  /** By flux and identity. */
  private readonly matchers = new Map<string, LineMatcher>();
  private readonly unmatched: KeptLine[] = [];

  constructor(catalog: Catalog) {
    this.specs = listSpecs(catalog);
  }

  /**
   * Reads a flux's body, as `scan.batches()` does. If it cannot be set against the others, that is an error in its
   * report. Once a flux has failed, the ledger's verdict means nothing.
   */
  async *read(scan: Scan, file: string | null): AsyncGenerator<Batch, void> {
    const { spec, identity: header, log } = scan;
    if (!spec) return;
    const matchers = this.matchersOf(spec);
    if (!(matchers instanceof Map)) return void log.add(null, null, matchers);
    const key = toJson(keyPartsOf(scan, spec, file ?? "-"));
    const flux: ReadFlux = { spec, file, header, sortKey: sortKeyOf(header, key) };
    const first = this.copies.get(key);
    const content = new ContentDigest();
    for await (const batch of scan.batches()) {
      await content.add(batch);
      if (!first) this.add(batch, flux, matchers);
      yield batch;
    }
    // A file that is cut short would differ from its whole copy, and its own fault says why.
    if (log.failedBeyondRecords) return;
    const digest = await content.value();
    if (!first) this.copies.set(key, { file, digest });
    else if (first.digest === digest) this.repeatCount++;
    else {
      const id = hasHeader(header) ? "unmatchable/same-header" : "unmatchable/same-name";
      log.add(null, null, { id, params: { file: first.file ?? undefined } });
    }
  }

  /** Both lists are in the order of the fluxes' headers, then of their lines. */
  judge(): { inForce: KeptLine[]; doubts: KeptLine[] } {
    const inForce = [...this.unmatched];
    const doubts: KeptLine[] = [];
    for (const matcher of this.matchers.values()) matcher.judge(inForce, doubts);
    return { inForce: inForce.sort(earlierLineFirst), doubts: doubts.sort(earlierLineFirst) };
  }

  private add({ records, lines }: Batch, flux: ReadFlux, matchers: Matchers): void {
    for (const [index, record] of (records as Values[]).entries()) {
      const matcher = matchers.get(flux.spec.recordTypes && record.recordType);
      const line = lines[index] as number;
      if (matcher) matcher.add(record, flux, line);
      else if (matcher === null) this.unmatched.push({ record, flux, line, hasOriginal: true, doubt: null });
    }
  }

  /** Or else why its lines cannot be matched. */
  private matchersOf(spec: Spec): Matchers | Cause {
    const matchers: Matchers = new Map();
    for (const { recordType, fields } of recordTypesOf(spec)) {
      const all = this.versionsOf(spec, recordType);
      if (!all.some(({ identity }) => identity)) continue;
      const own = all.find((version) => version.spec === spec.id) as TableVersion;
      const disagreement = disagreementOf(all, [...all.filter((version) => this.specsMet.has(version.spec)), own]);
      if (disagreement) return disagreement;
      const { identity } = rulingVersion(all, own);
      const key = JSON.stringify([fluxOf(spec), identity]);
      const instants = fields.filter(({ kind }) => kind === "timestamp").map(({ name }) => name);
      if (identity && !this.matchers.has(key)) this.matchers.set(key, new LineMatcher(identity, instants));
      matchers.set(recordType, this.matchers.get(key) ?? null);
    }
    this.specsMet.add(spec.id);
    return matchers.size > 0 ? matchers : { id: "unmatchable/no-identity", params: { spec: spec.id } };
  }

  private versionsOf(spec: Spec, recordType: string | undefined): TableVersion[] {
    const family = this.specs.filter((other) => fluxOf(other) === fluxOf(spec));
    const versions = family.flatMap((other) =>
      recordTypesOf(other)
        .filter((type) => type.recordType === recordType)
        .map((type) => tableVersionOf(other, type)),
    );
    return versions.sort(newerFirst);
  }
}
