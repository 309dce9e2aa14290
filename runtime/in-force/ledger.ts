// Takes in fluxes, in any order, and then says which of their lines are in force.

import type { Cause } from "../diagnostics/messages.js";
import type { Batch } from "../read/batch.js";
import type { Scan } from "../read/scan.js";
import { brokenCalculations } from "../rules/check-rules.js";
import { listSpecs } from "../spec/catalog.js";
import type { Catalog, Spec } from "../spec/spec.js";
import type { FieldKind } from "../tables/field-kind.js";
import { recordTypesOf } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { toJson } from "../text/to-json.js";
import { sortKeyOf } from "./flux-order.js";
import { earlierLineFirst, type KeptLine, type ReadFlux } from "./kept-line.js";
import { LineMatcher } from "./line-matcher.js";
import { keyPartsOf } from "./same-flux.js";
import { disagreementOf, fluxOf, rulingVersion, type TableVersion, versionsOf } from "./versions.js";

/** By record type. Null for a version that has no identity while another has: all of its lines are in force. */
type Matchers = Map<unknown, LineMatcher | null>;

export class Ledger {
  private readonly specs: readonly Spec[];
  private readonly specsMet = new Set<string>();
  /** By flux and identity. */
  private readonly matchers = new Map<string, LineMatcher>();
  private readonly unmatched: KeptLine[] = [];

  /** The records are to be taken for those of `newest`, so their units must be its own. */
  constructor(catalog: Catalog, newest?: Spec) {
    this.specs = listSpecs(catalog);
    if (newest) this.specsMet.add(newest.id);
  }

  /**
   * Takes in a flux's batches, and passes them on. If it cannot be set against the others, that is an error in its
   * report. Once a flux has failed, the ledger's verdict means nothing.
   */
  async *read(scan: Scan, batches: AsyncIterable<Batch>, file: string | null): AsyncGenerator<Batch, void> {
    const { identity: header, log } = scan;
    const spec = scan.spec as Spec;
    const matchers = this.matchersOf(spec);
    if (!(matchers instanceof Map)) return void log.add(null, null, matchers);
    const sortKey = sortKeyOf(header, toJson(keyPartsOf(scan, spec, file ?? "-")));
    const fluxes = new Map<unknown, ReadFlux>();
    for (const section of recordTypesOf(spec).filter(({ recordType }) => matchers.has(recordType))) {
      const namesOf = (wanted: FieldKind): string[] =>
        section.fields.flatMap(({ kind, name }) => (kind === wanted ? name : []));
      const [instants, exacts] = [namesOf("timestamp"), namesOf("exact")];
      fluxes.set(section.recordType, { spec, section, file, header, sortKey, instants, exacts });
    }
    for await (const batch of batches) {
      for (const [index, record] of (batch.records as Values[]).entries()) {
        const type = spec.recordTypes && record.recordType;
        const [flux, matcher] = [fluxes.get(type), matchers.get(type)];
        if (!flux) continue;
        const line: KeptLine = { record, flux, line: batch.lines[index] as number, doubt: null };
        if (matcher) matcher.add(line);
        else this.unmatched.push(line);
      }
      yield batch;
    }
  }

  /** Both lists are in the order of the fluxes' headers, then of their lines. */
  judge(): { inForce: KeptLine[]; doubts: KeptLine[] } {
    const inForce = [...this.unmatched];
    const doubts: KeptLine[] = [];
    for (const matcher of this.matchers.values()) matcher.judge(inForce, doubts);
    for (const line of inForce) {
      if (line.doubt || brokenCalculations(line.flux.section, line.record).length === 0) continue;
      line.doubt = "rule";
      doubts.push(line);
    }
    return { inForce: inForce.sort(earlierLineFirst), doubts: doubts.sort(earlierLineFirst) };
  }

  /** Or else why its lines cannot be matched. */
  private matchersOf(spec: Spec): Matchers | Cause {
    const matchers: Matchers = new Map();
    for (const { recordType } of recordTypesOf(spec)) {
      const all = versionsOf(this.specs, spec, recordType);
      if (!all.some(({ identity }) => identity)) continue;
      const own = all.find((version) => version.spec === spec.id) as TableVersion;
      const disagreement = disagreementOf(all, [...all.filter((version) => this.specsMet.has(version.spec)), own]);
      if (disagreement) return disagreement;
      const { identity } = rulingVersion(all, own);
      const key = JSON.stringify([fluxOf(spec), identity]);
      if (identity && !this.matchers.has(key)) this.matchers.set(key, new LineMatcher(identity));
      matchers.set(recordType, this.matchers.get(key) ?? null);
    }
    this.specsMet.add(spec.id);
    return matchers.size > 0 ? matchers : { id: "unmatchable/no-identity", params: { spec: spec.id } };
  }
}
