import type { Finding } from "../diagnostics/finding.js";
import type { Field } from "../tables/field.js";
import { type Layout, type RecordType, recordTypesOf, type Section, type Total } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { isLeftOut } from "./fill-line.js";
import { Tally, type Term } from "./tally.js";

/** The totals that the lines of one section take part in. */
interface SectionTallies {
  /** The totals over the group that such a line opens. */
  starts: Tally[];
  /** The totals that such a line adds to. */
  terms: { tally: Tally; term: Term }[];
  holds: Tally[];
}

type ReportFinding = (section: "body" | "footer", line: number, finding: Finding) => void;

/** Takes one entry of a total's `sum` or `count`. */
export function parseTerm(text: string): Term & { recordType: string } {
  const [recordType = "", name, member] = text.replace(/^-/, "").split(".");
  return { recordType, name, member, isSubtracted: text.startsWith("-") };
}

/** Works out each total as its records go by, and checks the closing record or the footer against it. */
export class Totals {
  private readonly talliesBySection = new Map<Section, SectionTallies>();
  private readonly tallies: Tally[] = [];
  private readonly footer: Section | null;
  private readonly report: ReportFinding;

  constructor(layout: Layout, report: ReportFinding = () => {}) {
    this.footer = layout.footer;
    this.report = report;
    const types = recordTypesOf(layout);
    const holders = layout.footer ? [...types, layout.footer] : types;
    for (const section of holders) this.talliesBySection.set(section, { starts: [], terms: [], holds: [] });
    for (const holder of holders) for (const total of holder.totals ?? []) this.follow(total, holder, types);
  }

  /** Takes each record in turn. `record` is null if it is withheld. */
  add(type: Section, record: object | null, line: number): void {
    const tallies = this.talliesBySection.get(type);
    if (tallies === undefined) {
      for (const tally of this.tallies) tally.addUnknown();
      return;
    }
    for (const tally of tallies.starts) tally.reset(line);
    for (const { tally, term } of tallies.terms) tally.add(record as Values | null, term, line);
    if (tallies.holds.length > 0 && record !== null) this.check("body", tallies, record, line);
  }

  checkFooter(values: object, line: number): void {
    const tallies = this.footer && this.talliesBySection.get(this.footer);
    if (tallies) this.check("footer", tallies, values, line);
  }

  /** Fills in the totals that the next line to write leaves out. In an optional field, null is kept. */
  complete(section: Section, given: Values): Values {
    const { holds = [], terms = [] } = this.talliesBySection.get(section) ?? {};
    if (holds.length === 0) return given;
    const values = { ...given };
    for (const tally of holds) {
      const { name } = tally.field;
      const own = terms.filter((other) => other.tally === tally).map(({ term }) => term);
      if (isLeftOut(values[name], tally.field)) values[name] = tally.valueWith(values, own);
    }
    return values;
  }

  private check(section: "body" | "footer", { holds }: SectionTallies, values: object, line: number): void {
    for (const tally of holds) {
      const finding = tally.check((values as Values)[tally.field.name]);
      if (finding) this.report(section, line, finding);
    }
  }

  private follow(total: Total, holder: Section, types: readonly Section[]): void {
    const talliesOf = (section: Section): SectionTallies => this.talliesBySection.get(section) as SectionTallies;
    const typeNamed = (name: string | undefined): Section | undefined =>
      types.find(({ recordType = "body" }) => recordType === name);
    const fieldOf = (table: Section | Field | undefined, name: string | undefined): Field | undefined =>
      table?.fields?.find((field) => field.name === name);
    const terms = (total.sum ?? total.count ?? []).map((text) => {
      const { recordType, ...term } = parseTerm(text);
      const row = fieldOf(typeNamed(recordType), term.name);
      return { type: typeNamed(recordType), term, field: fieldOf(row, term.member) ?? row };
    });
    // A name that is not a record type is a header or the footer, and counts as one line.
    const others = terms.filter(({ type }) => !type).length;
    const tally = new Tally(
      total,
      fieldOf(holder, total.field) as Field,
      terms.flatMap(({ field }) => field ?? []),
      others,
      Object.keys(total.when ?? {}).filter((name) => fieldOf(terms[0]?.type, name)?.kind === "exact"),
    );
    const opener = typeNamed((holder as RecordType).closes);
    if (opener) talliesOf(opener).starts.push(tally);
    for (const { type, term } of terms) if (type) talliesOf(type).terms.push({ tally, term });
    talliesOf(holder).holds.push(tally);
    this.tallies.push(tally);
  }
}
