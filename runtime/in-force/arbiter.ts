// Takes in fluxes, in any order, and then says which of their lines are in force.

import type { Cause } from "../diagnostics/messages.js";
import type { Batch } from "../read/batch.js";
import type { Scan } from "../read/scan.js";
import { brokenCalculations } from "../rules/check-rules.js";
import { listSpecs } from "../spec/catalog.js";
import type { Catalog, Identity, Spec } from "../spec/spec.js";
import type { FieldKind } from "../tables/field-kind.js";
import { recordTypesOf, type Section } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { toJson } from "../text/to-json.js";
import { sortKeyOf } from "./flux-order.js";
import { earlierLineFirst, type KeptLine, type ReadFlux } from "./kept-line.js";
import { LineMatcher } from "./line-matcher.js";
import { LineStore, type OnBatch } from "./line-store.js";
import { keyPartsOf } from "./same-flux.js";
import { disagreementOf, fieldsOf, fluxOf, rulingVersion, type TableVersion, versionsOf } from "./versions.js";

/** By record type. Null for a version that has no identity while another has: all of its lines are in force. */
type Matchers = Map<unknown, LineMatcher | null>;

export interface ArbiterOptions {
  /** The records are to be taken for those of this spec, so their units must be its own. */
  newest?: Spec | undefined;
  /** Keep each record that may be in force. Otherwise, a file that can be read again is. */
  holdsRecords?: boolean;
  onBatch?: OnBatch | undefined;
}

/** Both are in the order of the fluxes' headers, then of their lines. */
export interface Verdict {
  count: number;
  /** A few lines of one flux at a time. */
  inForce(): AsyncGenerator<KeptLine[], void>;
  /** Their records may have only the fields that matching reads. */
  doubts: KeptLine[];
  /** The same with their whole records, for which files may be read again. */
  wholeDoubts(): Promise<KeptLine[]>;
}

export class Arbiter {
  private readonly specs: readonly Spec[];
  private readonly options: ArbiterOptions;
  private readonly store: LineStore;
  private readonly specsMet = new Set<string>();
  /** By flux and identity. */
  private readonly matchers = new Map<string, LineMatcher>();
  /** The ids of the lines that no identity applies to, and of those that break a calculation. */
  private readonly unmatched: number[] = [];
  private readonly miscalculated: number[] = [];

  constructor(catalog: Catalog, options: ArbiterOptions) {
    this.specs = listSpecs(catalog);
    this.options = options;
    this.store = new LineStore(options.onBatch);
    if (options.newest) this.specsMet.add(options.newest.id);
  }

  /**
   * Takes in a flux's batches, and passes them on. If it cannot be set against the others, that is an error in its
   * report. Once a flux has failed, the verdict means nothing.
   */
  async *read(scan: Scan, batches: AsyncIterable<Batch>, file: string | null): AsyncGenerator<Batch, void> {
    const { store, options } = this;
    const { identity: header, log } = scan;
    const spec = scan.spec as Spec;
    const matchers = this.matchersOf(spec);
    if (!(matchers instanceof Map)) return void log.add(null, null, matchers);
    const place = { spec, file, header, sortKey: sortKeyOf(header, toJson(keyPartsOf(scan, spec, file ?? "-"))) };
    store.startFile({ ...place, rescan: options.holdsRecords ? undefined : scan.rescan });
    const fluxes = new Map<unknown, ReadFlux>();
    for (const section of recordTypesOf(spec).filter(({ recordType }) => matchers.has(recordType)))
      fluxes.set(section.recordType, {
        ...place,
        ...fieldsToMatch(section, matchers.get(section.recordType)?.identity),
      });
    for await (const batch of batches) {
      options.onBatch?.(batch, spec, file);
      for (let index = 0; index < batch.records.length; index++) {
        const record = batch.records[index] as Values;
        const type = spec.recordTypes && record.recordType;
        const flux = fluxes.get(type);
        if (!flux) continue;
        const isMiscalculated = batch.warnings.has(index) && brokenCalculations(flux.section, record).length > 0;
        const id = store.add(flux, record, batch.lines[index] as number, isMiscalculated);
        if (isMiscalculated) this.miscalculated.push(id);
        const matcher = matchers.get(type);
        if (matcher) matcher.add(id, record);
        else this.unmatched.push(id);
      }
      yield batch;
    }
  }

  /** Call it once, when every flux is read. */
  async judge(): Promise<Verdict> {
    const { store } = this;
    const matchers = [...this.matchers.values()];
    this.matchers.clear();
    await store.hold(matchers.flatMap((matcher) => matcher.twins()));
    const isInForce = new Uint8Array(store.size);
    const found: KeptLine[] = [];
    for (const id of this.unmatched) isInForce[id] = 1;
    for (const matcher of matchers) matcher.judge(isInForce, found);
    const causes = new Map(found.map(({ id, doubt }) => [id, doubt]));
    for (const id of this.miscalculated) if (isInForce[id] && !causes.has(id)) causes.set(id, "rule");
    const withDoubt = (line: KeptLine): KeptLine => Object.assign(line, { doubt: causes.get(line.id) ?? null });
    const doubts = (): KeptLine[] => [...causes.keys()].map((id) => withDoubt(store.lineAt(id))).sort(earlierLineFirst);
    return {
      count: isInForce.reduce((count, one) => count + one, 0),
      async *inForce() {
        for await (const lines of store.wholeLines(isInForce)) yield causes.size > 0 ? lines.map(withDoubt) : lines;
      },
      doubts: doubts(),
      wholeDoubts: () => store.hold([...causes.keys()]).then(doubts),
    };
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
      if (identity && !this.matchers.has(key)) this.matchers.set(key, new LineMatcher(identity, this.store));
      matchers.set(recordType, this.matchers.get(key) ?? null);
    }
    this.specsMet.add(spec.id);
    return matchers.size > 0 ? matchers : { id: "unmatchable/no-identity", params: { spec: spec.id } };
  }
}

function fieldsToMatch(
  section: Section,
  identity: Identity | undefined,
): Pick<ReadFlux, "section" | "matched" | "instants" | "exacts"> {
  const { fields } = section;
  const names = fieldsOf(identity && { ...identity, key: [] });
  const namesOf = (wanted: FieldKind): string[] => fields.flatMap(({ kind, name }) => (kind === wanted ? name : []));
  const matched = fields.filter(({ name }) => names.includes(name));
  return { section, matched, instants: namesOf("timestamp"), exacts: namesOf("exact") };
}
